import { Editor } from '@monaco-editor/react';
import { useEffect, useState } from 'react';
import type { Fault } from '../../../engine/project/fault.ts';
import { GEN_FILE } from '../../../engine/project/names.ts';
import { useOpenFile } from '../../state/ui/navigation.ts';
import { useTheme } from '../../state/ui/theme.ts';
import { flushDraft } from './document-draft.ts';
import { monaco, uriOf } from './monaco.ts';
import { reportTypeErrors } from './type-errors.ts';
import styles from './code-panel.module.css';
import { isScript, usePast } from './use-past.ts';

const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  fontFamily: '"JetBrains Mono Variable", monospace',
  fontSize: 12,
  lineHeight: 19,
  tabSize: 2,
  lineNumbersMinChars: 3,
  padding: { top: 8, bottom: 8 },
  wordWrap: 'on',
  // Not after a dot, which would break a number in two.
  wordWrapBreakAfterCharacters: ' \t})]?|/&,;',
  wrappingIndent: 'indent',
  minimap: { enabled: false },
  stickyScroll: { enabled: false },
  scrollbar: { verticalScrollbarSize: 10, useShadows: false },
  overviewRulerBorder: false,
  scrollBeyondLastLine: false,
  fixedOverflowWidgets: true,
  unicodeHighlight: { ambiguousCharacters: false },
  readOnlyMessage: { value: 'This file is made from orrery.json.' },
};

interface CodeEditorProps {
  path: string;
  /** Those of this file. They are marked on their lines. */
  faults: readonly Fault[];
  /** The names that any script has and the project lacks. */
  missing: readonly Fault[] | undefined;
}

export function CodeEditor({ path, faults, missing }: CodeEditorProps) {
  const [editor, setEditor] = useState<monaco.editor.IStandaloneCodeEditor>();
  const target = useOpenFile((open) => open.target);
  const { theme } = useTheme();
  usePast(editor, path);

  useEffect(() => {
    const listeners = editor ? [editor.onDidBlurEditorText(flushDraft), reportTypeErrors(editor)] : [];
    return () => listeners.forEach((listener) => listener.dispose());
  }, [editor]);

  useEffect(() => {
    if (!editor || target?.file !== path) return;
    const position = { lineNumber: target.line, column: target.column ?? 1 };
    editor.layout();
    editor.setPosition(position);
    editor.revealPositionInCenter(position, monaco.editor.ScrollType.Immediate);
    if (!target.quietly) editor.focus();
    useOpenFile.setState({ target: undefined });
  }, [editor, path, target]);

  useEffect(() => {
    const model = editor?.getModel();
    return model ? markFaults(model, faults) : undefined;
  }, [editor, path, faults]);

  useEffect(() => {
    const model = editor?.getModel();
    const marks = (missing ?? []).flatMap(({ message, place }) => {
      if (place?.file !== path) return [];
      // Monaco marks the word around an empty range, which must lie past a string's quote.
      const { line, column = 1 } = place;
      return {
        ...new monaco.Range(line, column + 1, line, column + 1),
        message,
        severity: monaco.MarkerSeverity.Warning,
      };
    });
    if (model) monaco.editor.setModelMarkers(model, 'names', marks);
  }, [editor, path, missing]);

  return (
    <Editor
      path={uriOf(path).toString()}
      theme={`orrery-${theme}`}
      options={{ ...OPTIONS, ariaLabel: `Text of ${path}`, readOnly: path === GEN_FILE, glyphMargin: isScript(path) }}
      loading={null}
      keepCurrentModel
      onMount={setEditor}
    />
  );
}

/** Returns a function that takes the marks away. */
function markFaults(model: monaco.editor.ITextModel, faults: readonly Fault[]): () => void {
  const marks = faults.flatMap(({ message, place }) => {
    if (!place) return [];
    const line = Math.min(place.line, model.getLineCount());
    const column = place.column ?? (model.getLineFirstNonWhitespaceColumn(line) || 1);
    return [{ message, range: new monaco.Range(line, column, line, model.getLineMaxColumn(line)) }];
  });
  const severity = monaco.MarkerSeverity.Error;
  const options = { isWholeLine: true, className: styles.faultLine, marginClassName: styles.faultMargin };
  monaco.editor.setModelMarkers(
    model,
    'orrery',
    marks.map(({ message, range }) => ({ ...range, message, severity })),
  );
  const lines = model.deltaDecorations(
    [],
    marks.map(({ range }) => ({ range, options })),
  );
  return () => {
    if (model.isDisposed()) return;
    monaco.editor.setModelMarkers(model, 'orrery', []);
    model.deltaDecorations(lines, []);
  };
}
