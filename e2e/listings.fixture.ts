import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { DIST, ROOT } from '../scripts/places.js';
import { writeFiles } from './command.fixture.ts';

/** The listings of a page of the manual, by the file name in the first line of each. */
export function listingsOf(page: string): Record<string, string> {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return Object.fromEntries(
    [...text.matchAll(/^```ts\n\/\/ (\S+)\n(.*?)^```/gms)].map(([, name, code]) => [name, code]),
  );
}

/** A user's folder: these files, and the built package as npm would install it. */
export function userFolder(dir: string, files: Record<string, string>): string {
  writeFiles(dir, { ...files, 'package.json': '{ "type": "module" }' });
  cpSync(join(DIST, 'lib'), join(dir, 'node_modules/orrery-ecs/dist/lib'), { recursive: true });
  cpSync(join(ROOT, 'package.json'), join(dir, 'node_modules/orrery-ecs/package.json'));
  return dir;
}

export function withoutTypes(code: string): string {
  return ts.transpileModule(code, { compilerOptions: { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 } })
    .outputText;
}
