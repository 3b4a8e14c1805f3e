import {
  getTypeScriptWorker,
  ModuleKind,
  ModuleResolutionKind,
  ScriptTarget,
  typescriptDefaults,
} from 'monaco-editor/languages/features/typescript/register';
import engineTypes from 'virtual:engine-types';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { GEN_FILE } from '../../../engine/project/names.ts';
import { isLibrary, libraryName, libraryPath } from '../../../engine/project/scripts/library-path.ts';
import { monaco, uriOf } from './monaco.ts';
import type { QuotedMembers } from './quoted-members.ts';

/** All that a script has beyond the language itself. */
const GLOBALS = `declare const console: Record<'log' | 'info' | 'debug' | 'warn' | 'error', (...values: unknown[]) => void>;
declare const performance: { now(): number };
declare function structuredClone<T>(value: T): T;
`;

typescriptDefaults.setCompilerOptions({
  target: ScriptTarget.ESNext,
  lib: ['lib.es2023.d.ts'],
  module: ModuleKind.ESNext,
  moduleResolution: ModuleResolutionKind.NodeJs,
  strict: true,
  allowJs: true,
  esModuleInterop: true,
  allowImportingTsExtensions: true,
  noEmit: true,
  skipLibCheck: true,
});
// A script is checked afresh each time it is shown, so it sees what changed in the scripts that it imports.
typescriptDefaults.setDiagnosticsOptions({ onlyVisible: true });
typescriptDefaults.setEagerModelSync(true);
typescriptDefaults.addExtraLib(GLOBALS, uriOf('globals.d.ts').toString());
for (const [path, text] of Object.entries(engineTypes)) {
  typescriptDefaults.addExtraLib(text, uriOf(`node_modules/orrery-ecs/${path}`).toString());
}

// Monaco leaves out a member that needs brackets, as a field from a column called "Hit Points" does.
monaco.languages.registerCompletionItemProvider('typescript', {
  triggerCharacters: ['.'],
  async provideCompletionItems(model, position) {
    if (!/\.[\w$]*$/.test(model.getLineContent(position.lineNumber).slice(0, position.column - 1))) return undefined;
    const offset = model.getOffsetAt(position);
    const worker = (await (await getTypeScriptWorker())(model.uri)) as unknown as QuotedMembers;
    const members = await worker.getQuotedMembers(model.uri.toString(), offset);
    if (model.isDisposed()) return undefined;
    const suggestions = members.map(({ name, start, ...texts }) => ({
      ...texts,
      label: name,
      filterText: `.${name}`,
      kind: monaco.languages.CompletionItemKind.Field,
      range: monaco.Range.fromPositions(model.getPositionAt(start), position),
    }));
    return { suggestions };
  },
});

/** Checks the open script again, against these definitions. */
export function setProjectTypes(generated: string): void {
  typescriptDefaults.addExtraLib(generated, uriOf(GEN_FILE).toString());
}

const libraries = new Map<string, { readonly text: string; readonly added: monaco.IDisposable }>();

/** Makes the types of the project's libraries known, and forgets those that it no longer has. */
export function setLibraryTypes(files: ProjectFiles): void {
  const names = [...files.keys()].filter(isLibrary).map(libraryName);
  const texts = new Map(
    names.map((name) => {
      const path = libraryPath(name, 'd.ts');
      const text = files.get(path);
      // A link may have left the types out.
      return [path, typeof text === 'string' ? text : `declare module ${JSON.stringify(name)};`];
    }),
  );
  for (const [path, { text, added }] of libraries) {
    if (texts.get(path) === text) continue;
    added.dispose();
    libraries.delete(path);
  }
  for (const [path, text] of texts) {
    if (!libraries.has(path))
      libraries.set(path, { text, added: typescriptDefaults.addExtraLib(text, uriOf(path).toString()) });
  }
}

/** Lets other scripts import these before they are ever shown. */
export async function announceScripts(paths: readonly string[]): Promise<void> {
  // Until a script is first shown there is no worker. It starts with every model that there is by then.
  const worker = await getTypeScriptWorker().catch(() => undefined);
  await worker?.(...paths.map(uriOf));
}
