import { loader } from '@monaco-editor/react';
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/register.all';
import 'monaco-editor/languages/definitions/typescript/register';
import JsonWorker from 'monaco-editor/languages/features/json/json.worker?worker';
import { jsonDefaults } from 'monaco-editor/languages/features/json/register';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { projectJsonSchema } from '../../../engine/project/check/json-schema.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { THEMES } from './themes.ts';
import TypeScriptWorker from './typescript.worker.ts?worker';

export { monaco };

export function uriOf(path: string): monaco.Uri {
  return monaco.Uri.file(path);
}

globalThis.MonacoEnvironment = {
  getWorker(_, label) {
    if (label === 'typescript') return new TypeScriptWorker();
    return label === 'json' ? new JsonWorker() : new EditorWorker();
  },
};

// Without this the wrapper fetches Monaco from a CDN.
loader.config({ monaco });

for (const [name, theme] of Object.entries(THEMES)) monaco.editor.defineTheme(`orrery-${name}`, theme);

jsonDefaults.setDiagnosticsOptions({
  validate: true,
  comments: 'ignore',
  trailingCommas: 'ignore',
  schemas: [{ uri: 'orrery:project', fileMatch: [PROJECT_FILE], schema: projectJsonSchema() }],
});

// These keys run the world and open the palette, here as everywhere.
const { CtrlCmd, Shift } = monaco.KeyMod;
const { Enter, KeyK, F7, F8 } = monaco.KeyCode;
monaco.editor.addKeybindingRules(
  [CtrlCmd | Enter, CtrlCmd | Shift | Enter, CtrlCmd | KeyK, F7, F8, Shift | F8].map((keybinding) => ({
    keybinding,
    command: null,
  })),
);

monaco.editor.registerEditorOpener({
  openCodeEditor(_, { path }, target) {
    if (!target || path.startsWith('/node_modules/') || path.endsWith('.d.ts')) return false;
    const { lineNumber, column } = monaco.Range.isIRange(target) ? monaco.Range.getStartPosition(target) : target;
    openCode({ file: path.slice(1), line: lineNumber, column });
    return true;
  },
});

// Monaco measures its font once, which may be before the bundled one has arrived.
void document.fonts.load('12px "JetBrains Mono Variable"').then(() => monaco.editor.remeasureFonts());
