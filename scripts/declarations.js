import { createRequire } from 'node:module';
import { join, posix } from 'node:path';
import { ROOT } from './places.js';

const OUT = '/declarations';

/**
 * The library's declaration files by path, leaving out those that the entries do not lead to.
 * @param {string[]} entries Names of modules in engine/.
 * @returns {{ files: Record<string, string>, sources: string[] }}
 */
export function libraryDeclarations(entries = ['index']) {
  /** @type {typeof import('typescript')} */
  const ts = createRequire(import.meta.url)('typescript');
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(
    entries.map((name) => join(ROOT, `engine/${name}.ts`)),
    {
      ...ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options,
      types: entries.includes('node') ? ['node'] : [],
      noEmit: false,
      declaration: true,
      emitDeclarationOnly: true,
      rootDir: join(ROOT, 'engine'),
      outDir: OUT,
    },
  );

  /** @type {Map<string, string>} */
  const emitted = new Map();
  const { diagnostics } = program.emit(undefined, (path, text) => {
    emitted.set(path.slice(OUT.length + 1), text.replace(/(['"]\.\.?\/[^'"]+)\.ts(['"])/g, '$1.js$2'));
  });
  if (diagnostics.length > 0) throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost({})));

  /** @type {Record<string, string>} */
  const files = {};
  const reached = new Set(entries.map((name) => `${name}.d.ts`));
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
