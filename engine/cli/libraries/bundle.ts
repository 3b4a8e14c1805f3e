import { isBuiltin } from 'node:module';
import { delimiter, dirname, resolve } from 'node:path';
import { type BuildFailure, build, type Message, type Plugin } from 'esbuild-wasm';
import { describe, UsageError } from '../../core/errors.ts';
import { isFile } from './installed.ts';

export interface LibraryBundle {
  /** An ES module that imports nothing but the engine. */
  readonly code: string;
  /** The files that it was made from. */
  readonly files: readonly string[];
  readonly hasCommonJs: boolean;
}

/** Which of a package's builds is taken: the one for browsers, or the one for no host in particular. */
export type Platform = 'browser' | 'neutral';

const ENGINE = '$orreryEngine';

/** A package of systems shares the project's engine, and brings none of its own. */
const sharedEngine: Plugin = {
  name: 'engine',
  setup(bundler) {
    bundler.onResolve({ filter: /^orrery-ecs$/ }, ({ path }) => ({ path, namespace: 'engine' }));
    bundler.onLoad({ filter: /^/, namespace: 'engine' }, () => ({ contents: `module.exports = ${ENGINE};` }));
  },
};

/** Bundles a module whose text is `entry`, as if it stood in the folder `from`. Throws a UsageError with the cause. */
export async function bundle(entry: string, from: string, platform: Platform): Promise<LibraryBundle> {
  // esbuild starts `node` by its name.
  const { PATH = '' } = process.env;
  if (!PATH.startsWith(dirname(process.execPath))) process.env.PATH = dirname(process.execPath) + delimiter + PATH;
  const { outputFiles, metafile } = await build({
    stdin: { contents: entry, resolveDir: from },
    absWorkingDir: from,
    bundle: true,
    write: false,
    metafile: true,
    logLevel: 'silent',
    format: 'esm',
    target: 'es2022',
    supported: { 'top-level-await': false, 'import-meta': false, 'dynamic-import': false },
    platform,
    mainFields: platform === 'browser' ? ['browser', 'module', 'main'] : ['module', 'main'],
    conditions: ['worker', 'module'],
    define: { 'process.env.NODE_ENV': '"production"', global: 'globalThis', self: 'globalThis' },
    tsconfigRaw: {},
    minify: true,
    keepNames: true,
    lineLimit: 200,
    legalComments: 'eof',
    plugins: [sharedEngine],
  }).catch((error: unknown) => {
    const { errors = [] } = error as Partial<BuildFailure>;
    throw errors.length > 0 ? new UsageError(causeOf(errors)) : error;
  });
  const inputs = Object.entries(metafile.inputs);
  const engine = 'engine:orrery-ecs' in metafile.inputs ? `import * as ${ENGINE} from "orrery-ecs";\n` : '';
  return {
    code: engine + outputFiles[0]!.text,
    files: inputs.map(([path]) => resolve(from, path)).filter(isFile),
    hasCommonJs: inputs.some(([, { format }]) => format === 'cjs'),
  };
}

function causeOf(errors: readonly Message[]): string {
  const missingIn = ({ text }: Message) => /^Could not resolve "(.+)"/.exec(text)?.[1];
  const error = errors.find((each) => isBuiltin(missingIn(each) ?? '')) ?? errors[0]!;
  const { location, text } = error;
  const missing = missingIn(error);
  if (!location || location.file === '<stdin>') {
    return missing ? 'it has no such module for scripts. See `exports` or `main` in its package.json.' : `${text}.`;
  }
  const place = `${location.file.replace(/^.*node_modules\//, '')}:${location.line}`;
  if (missing && isBuiltin(missing)) return `it needs Node. ${place} imports ${describe(missing)}.`;
  if (missing) return `${place} imports ${describe(missing)}, which is not installed.`;
  if (text.startsWith('Top-level await')) return `${place} awaits as it loads, which scripts cannot.`;
  if (/into a JavaScript file without/.test(text)) return `it needs the DOM. ${place} imports a style sheet.`;
  return `${place}: ${text}.`;
}
