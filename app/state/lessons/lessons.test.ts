import { describe, expect, test, vi } from 'vitest';
import { nameFaults } from '../../../engine/lessons/lesson-faults.ts';
import { useProject } from '../project/project.ts';
import { snapshotOf } from '../project/snapshot.ts';
import { useNotices } from '../ui/notices.ts';
import { completion, doStep, openPage, standing } from './learner.fixture.ts';
import { LESSON_NAMES, servePublic } from './lessons.fixture.ts';
import { fetchKit } from './shelf.ts';
import { isMet } from './watch-checks.ts';

vi.mock('../../connection/sandbox.ts', async () => ({
  connectToSandbox: (await import('../../connection/in-process.fixture.ts')).connectInProcess,
}));

describe.each(LESSON_NAMES)('the lesson %s', (name) => {
  async function start() {
    servePublic();
    const kit = await fetchKit(name);
    return { kit, close: await openPage(snapshotOf(kit.files)) };
  }

  test('asks in each step for what is not yet so, and is completed by doing it', async () => {
    const { kit } = await start();
    expect(nameFaults(kit).faults).toEqual([]);
    for (const [index, step] of kit.lesson.steps.entries()) {
      const { verdicts } = await standing(kit, index);
      const wrong = step.checks.filter(
        ({ role }, at) => role !== 'reading' && !verdicts[at]!.untried && verdicts[at]!.holds !== (role === 'given'),
      );
      expect(wrong, step.title).toEqual([]);
      await doStep(kit, index);
      await completion(kit, index);
    }
    expect(useNotices.getState().notices).toEqual([]);
  });

  test('can be taken up at any step after a reload, which stops the world', async () => {
    const opened = await start();
    const { kit } = opened;
    for (const [index, step] of kit.lesson.steps.entries()) {
      expect(isMet(step.checks, (await standing(kit, index)).verdicts), step.title).toBe(false);
      await doStep(kit, index);
      await completion(kit, index);
      opened.close();
      opened.close = await openPage(useProject.getState().snapshot);
    }
  });
});
