import { noteTypeErrors } from '../../state/project/scripts/code-problems.ts';
import { monaco } from './monaco.ts';

/** TypeScript's codes for a name, or a property, that does not exist. */
const UNKNOWN_NAME = ['2304', '2552', '2339', '2551'];

/** Passes on the type errors of whichever script the editor shows. */
export function reportTypeErrors(editor: monaco.editor.ICodeEditor): monaco.IDisposable {
  return monaco.editor.onDidChangeMarkers((changed) => {
    const model = editor.getModel();
    if (model?.getLanguageId() !== 'typescript' || !changed.some(({ path }) => path === model.uri.path)) return;
    const file = model.uri.path.slice(1);
    const errors = monaco.editor
      .getModelMarkers({ owner: 'typescript', resource: model.uri })
      .filter(({ severity }) => severity === monaco.MarkerSeverity.Error);
    const typedLine = editor.getPosition()?.lineNumber;
    noteTypeErrors(
      file,
      errors.map(({ message, startLineNumber: line, startColumn: column }) => ({
        message,
        place: { file, line, column },
      })),
      errors.some(({ code, startLineNumber }) => startLineNumber === typedLine && UNKNOWN_NAME.includes(String(code))),
    );
  });
}
