import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { damaged, fuzz } from '../../fuzz.fixture.ts';
import { joinTypes } from './join-types.ts';

const SAMPLE = `/// <reference path="more.d.ts" />
import type { More } from './more';
export declare function twice(value: import("./more").More): { all: More[] };
export as namespace Twice;`;

test("a package's declarations, however damaged, still declare the package", () => {
  const folder = mkdtempSync(join(tmpdir(), 'orrery-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const entry = join(folder, 'index.d.ts');
  writeFileSync(join(folder, 'more.d.ts'), 'export type More = number;');
  function read(text: string) {
    writeFileSync(entry, text);
    expect(joinTypes('twice', entry).text).toMatch(/module ["']twice["']/);
  }
  fuzz(damaged(SAMPLE), read, 200);
});
