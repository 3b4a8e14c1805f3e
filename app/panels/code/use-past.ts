// The past in the code: a question at a line, and beside each line what it did in this tick.
import { useEffect } from 'react';
import type { LineCount } from '../../../engine/debug/causes/line-counts.ts';
import { GEN_FILE, SCRIPT_PATH } from '../../../engine/project/names.ts';
import { askAtLine, changeQuestion, useLineQuestion } from '../../state/debugger/line-question.ts';
import { useSelectedEntity } from '../../state/entities/selection.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { useAttached, useWorld } from '../../state/world/world.ts';
import styles from './code-panel.module.css';
import { noteText } from './line-note.ts';
import { monaco } from './monaco.ts';

type Editor = monaco.editor.IStandaloneCodeEditor;

const ASK = 'Ask the past at this line';

export const isScript = (path: string) => SCRIPT_PATH.test(path) && path !== GEN_FILE;

export function usePast(editor: Editor | undefined, path: string): void {
  const isAskable = !useAttached() && isScript(path);
  const isPaused = useWorld(({ status }) => status.mode === 'paused');
  const ref = useSelectedEntity();
  const counts = useTopic('lineCounts', isAskable && isPaused ? { file: path, ref } : undefined);
  const asked = useLineQuestion(({ question }) => (question?.file === path ? question.line : undefined));

  useEffect(() => (editor && isAskable ? listenForQuestions(editor, path) : undefined), [editor, path, isAskable]);

  useEffect(() => {
    if (!editor || asked === undefined) return;
    const options = { glyphMarginClassName: styles.asked, glyphMarginHoverMessage: { value: 'See the Console.' } };
    const mark = editor.createDecorationsCollection([{ range: new monaco.Range(asked, 1, asked, 1), options }]);
    const following = editor.onDidChangeModelContent(() =>
      changeQuestion({ line: mark.getRange(0)?.startLineNumber ?? asked }),
    );
    return () => {
      following.dispose();
      mark.clear();
    };
  }, [editor, path, asked]);

  useEffect(() => {
    const model = editor?.getModel();
    if (!editor || !model || !counts) return;
    const shown = counts.filter(({ line }) => line <= model.getLineCount());
    const notes = editor.createDecorationsCollection();
    keepingPlace(editor, () => notes.set(shown.map((count) => noteOf(model, count))));
    // They are of the text that ran.
    const typing = editor.onDidChangeModelContent(() => notes.clear());
    return () => {
      typing.dispose();
      keepingPlace(editor, () => notes.clear());
    };
  }, [editor, path, counts]);
}

/** Notes make lines wrap, which would push the line that the user came for out of view. */
function keepingPlace(editor: Editor, change: () => void): void {
  const line = editor.getPosition()?.lineNumber ?? 1;
  const offset = editor.getTopForLineNumber(line) - editor.getScrollTop();
  change();
  if (offset >= 0 && offset < editor.getLayoutInfo().height)
    editor.setScrollTop(editor.getTopForLineNumber(line) - offset, monaco.editor.ScrollType.Immediate);
}

function noteOf(model: monaco.editor.ITextModel, count: LineCount) {
  const { line } = count;
  const end = model.getLineMaxColumn(line);
  const after = {
    content: `  ${noteText(count)}`,
    inlineClassName: styles.note,
    cursorStops: monaco.editor.InjectedTextCursorStops.None,
  };
  return { range: new monaco.Range(line, end, line, end), options: { after, showIfCollapsed: true } };
}

/** Returns a function that stops listening. */
function listenForQuestions(editor: Editor, path: string): () => void {
  const hint = editor.createDecorationsCollection();
  const lineAt = ({ target }: monaco.editor.IEditorMouseEvent) =>
    target.type === monaco.editor.MouseTargetType.GUTTER_GLYPH_MARGIN ? target.position.lineNumber : undefined;
  function ask(line: number) {
    const selection = editor.getSelection();
    const isOnLine = selection?.startLineNumber === line && selection.endLineNumber === line;
    askAtLine(path, line, isOnLine ? editor.getModel()?.getValueInRange(selection).trim() : '');
  }
  const listeners = [
    editor.onMouseMove((event) => {
      const line = lineAt(event);
      const options = { glyphMarginClassName: styles.askable, glyphMarginHoverMessage: { value: ASK } };
      hint.set(line ? [{ range: new monaco.Range(line, 1, line, 1), options }] : []);
    }),
    editor.onMouseLeave(() => hint.clear()),
    editor.onMouseUp((event) => {
      const line = lineAt(event);
      if (line) ask(line);
    }),
    editor.addAction({
      id: 'orrery.ask',
      label: ASK,
      contextMenuGroupId: 'navigation',
      keybindings: [monaco.KeyMod.Alt | monaco.KeyCode.KeyL],
      run: () => ask(editor.getPosition()?.lineNumber ?? 1),
    }),
  ];
  return () => {
    for (const listener of listeners) listener.dispose();
    hint.clear();
  };
}
