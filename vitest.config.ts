import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig, mergeConfig } from 'vitest/config';
import { ROOT } from './scripts/places.js';
import editor from './vite.config.ts';

/**
 * Worlds share nothing, so the engine's tests can share a process and load the engine once. A test that uses `vi` may
 * change what is global, and so does any test of the editor's stores. Each of those files gets a process of its own.
 */
const SHARING = readdirSync(join(ROOT, 'engine'), { recursive: true, encoding: 'utf8' })
  .map((path) => `engine/${path.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && !/\bvi\./.test(readFileSync(join(ROOT, path), 'utf8')));

export default mergeConfig(
  editor,
  defineConfig({
    test: {
      testTimeout: 30_000,
      maxWorkers: availableParallelism(),
      projects: [
        { extends: true, test: { name: 'shared', include: SHARING, isolate: false } },
        { extends: true, test: { name: 'node', include: ['{app,engine}/**/*.test.ts'], exclude: SHARING } },
        {
          extends: true,
          test: {
            name: 'jsdom',
            include: ['app/**/*.test.tsx'],
            environment: 'jsdom',
            setupFiles: 'app/jsdom.fixture.ts',
          },
        },
      ],
    },
  }),
);
