import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { defineConfig, mergeConfig } from 'vitest/config';
import { ROOT } from './scripts/places.js';
import editor from './vite.config.ts';

/** A test that uses `vi` may change what is global. So does koota, which adds methods to every number. */
const CHANGES_GLOBALS = /\bvi\.|koota/i;

/** Worlds share nothing, so most of the engine's tests share a process and load the engine once. */
const SHARING = readdirSync(join(ROOT, 'engine'), { recursive: true, encoding: 'utf8' })
  .map((path) => `engine/${path.replaceAll('\\', '/')}`)
  .filter((path) => path.endsWith('.test.ts') && !path.startsWith('engine/adapters/'))
  .filter((path) => !CHANGES_GLOBALS.test(readFileSync(join(ROOT, path), 'utf8')));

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
