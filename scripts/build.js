// Builds the parts that are named, or all three: node scripts/build.js [editor] [cli] [lib]
import { chmodSync, cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'vite';
import { libraryDeclarations } from './declarations.js';
import { DIST, ROOT } from './places.js';
import { fail } from './shell.js';
import { player } from './vite/player.js';

/** @type {import('vite').InlineConfig} */
const BARE = { root: ROOT, configFile: false, publicDir: false, logLevel: 'warn' };

/** The package's entries, as `exports` in package.json lists them. */
const ENTRIES = {
  index: 'engine/index.ts',
  project: 'engine/project.ts',
  node: 'engine/node.ts',
  vite: 'engine/vite.ts',
  runtime: 'engine/runtime.ts',
  attach: 'engine/attach.ts',
  'attach-koota': 'engine/attach-koota.ts',
  'attach-bitecs': 'engine/attach-bitecs.ts',
  'attach-miniplex': 'engine/attach-miniplex.ts',
  view: 'app/player/entries/view.ts',
  'view-3d': 'app/player/entries/view-3d.ts',
};

const ESBUILD_FILES = [
  'package.json',
  'LICENSE.md',
  'lib/main.js',
  'bin/esbuild',
  'esbuild.wasm',
  'wasm_exec.js',
  'wasm_exec_node.js',
];

/** @type {Record<string, () => Promise<unknown>>} */
const PARTS = {
  editor: () => build({ root: ROOT, logLevel: 'warn' }),

  async cli() {
    const outDir = join(DIST, 'cli');
    await build({
      ...BARE,
      plugins: player(),
      // jsonc-parser's `main` is a UMD file that cannot be bundled.
      ssr: { noExternal: true, resolve: { mainFields: ['module', 'main'] } },
      build: {
        ssr: 'engine/cli/main.ts',
        target: 'node20',
        license: { fileName: 'third-party-licences.md' },
        outDir,
        emptyOutDir: true,
        rolldownOptions: {
          external: ['esbuild-wasm'],
          output: {
            paths: { 'esbuild-wasm': '../esbuild/lib/main.js' },
            entryFileNames: 'orrery.js',
            chunkFileNames: 'parts/[name].js',
            postBanner: ({ isEntry }) => (isEntry ? '#!/usr/bin/env node' : ''),
          },
        },
      },
    });
    // The bundler of `orrery add` finds its own files by their paths, so it is copied as it is.
    for (const file of ESBUILD_FILES)
      cpSync(join(ROOT, 'node_modules/esbuild-wasm', file), join(outDir, 'esbuild', file));
    chmodSync(join(outDir, 'orrery.js'), 0o755);
    // The command then runs wherever the folder is put.
    writeFileSync(join(outDir, 'package.json'), '{ "type": "module" }\n');
  },

  async lib() {
    const outDir = join(DIST, 'lib');
    await build({
      ...BARE,
      build: {
        // One build, so that all entries share one copy of the engine.
        lib: { entry: ENTRIES, formats: ['es'] },
        rolldownOptions: {
          external: [/^node:/, 'ws', 'bitecs', 'koota', /^three($|\/)/],
          output: { chunkFileNames: 'shared/[name].js' },
        },
        target: 'es2022',
        minify: false,
        license: { fileName: 'third-party-licences.md' },
        outDir,
        emptyOutDir: true,
      },
    });
    for (const [path, text] of Object.entries(libraryDeclarations(Object.values(ENTRIES)).files)) {
      mkdirSync(dirname(join(outDir, path)), { recursive: true });
      writeFileSync(join(outDir, path), text);
    }
  },
};

const named = process.argv.slice(2);
for (const name of named.length > 0 ? named : Object.keys(PARTS)) {
  const part = PARTS[name] ?? fail(`There is no part "${name}". The parts are: ${Object.keys(PARTS).join(', ')}.`);
  console.error(`Building ${name}…`);
  await part();
}
