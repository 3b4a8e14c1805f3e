// Turns what the debugger has found into a test.
import type { Condition } from '../../../engine/debug/conditions.ts';
import { freeSpecName, putSpec } from '../../../engine/experiments/spec-edits.ts';
import type { TestSpec } from '../../../engine/experiments/specs.ts';
import { useTimeline } from '../debugger/debugger.ts';
import { currentScene, editProject, useProject } from '../project/project.ts';
import { withDocument, withFile } from '../project/snapshot.ts';
import { showPanel } from '../ui/navigation.ts';
import { notify, notifyFaults, notifyFileFaults } from '../ui/notices.ts';
import { useOpenedRun } from '../world/loader.ts';
import { ask, isRunning } from '../world/world.ts';
import { freePlayPath, playInFile } from './plays.ts';
import { runTests } from './tests.ts';

const LEAST_TICKS = 600;

/** It repeats the run on show, if there is one: its input, its seed and values, and at least its length. */
export async function testFromBreakpoint(condition: Condition, name: string): Promise<void> {
  const input = isRunning() ? await ask('recordedInput', {}) : null;
  if (input === undefined) return;
  const { seed, set = {} } = useOpenedRun.getState().run?.variant ?? {};
  const { settings } = useProject.getState().snapshot.document;
  const spec = {
    name,
    ticks: Math.max(LEAST_TICKS, (useTimeline.getState().timeline?.last ?? 0) + 1),
    seeds: seed === (settings?.seed ?? 1) ? undefined : seed,
    scene: currentScene() || undefined,
    set: Object.keys(set).length > 0 ? set : undefined,
    never: condition.on === 'match' ? condition.query : condition,
  };
  // A play's ticks are those of Play, which are steady steps only at 60 a second.
  const needsPlay = input?.hasInput || (seed === undefined && (settings?.steadyHz ?? 60) !== 60);
  addTest(spec, needsPlay ? input?.play : undefined);
  if (input?.edited)
    notify({ kind: 'info', text: 'The test repeats the input of this run, but not the edits made in it.' });
}

/** The play must end with no error and no NaN. */
export function testFromPlay(fileName: string, scene: string, play: string): void {
  const name = fileName.replace(/(?:\.recording)?\.zip$/, '');
  addTest({ name, scene: scene || undefined, never: { on: 'nan' } }, play);
}

/** The same for a recording's zip of either kind. Only its input is taken, and not its project. */
export async function testFromRecording(file: File): Promise<void> {
  try {
    const { play, scene } = await playInFile(file);
    testFromPlay(file.name, scene, play);
  } catch (error) {
    notifyFileFaults(file, error);
  }
}

function addTest(spec: TestSpec, play: string | undefined): void {
  const start = useProject.getState().snapshot;
  const name = freeSpecName(start.document, 'tests', spec.name);
  const recording = play && freePlayPath(start, 'tests', name);
  const refusal = editProject(`Add the test ${name}`, (snapshot) => {
    const added = withDocument(snapshot, putSpec(snapshot.document, 'tests', { ...spec, name, recording }));
    return recording ? withFile(added, recording, new TextEncoder().encode(play)) : added;
  });
  if (refusal) return notifyFaults(refusal);
  showPanel('tests');
  void runTests([name]);
}
