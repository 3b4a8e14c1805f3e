// All that needs the parser, so that the editor can load it in one piece, and only when it has a question.
export { missingNames, namesLost } from './missing-names.ts';
