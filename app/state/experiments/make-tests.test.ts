import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { unzipProject } from '../../../engine/interchange/zips/project-zip.ts';
import { currentDocument, replaceProject, undo, useProject } from '../project/project.ts';
import { fileText, snapshotOf } from '../project/snapshot.ts';
import { useNotices } from '../ui/notices.ts';
import { testFromRecording } from './make-tests.ts';
import { resultOf, runTests, useTests } from './tests.ts';
import { setFileText } from '../project/scripts/files.ts';

vi.mock('../../connection/sandbox.ts', async () => ({
  connectToSandbox: (await import('../../connection/in-process.fixture.ts')).connectInProcess,
}));
vi.stubGlobal('navigator', { hardwareConcurrency: 1 });

const PLAYED = readFileSync(new URL('../../../e2e/frozen/play-1.zip', import.meta.url));

test('a player’s recording becomes a test, which fails as the game did until the script is mended', async () => {
  const before = snapshotOf(unzipProject(PLAYED));
  replaceProject(before);
  await testFromRecording(new File([PLAYED], 'Fell off.recording.zip'));

  const spec = currentDocument().tests.at(-1);
  expect(spec).toEqual({ name: 'Fell off', never: { on: 'nan' }, recording: 'tests/fell-off.play.json' });
  expect(useProject.getState().snapshot.files.has(spec.recording)).toBe(true);
  const result = await vi.waitUntil(() => resultOf(useTests.getState(), spec), { timeout: 20_000 });
  expect(result.failed.outcome.error).toMatchObject({
    message: expect.stringContaining('fell'),
    place: { file: 'walk.ts' },
  });

  setFileText('walk.ts', fileText(before, 'walk.ts').replace('throw new', 'new'));
  await runTests();
  expect(resultOf(useTests.getState(), spec)).toMatchObject({ failed: undefined });

  undo();
  undo();
  expect(useProject.getState().snapshot).toBe(before);
});

test('a file that is no recording is refused by name, and adds no test', async () => {
  const before = snapshotOf(unzipProject(PLAYED));
  replaceProject(before);
  await testFromRecording(new File(['hello'], 'notes.zip'));
  expect(useNotices.getState().notices).toMatchObject([
    { kind: 'error', text: expect.stringMatching(/^notes\.zip: /) },
  ]);
  expect(useProject.getState().snapshot).toBe(before);
});
