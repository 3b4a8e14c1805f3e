import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import { DIST } from './scripts/places.js';
import { engineTypes } from './scripts/vite/engine-types.ts';
import { engineWorker } from './scripts/vite/engine-worker.ts';
import { examples } from './scripts/vite/examples.ts';
import { leanDockview } from './scripts/vite/lean-dockview.ts';
import { leanFflate } from './scripts/vite/lean-fflate.ts';
import { leanIcons } from './scripts/vite/lean-icons.ts';
import { leanRadix } from './scripts/vite/lean-radix.ts';
import { oneTypeScriptWorker } from './scripts/vite/one-typescript-worker.ts';
import { player } from './scripts/vite/player.js';

export default defineConfig({
  base: './',
  plugins: [
    react(),
    engineWorker(),
    engineTypes(),
    examples(),
    player(),
    leanDockview(),
    leanRadix(),
    leanFflate(),
    leanIcons(),
    oneTypeScriptWorker(),
  ],
  build: {
    outDir: `${DIST}/editor`,
    emptyOutDir: true,
    reportCompressedSize: false,
    // The lessons use many chunks, whose names would all stand in the first load.
    modulePreload: { polyfill: false, resolveDependencies: (file, chunks) => (/\blessons?-/.test(file) ? [] : chunks) },
    license: { fileName: 'third-party-licences.md' },
    // Monaco is one large chunk, which loads only when the Code panel opens.
    chunkSizeWarningLimit: 8000,
    // Libraries' "use client" directives mean nothing without a server.
    rolldownOptions: { checks: { moduleLevelDirective: false, bundlerTimings: false } },
  },
});
