import type { LessonKit } from '../../../engine/lessons/kit.ts';
import { applied } from '../../../engine/lessons/document-path.ts';
import type { Check, LessonAction, LessonStep } from '../../../engine/lessons/format.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import type { Place } from '../../../engine/project/fault.ts';
import { askWho, seek, stepSystem } from '../debugger/debugger.ts';
import { setQuery } from '../debugger/query.ts';
import { runSpecs } from '../experiments/tests.ts';
import { editDocument, editProject, useProject } from '../project/project.ts';
import { fileText, withFile } from '../project/snapshot.ts';
import { openCode, reveal, showPanel } from '../ui/navigation.ts';
import { notifyFaults } from '../ui/notices.ts';
import { ask, connection, editWorld, loaded, pause, play, sendInput, step, stop } from '../world/world.ts';
import { showCauses } from './show-causes.ts';
import { chooseExperiment, chosenExperiment } from '../experiments/experiments.ts';
import { runExperiment, useResults } from '../experiments/results.ts';
import { openRun } from '../experiments/open-run.ts';

const UNDO_LABEL = 'Show me';

/** Does a step as the learner could have. It ends early if another project is opened meanwhile. */
export async function showStep({ lesson, solved }: LessonKit, index: number): Promise<void> {
  const { opening } = useProject.getState();
  const shown = lesson.steps[index]!;
  for (const action of shown.show ?? []) {
    if (useProject.getState().opening !== opening) return;
    await perform(action, shown, solved[index]!);
    await loaded();
  }
}

export const testsIn = (checks: readonly Check[]) =>
  checks.flatMap((check) => (check.on === 'tests' && check.specs) || []);

/** The line of a script that holds `near`, or else its first. */
export function lineNear(file: string, near = ''): Place {
  const text = fileText(useProject.getState().snapshot, file) ?? '';
  return { file, line: text.slice(0, Math.max(0, text.indexOf(near))).split('\n').length };
}

async function perform(
  action: LessonAction,
  { checks, offers = [] }: LessonStep,
  solved: ProjectFiles,
): Promise<unknown> {
  switch (action.do) {
    case 'select':
      return reveal({ kind: action.kind ?? 'entity', name: action.name });
    case 'set':
    case 'unset':
      return notifyFaults(editDocument(UNDO_LABEL, (document) => applied(document, action)));
    case 'replace': {
      // The whole script is put right, since the learner's own tries may have left nothing to replace.
      const { file } = action;
      notifyFaults(editProject(UNDO_LABEL, (snapshot) => withFile(snapshot, file, solved.get(file))));
      return openCode({ ...lineNear(file, action.with), quietly: true });
    }
    case 'stop':
      return stop();
    case 'play':
      await play();
      if (action.hold) sendInput({ held: action.hold });
      if (action.until === undefined) return;
      await pauseAt(action.until);
      return action.hold && sendInput({ held: [] });
    case 'step':
      return action.systems ? stepSystems(action.systems) : step();
    case 'seek':
      await seek({ tick: action.tick });
      return stepSystems(action.systems ?? 0);
    case 'switch':
      return ask('enableSystem', { name: action.system, enabled: action.on });
    case 'write':
      return editWorld({ op: 'set', ref: action.entity, trait: action.trait, values: action.values });
    case 'remove':
      return editWorld({ op: 'remove', ref: action.entity, trait: action.trait });
    case 'despawn':
      return ask('despawn', { refs: [action.entity] });
    case 'search':
      setQuery(action.query);
      return showPanel('query');
    case 'why': {
      const subject = { ref: action.entity, path: action.field };
      askWho(subject);
      return action.causes && showCauses(subject, action.causes);
    }
    case 'test':
      return runSpecs(testsIn(checks));
    case 'import':
      return importOffered(offers, solved);
    case 'experiment':
      return showExperiment(action.open);
  }
}

async function importOffered(offers: readonly string[], files: ProjectFiles): Promise<void> {
  const { tryImport, withImported } = await import('../library/imported.ts');
  const { baseName, looseSources } = await import('../../../engine/interchange/sources.ts');
  const bytes = (held: string | Uint8Array) => (typeof held === 'string' ? new TextEncoder().encode(held) : held);
  const sources = looseSources(new Map(offers.map((path) => [baseName(path), bytes(files.get(path)!)])));
  const imported = tryImport(useProject.getState().snapshot, sources, {});
  notifyFaults(
    'faults' in imported ? imported.faults : editProject(UNDO_LABEL, (snapshot) => withImported(snapshot, imported)),
  );
}

/** Runs the project's first experiment, and then opens the run with this number. */
async function showExperiment(run: number | undefined): Promise<void> {
  chooseExperiment(0);
  showPanel('experiments');
  const spec = chosenExperiment()?.spec;
  if (!spec) return;
  await runExperiment(spec);
  const results = useResults.getState().byName.get(spec.name);
  const row = results?.rows.find((each) => each.run === run);
  if (!results || !row) return;
  const outcome = results.failures.get(row.run) ?? { ticks: row.ticks, measures: [] };
  await openRun({ title: `Run ${row.run}`, trial: results.sweep.trial(row.run), snapshot: results.snapshot, outcome });
}

async function stepSystems(count: number): Promise<void> {
  for (let done = 0; done < count; done++) await stepSystem();
}

/** Pauses at that tick or soon after, unless an error, a breakpoint or the learner ends the run first. */
async function pauseAt(until: number): Promise<void> {
  const world = connection();
  const stillPlaying = await new Promise<boolean>((resolve) => {
    const end = (playing: boolean) => {
      status.close();
      stopListening();
      resolve(playing);
    };
    const stopListening = world.onHealth(({ state }) => state === 'failed' && end(false));
    const status = world.watch('status', null, ({ mode, tick }) => {
      if (mode !== 'playing' || tick >= until) end(mode === 'playing');
    });
  });
  if (stillPlaying) await pause();
}
