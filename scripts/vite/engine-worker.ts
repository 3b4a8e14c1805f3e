import { readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { build, type Plugin, type Rolldown } from 'vite';
import { ROOT } from '../places.js';
import { leanAcorn } from './lean-acorn.ts';
import { leanSucrase } from './lean-sucrase.ts';
import { virtualModule } from './virtual-module.js';

const HOST = join(ROOT, 'engine/host');
const PARTS = readdirSync(join(HOST, 'parts'))
  .filter((file) => /^[\w-]+\.ts$/.test(file))
  .map((file) => basename(file, '.ts'));

/** Given chunks by name, with the entry first, this runs each once and gives the entry's exports. */
const LOADER = `((first) => {
  const chunks = {}, made = {}, evaluate = eval;
  const require = (name) => (made[name] || chunks[name](require, (made[name] = {}), openPart), made[name]);
  const run = (added) => (Object.assign(chunks, added), require(Object.keys(added)[0]));
  const openPart = (source) => run(evaluate(source));
  run(first);
})`;

type Chunks = ReadonlyMap<string, Rolldown.OutputChunk>;

/**
 * The sandbox starts its worker from a blob and denies it the network. So the worker is one classic script, under
 * `vite dev` too, and each of its parts is a text that the page hands over.
 */
export function engineWorker(): Plugin[] {
  let bundling: Promise<Chunks> | undefined;
  const serve = (name: string, textOf: (chunks: Chunks) => string) =>
    virtualModule(name, async () => {
      const chunks = await (bundling ??= bundle());
      return { value: textOf(chunks), sources: [...chunks.values()].flatMap(({ moduleIds }) => moduleIds) };
    });
  return [
    { name: 'engine-bundle', watchChange: () => (bundling = undefined) },
    serve('engine-worker', (chunks) => LOADER + textOf(reach(chunks, 'worker.js'))),
    ...PARTS.map((part) =>
      serve(`engine-part/${part}`, (chunks) => {
        const first = reach(chunks, 'worker.js');
        return textOf(reach(chunks, `${part}.js`).filter((chunk) => !first.includes(chunk)));
      }),
    ),
  ];
}

/** All that the worker starts with is one chunk, which is smaller than a chunk for each set of parts that share some of it. */
const codeSplitting = { groups: [{ name: 'first', test: /engine\/host\/host\.ts$/ }] };

async function bundle(): Promise<Chunks> {
  const parts = Object.fromEntries(PARTS.map((part) => [part, join(HOST, `parts/${part}.ts`)]));
  const result = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'warn',
    root: ROOT,
    plugins: [leanSucrase(), leanAcorn()],
    build: {
      write: false,
      lib: { entry: { worker: join(HOST, 'worker.ts'), ...parts }, formats: ['cjs'] },
      rolldownOptions: {
        output: {
          entryFileNames: '[name].js',
          exports: 'named',
          strict: true,
          minifyInternalExports: true,
          codeSplitting,
        },
      },
    },
  });
  const [built] = [result].flat();
  if (!built || !('output' in built)) throw new Error('Bundling the worker gave no output.');
  return new Map(built.output.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file] as const] : [])));
}

/** An entry, and then all that it imports. */
function reach(chunks: Chunks, entry: string): Rolldown.OutputChunk[] {
  const names = new Set([entry]);
  for (const name of names) for (const imported of chunks.get(name)!.imports) names.add(imported);
  return [...names].map((name) => chunks.get(name)!);
}

function textOf(chunks: readonly Rolldown.OutputChunk[]): string {
  return `({${chunks.map(({ fileName, code }) => `"./${fileName}"(require, exports, openPart) {${code}\n}`).join()}})`;
}
