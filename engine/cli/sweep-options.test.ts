import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ARENA } from '../experiments/experiments.fixture.ts';
import { Call } from './command.ts';
import { outputFile } from './output-file.ts';
import { targetsIn } from './sweep-options.ts';
import { sweep } from './sweep.ts';

const callWith = (...options: string[]) => new Call(sweep, ['dir', ...options]);

test('an option sets what a saved experiment varies, and varies what it sets', () => {
  const saved = { set: { 'Score.value': 1, 'school:count': 2 }, vary: { 'Shark:Jaws.force': [1, 2] } };
  const call = callWith('--set', 'Shark:Jaws.force=3', '--vary', 'Score.value=4,5');
  expect(targetsIn(call, ARENA, saved)).toEqual({
    set: { 'school:count': 2, 'Shark:Jaws.force': 3 },
    vary: { 'Score.value': [4, 5] },
  });
});

test('an output gets its folders and keeps what it holds, and a folder is refused', () => {
  const dir = mkdtempSync(join(tmpdir(), 'orrery-out-'));
  onTestFinished(() => rmSync(dir, { recursive: true }));
  const prepare = (path: string) => outputFile(callWith('--out', path), 'out');
  const path = join(dir, 'results', 'today', 'rows.csv');
  writeFileSync(prepare(path), 'kept');
  expect(readFileSync(prepare(path), 'utf8')).toBe('kept');
  expect(() => prepare(dir)).toThrow(`--out ${dir}: It is a folder.`);
});
