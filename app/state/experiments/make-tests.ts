// Turns what the debugger has found into a test.
import type { Condition } from '../../../engine/debug/conditions.ts';
import { freeSpecName, putSpec } from '../../../engine/experiments/spec-edits.ts';
import type { TestSpec } from '../../../engine/experiments/specs.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { useTimeline } from '../debugger/debugger.ts';
import { editProject, useProject } from '../project/project.ts';
import { currentScene } from '../project/scenes.ts';
import { withDocument, withFile } from '../project/snapshot.ts';
import { showPanel } from '../ui/navigation.ts';
import { faultsOf, notify, notifyFaults } from '../ui/notices.ts';
import { useOpenedRun } from '../world/loader.ts';
import { ask, connection, isRunning } from '../world/world.ts';
import { runTests } from './tests.ts';
import { unzipRecording } from '../../../engine/interchange/zips/recording-zip.ts';
import { throwFault } from '../../../engine/project/fault.ts';
import { readPlay } from '../../../engine/debug/history/play.ts';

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
    const recorded =
      unzipRecording(new Uint8Array(await file.arrayBuffer())) ?? throwFault('This zip holds no recording.');
    const { play } =
      'play' in recorded ? recorded : await connection().call('recordedInput', { history: recorded.history });
    readPlay(play);
    testFromPlay(file.name, recorded.scene, play);
  } catch (error) {
    notifyFaults(faultsOf(error).map(({ message }) => ({ message: `${file.name}: ${message}` })));
  }
}

function addTest(spec: TestSpec, play: string | undefined): void {
  const { document, files } = useProject.getState().snapshot;
  const name = freeSpecName(document, 'tests', spec.name);
  const stem =
    name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60)
      .toLowerCase() || 'play';
  const pathOf = (stem: string) => `tests/${stem}.play.json`;
  const recording = play && pathOf(freeName(stem, (stem) => files.has(pathOf(stem))));
  const refusal = editProject(`Add the test ${name}`, (snapshot) => {
    const added = withDocument(snapshot, putSpec(snapshot.document, 'tests', { ...spec, name, recording }));
    return recording ? withFile(added, recording, new TextEncoder().encode(play)) : added;
  });
  if (refusal) return notifyFaults(refusal);
  showPanel('tests');
  void runTests([name]);
}
