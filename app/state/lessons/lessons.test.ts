import { describe, expect, onTestFinished, test } from 'vitest';
import { connectInProcess } from '../../connection/in-process.fixture.ts';
import { attachTimeline, useWhy } from '../debugger/debugger.ts';
import { select } from '../entities/selection.ts';
import { replaceProject, useProject } from '../project/project.ts';
import { type Snapshot, snapshotOf } from '../project/snapshot.ts';
import { useNotices } from '../ui/notices.ts';
import { attachWorld, connection, loaded, setSpeed } from '../world/world.ts';
import { LESSON_NAMES, servePublic } from './lessons.fixture.ts';
import { fetchCourse } from './shelf.ts';
import type { LessonStep } from '../../../engine/lessons/format.ts';
import { showStep } from './show-me.ts';
import { isMet, lookOnce, watchStep } from './watch-checks.ts';

/** As a page does when it loads. Returns a function that closes it. */
async function openPage(snapshot: Snapshot): Promise<() => void> {
  replaceProject(snapshot);
  select();
  useWhy.setState({ subject: undefined });
  const world = connectInProcess();
  const stops = [attachWorld(world), attachTimeline(world), () => world.close()];
  const close = () => stops.splice(0).forEach((stop) => stop());
  onTestFinished(close);
  await loaded();
  await setSpeed(8);
  return close;
}

function completion({ checks }: LessonStep): Promise<void> {
  return new Promise<void>((onMet) => onTestFinished(watchStep(connection(), checks, { onVerdicts() {}, onMet })));
}

describe.each(LESSON_NAMES)('the lesson %s', (name) => {
  async function start() {
    servePublic();
    const course = await fetchCourse(name);
    return { course, close: await openPage(snapshotOf(course.files)) };
  }

  test('asks in each step for what is not yet so, and "show me" does it', async () => {
    const { course } = await start();
    for (const [index, step] of course.lesson.steps.entries()) {
      const verdicts = await lookOnce(connection(), step.checks);
      const wrong = step.checks.filter(
        ({ role }, at) => role !== 'reading' && verdicts[at]!.holds !== (role === 'given'),
      );
      expect(wrong, step.title).toEqual([]);
      await showStep(course, index);
      await completion(step);
    }
    expect(useNotices.getState().notices).toEqual([]);
  });

  test('can be taken up at any step after a reload, which stops the world', async () => {
    const opened = await start();
    for (const [index, step] of opened.course.lesson.steps.entries()) {
      expect(isMet(step.checks, await lookOnce(connection(), step.checks)), step.title).toBe(false);
      await showStep(opened.course, index);
      await completion(step);
      opened.close();
      opened.close = await openPage(useProject.getState().snapshot);
    }
  });
});
