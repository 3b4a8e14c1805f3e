import type { Plugin } from 'vite';

const FALLBACK = /createWorker: \(\) => new Worker\(new URL\('ts\.worker\.js'.*/;

/** The editor gives Monaco its TypeScript worker. The one that Monaco would fall back on is a second copy of 7 MB. */
export function oneTypeScriptWorker(): Plugin {
  return {
    name: 'one-typescript-worker',
    enforce: 'pre',
    transform: {
      filter: { id: /monaco-editor.*typescript[/\\]workerManager\.js$/ },
      handler(code) {
        if (!FALLBACK.test(code)) this.error('Monaco no longer starts its TypeScript worker in the way expected.');
        return { code: code.replace(FALLBACK, ''), map: null };
      },
    },
  };
}
