import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { ROOT } from './places.js';

const OUT = '/declarations';

/**
 * The engine's declarations stand at the top, and those of `app` in a folder among them.
 * @param {string} path
 */
const placeOf = (path) => path.replace(/^engine\//, '');

/**
 * The library's declaration files by path, leaving out those that the entries do not lead to.
 * @param {string[]} entries Paths from the root.
 * @returns {{ files: Record<string, string>, sources: string[] }}
 */
export function libraryDeclarations(entries = ['engine/index.ts']) {
  /** @type {typeof import('typescript')} */
  const ts = createRequire(import.meta.url)('typescript');
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(
    entries.map((path) => join(ROOT, path)),
    {
      ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
      types: entries.includes('engine/node.ts') ? ['node'] : [],
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: ROOT,
      outDir: OUT,
    },
  );

  /** @type {Map<string, string>} */
  const emitted = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => {
    const imports = text.replace(/(['"]\.\.?\/[^'"]+)\.ts(['"])/g, '$1.js$2').replaceAll('../engine/', '../');
    emitted.set(placeOf(path.slice(OUT.length + 1)), imports);
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));

  /** @type {Record<string, string>} */
  const files = {};
  const reached = new Set(entries.map((path) => placeOf(path).replace(/ts$/, 'd.ts')));
  for (const path of reached) {
    const text = emitted.get(path);
    if (text === undefined) throw new Error(`The library's declarations need ${path}, which was not emitted.`);
    files[path] = text;
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith('.')) reached.add(posix.join(posix.dirname(path), fileName.replace(/\.js$/, '.d.ts')));
    }
  }
  return { files, sources: program.getSourceFiles().map((file) => file.fileName) };
}
