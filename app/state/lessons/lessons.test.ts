import { describe, expect, test, vi } from 'vitest';
import { nameFaults } from '../../../engine/lessons/lesson-faults.ts';
import { useProject } from '../project/project.ts';
import { snapshotOf } from '../project/snapshot.ts';
import { useNotices } from '../ui/notices.ts';
import { completion, doStep, openPage, standing } from './learner.fixture.ts';
import { LESSON_NAMES, servePublic } from './lessons.fixture.ts';
import { fetchCourse } from './shelf.ts';
import { isMet } from './watch-checks.ts';

vi.mock('../../connection/sandbox.ts', async () => ({
  connectToSandbox: (await import('../../connection/in-process.fixture.ts')).connectInProcess,
}));

describe.each(LESSON_NAMES)('the lesson %s', (name) => {
  async function start() {
    servePublic();
    const course = await fetchCourse(name);
    return { course, close: await openPage(snapshotOf(course.files)) };
  }

  test('asks in each step for what is not yet so, and is completed by doing it', async () => {
    const { course } = await start();
    expect(nameFaults(course).faults).toEqual([]);
    for (const [index, step] of course.lesson.steps.entries()) {
      const { verdicts } = await standing(course, index);
      const wrong = step.checks.filter(
        ({ role }, at) => role !== 'reading' && !verdicts[at]!.untried && verdicts[at]!.holds !== (role === 'given'),
      );
      expect(wrong, step.title).toEqual([]);
      await doStep(course, index);
      await completion(course, index);
    }
    expect(useNotices.getState().notices).toEqual([]);
  });

  test('can be taken up at any step after a reload, which stops the world', async () => {
    const opened = await start();
    const { course } = opened;
    for (const [index, step] of course.lesson.steps.entries()) {
      expect(isMet(step.checks, (await standing(course, index)).verdicts), step.title).toBe(false);
      await doStep(course, index);
      await completion(course, index);
      opened.close();
      opened.close = await openPage(useProject.getState().snapshot);
    }
  });
});
