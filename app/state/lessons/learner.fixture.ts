// A learner at a lesson, with no browser. The test must make `connectToSandbox` connect in this process.
import { onTestFinished, vi } from 'vitest';
import type { LessonKit } from '../../../engine/lessons/kit.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { connectInProcess } from '../../connection/in-process.fixture.ts';
import { attachTimeline, useWhy } from '../debugger/debugger.ts';
import { select } from '../entities/selection.ts';
import { runSpecs } from '../experiments/tests.ts';
import { useExported } from '../project/exported.ts';
import { editDocument, replaceProject, useProject } from '../project/project.ts';
import { setFileText } from '../project/scripts/files.ts';
import { newSystem } from '../project/scripts/new-system.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { attachWorld, connection, loaded, play, setSpeed } from '../world/world.ts';
import { ballScript, BOUNCE, FALL, GAME_SO_FAR, SPIN } from './exercises.fixture.ts';
import { showStep, testsIn } from './show-me.ts';
import { findingsNow, keepTrying, useTried } from './trial-runs.ts';
import { lookOnce, watchStep } from './watch-checks.ts';

const BALL_FILE = 'scripts/new-system.ts';

/** As a page does when it loads. Returns a function that closes it. */
export async function openPage(snapshot: Snapshot): Promise<() => void> {
  vi.stubGlobal('navigator', { hardwareConcurrency: 1 });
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

export async function completion(kit: LessonKit, index: number): Promise<void> {
  let stop = () => {};
  onTestFinished(() => stop());
  await new Promise<void>((onMet) => (stop = watchStep(connection(), kit, index, { onVerdicts() {}, onMet })));
  stop();
}

/** How a step stands once the project has been tried. */
export async function standing(kit: LessonKit, index: number) {
  const stop = keepTrying(kit, index);
  await new Promise((resolve) => onTestFinished(useTried.subscribe(resolve)));
  stop();
  await loaded();
  return { fault: findingsNow()!.fault, verdicts: await lookOnce(connection(), kit.lesson.steps[index]!.checks) };
}

const EXERCISES: Record<string, () => unknown> = {
  'Make a trait': () =>
    editDocument('', (document) => {
      const defined = setAt(document, ['traits', 'Velocity'], { fields: { y: 'f32' } });
      return setAt(defined, ['entities', 1, 'traits', 'Velocity'], {});
    }),
  'Make a system': () => {
    newSystem();
    return play();
  },
  'Pick out the ball': () => setFileText(BALL_FILE, ballScript(SPIN)),
  'Make it fall': () => setFileText(BALL_FILE, ballScript(FALL)),
  'Make it bounce': () => setFileText(BALL_FILE, ballScript(BOUNCE)),
  'Steer the submarine': () => setFileText('scripts/rules.ts', GAME_SO_FAR[0]),
  'Gather the pearls': () => setFileText('scripts/rules.ts', GAME_SO_FAR[1]),
  'Mind the jellyfish': () => setFileText('scripts/rules.ts', GAME_SO_FAR[2]),
  'Send it out': () => useExported.setState({ snapshot: useProject.getState().snapshot }),
};

/** By Show me where there is one, and else as a learner would. */
export async function doStep(kit: LessonKit, index: number): Promise<void> {
  const { show, title, checks } = kit.lesson.steps[index]!;
  if (show) return showStep(kit, index);
  await EXERCISES[title]!();
  await loaded();
  if (testsIn(checks).length > 0) await runSpecs(testsIn(checks));
}
