import type { Course } from '../../../engine/lessons/course.ts';
import { pathIn } from '../../../engine/lessons/document-path.ts';
import type { Check, LessonAction } from '../../../engine/lessons/format.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import type { Place } from '../../../engine/project/fault.ts';
import { askWho, seek, stepSystem } from '../debugger/debugger.ts';
import { setQuery } from '../debugger/query.ts';
import { runSpecs } from '../experiments/tests.ts';
import { editDocument, editProject, useProject } from '../project/project.ts';
import { fileText, withFile } from '../project/snapshot.ts';
import { openCode, reveal, showPanel } from '../ui/navigation.ts';
import { notifyFaults } from '../ui/notices.ts';
import { ask, connection, editWorld, loaded, pause, play, step, stop } from '../world/world.ts';

const UNDO_LABEL = 'Show me';

/** Does a step as the learner could have. It ends early if another project is opened meanwhile. */
export async function showStep({ lesson, solved }: Course, index: number): Promise<void> {
  const { opening } = useProject.getState();
  const { show = [], checks } = lesson.steps[index]!;
  for (const action of show) {
    if (useProject.getState().opening !== opening) return;
    await (action.do === 'test' ? runSpecs(testsIn(checks)) : perform(action, solved[index]!));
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

async function perform(action: Exclude<LessonAction, { do: 'test' }>, solved: ProjectFiles): Promise<unknown> {
  switch (action.do) {
    case 'select':
      return reveal({ kind: action.kind ?? 'entity', name: action.name });
    case 'set':
    case 'unset': {
      const value = action.do === 'set' ? action.value : undefined;
      return notifyFaults(
        editDocument(UNDO_LABEL, (document) => setAt(document, pathIn(document, action.path), value)),
      );
    }
    case 'replace': {
      // The whole script is put right, since the learner's own tries may have left nothing to replace.
      const { file } = action;
      notifyFaults(editProject(UNDO_LABEL, (snapshot) => withFile(snapshot, file, solved.get(file))));
      return openCode({ ...lineNear(file, action.with), quietly: true });
    }
    case 'stop':
      return stop();
    case 'play':
      return action.until === undefined ? play() : playUntil(action.until);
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
    case 'why':
      return askWho({ ref: action.entity, path: action.field });
  }
}

async function stepSystems(count: number): Promise<void> {
  for (let done = 0; done < count; done++) await stepSystem();
}

/** Pauses at that tick or soon after, unless an error, a breakpoint or the learner ends the run first. */
async function playUntil(until: number): Promise<void> {
  await play();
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
