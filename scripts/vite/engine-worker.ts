import { join } from 'node:path';
import { build, type Plugin } from 'vite';
import { ROOT } from '../places.js';
import { leanAcorn } from './lean-acorn.ts';
import { leanSucrase } from './lean-sucrase.ts';
import { virtualModule } from './virtual-module.ts';

/** The sandbox starts its worker from a blob, so the worker must be one classic script, under `vite dev` too. */
export function engineWorker(): Plugin {
  return virtualModule('engine-worker', async () => {
    const result = await build({
      configFile: false,
      publicDir: false,
      logLevel: 'warn',
      root: ROOT,
      plugins: [leanSucrase(), leanAcorn()],
      build: {
        write: false,
        lib: { entry: join(ROOT, 'engine/host/worker.ts'), formats: ['iife'], name: 'orreryWorker' },
      },
    });
    const [bundle] = [result].flat();
    if (!bundle || !('output' in bundle)) throw new Error('Bundling the worker gave no output.');
    const [script] = bundle.output;
    return { value: script.code, sources: script.moduleIds };
  });
}
