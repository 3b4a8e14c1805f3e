import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { type LessonKit, kitIn } from '../../../engine/lessons/kit.ts';
import { runSpecs } from '../experiments/tests.ts';
import { undo, useProject } from '../project/project.ts';
import { setFileText } from '../project/scripts/files.ts';
import { fileText, snapshotOf } from '../project/snapshot.ts';
import { connection, loaded, pause, play, stop, useWorld } from '../world/world.ts';
import { type Answer, ANSWERS } from './answers.fixture.ts';
import { completion, doStep, openPage, standing } from './learner.fixture.ts';
import { LESSON_NAMES, servePublic } from './lessons.fixture.ts';
import { fetchKit } from './shelf.ts';
import { testsIn } from './show-me.ts';
import { panelsOf } from './step-panels.ts';
import { findingsNow } from './trial-runs.ts';
import { isMet, watchStep } from './watch-checks.ts';

vi.mock('../../connection/sandbox.ts', async () => ({
  connectToSandbox: (await import('../../connection/in-process.fixture.ts')).connectInProcess,
}));

/** Longer than any step takes to be met. */
const TICKS = 200;
const PATIENCE = { timeout: 30_000, interval: 10 };

function written(answer: Answer, solved: string): string {
  if (typeof answer === 'string') return answer;
  if (answer.length === 0) return solved;
  const [text, other, ...rest] = answer;
  expect(solved).toContain(text);
  return written(rest, solved.replace(text!, other!));
}

/** From a stopped world. It plays where Show me would. */
async function answerWith(kit: LessonKit, index: number, file: string, answer: Answer): Promise<void> {
  const { show = [], checks } = kit.lesson.steps[index]!;
  await stop();
  setFileText(file, written(answer, String(kit.solved[index]!.get(file))));
  await loaded();
  if (testsIn(checks).length > 0) await runSpecs(testsIn(checks));
  if (show.some((action) => action.do === 'play')) await play();
}

async function playedOut(): Promise<void> {
  const isOver = ({ mode, tick } = useWorld.getState().status) => mode !== 'playing' || tick > TICKS;
  await vi.waitUntil(() => isOver(), PATIENCE);
  if (useWorld.getState().status.mode === 'playing') await pause();
}

describe.each(ANSWERS)('$lesson: $step', ({ lesson, step, file, right, wrong, broken }) => {
  async function arrive() {
    servePublic();
    const kit = await fetchKit(lesson);
    const index = kit.lesson.steps.findIndex(({ title }) => title === step);
    await openPage(snapshotOf(kit.files));
    for (let earlier = 0; earlier < index; earlier++) await doStep(kit, earlier);
    return { kit, index };
  }

  test('accepts the right answers, refuses the wrong, and names the fault and its line in the broken', async () => {
    const { kit, index } = await arrive();
    for (const answer of right) {
      await answerWith(kit, index, file, answer);
      await completion(kit, index);
    }
    for (const answer of wrong) {
      await answerWith(kit, index, file, answer);
      await playedOut();
      const { fault, verdicts } = await standing(kit, index);
      expect
        .soft([fault, isMet(kit.lesson.steps[index]!.checks, verdicts)], String(answer))
        .toEqual([undefined, false]);
    }
    for (const [answer, message] of broken) {
      await answerWith(kit, index, file, answer);
      const { fault } = await standing(kit, index);
      expect.soft(fault, String(answer)).toMatchObject({ message: expect.stringContaining(message), place: { file } });
    }
  });
});

test('every step that points at a line of code has its answers here', async () => {
  servePublic();
  const kits = await Promise.all(LESSON_NAMES.map(fetchKit));
  const titles = kits.flatMap(({ lesson }) =>
    lesson.steps.filter((step) => panelsOf(step).line).map(({ title }) => title),
  );
  expect(ANSWERS.map(({ step }) => step)).toEqual(expect.arrayContaining(titles));
});

describe('a teacher’s step, whose checks say nothing of faults', () => {
  const script = (lists: string) => `import { system, Transform } from 'orrery-ecs';
export default [system({ name: 'fall', ${lists}, run({ world }) {
  world.query(Transform).each((at) => { at.y++; });
} })];`;

  async function watched(start: string) {
    const checks = [{ on: 'system', name: 'fall', enabled: true, say: 'Keep it' }];
    const steps = [{ title: 'Look', text: ['Look.'], checks, done: ['Good.'] }];
    const files = {
      'orrery.json': JSON.stringify({
        orrery: 1,
        entities: [{ id: 'a', traits: { Transform: {} } }],
        scripts: ['a.ts'],
      }),
      'lesson.json': JSON.stringify({ orreryLesson: 1, title: 'Fall', summary: 'Fall.', steps }),
      'a.ts': start,
    };
    const kit = kitIn('', new Map(Object.entries(files)));
    await openPage(snapshotOf(kit.files));
    return kit;
  }

  test('waits while the learner’s code is broken, though its checks hold', async () => {
    const kit = await watched(script('writes: [Transform]'));
    setFileText('a.ts', script('writes: []'));
    const onMet = vi.fn();
    const onVerdicts = vi.fn();
    onTestFinished(watchStep(connection(), kit, 0, { onVerdicts, onMet }));
    await vi.waitUntil(() => findingsNow()?.fault && onVerdicts.mock.lastCall, PATIENCE);
    await loaded();
    await stop();
    expect(onVerdicts).toHaveBeenLastCalledWith([{ holds: true }]);
    expect(findingsNow()!.fault!.place).toMatchObject({ file: 'a.ts', line: 3 });
    expect(onMet).not.toHaveBeenCalled();

    undo();
    await vi.waitUntil(() => onMet.mock.lastCall, PATIENCE);
  });

  test('does not hold against the learner a fault that the lesson itself has by then', async () => {
    const kit = await watched(script('reads: [Transform]'));
    setFileText('a.ts', `// Mine\n${fileText(useProject.getState().snapshot, 'a.ts')}`);
    expect((await standing(kit, 0)).fault).toBeUndefined();
    setFileText('a.ts', script('reads: [Transfrom]'));
    expect((await standing(kit, 0)).fault?.message).toContain('Transfrom is not defined');
  });
});
