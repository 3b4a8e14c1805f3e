import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LIMITS } from '../project/limits.ts';
import { recordingFile } from './recordings.ts';

test('a recording that is too large is refused', () => {
  const folder = mkdtempSync(join(tmpdir(), 'orrery-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, 'large.zip');
  writeFileSync(path, '');
  truncateSync(path, LIMITS.projectSize + 1);
  expect(() => recordingFile(path).read(path)).toThrow('256 MB');
});
