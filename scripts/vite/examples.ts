import { existsSync, readdirSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import type { Plugin } from 'vite';
import { ROOT } from '../places.js';
import { virtualModule } from './virtual-module.js';

const EXAMPLES = join(ROOT, 'public/examples');

/** A static host cannot list a folder, so the examples' files are listed when the editor is built. */
export function examples(): Plugin {
  return virtualModule('example-files', () => {
    const names = readdirSync(EXAMPLES).filter((name) => existsSync(join(EXAMPLES, name, 'orrery.json')));
    return { value: Object.fromEntries(names.map((name) => [name, filesIn(join(EXAMPLES, name))])), sources: [] };
  });
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((path) => statSync(join(folder, path)).isFile())
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => path !== 'orrery.gen.ts' && !/(^|\/)\./.test(path))
    .sort();
}
