// All that needs the parser, so that the editor can load it in one piece, and only when it has a question.
export { namesLost } from './lost-names.ts';
export { missingNames } from './missing-names.ts';
export { rewriteNames } from './rewrite-names.ts';
export { pathsInScript } from './script-strings.ts';
