import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createInterface } from 'node:readline';
import { DIST } from '../scripts/places.js';
import { test as base } from './base.fixture.ts';

export const COMMAND = join(DIST, 'cli/orrery.js');

export interface ServedFolder {
  readonly dir: string;
  /** What `orrery DIR` printed. */
  readonly url: string;
  read(path: string): string;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

export function writeFiles(dir: string, files: Record<string, string | Uint8Array>): string {
  for (const [path, content] of Object.entries(files)) {
    mkdirSync(dirname(join(dir, path)), { recursive: true });
    writeFileSync(join(dir, path), content);
  }
  return dir;
}

async function stop(child: ChildProcess, signal?: NodeJS.Signals): Promise<void> {
  if (child.kill(signal)) await once(child, 'exit');
}

/** `serveFolder` writes files to a new folder and runs the built `orrery DIR` on it until the test ends. */
export const test = base.extend<{ serveFolder(files?: Record<string, string | Uint8Array>): Promise<ServedFolder> }>({
  serveFolder: async ({ context }, use, info) => {
    const children: ChildProcess[] = [];
    await use(async (files = {}) => {
      const dir = writeFiles(info.outputPath(`project-${children.length + 1}`), files);
      const child = spawn(process.execPath, [COMMAND, dir, '--port', '0', '--no-open']);
      children.push(child);
      let messages = '';
      child.stderr.on('data', (text) => (messages += text));
      for await (const url of createInterface(child.stdout)) {
        return {
          dir,
          url,
          read: (path) => readFileSync(join(dir, path), 'utf8'),
          stop: (signal) => stop(child, signal),
        };
      }
      throw new Error(`orrery printed no URL: ${messages}`);
    });
    // The pages go first, or a save under way would fail aloud.
    await Promise.all(context.pages().map((page) => page.close()));
    await Promise.all(children.map((child) => stop(child)));
  },
});

export { expect } from './base.fixture.ts';
