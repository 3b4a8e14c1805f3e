import { QueryError } from '../debug/query/tokens.ts';
import { MAX_SHARES } from '../schedule/threads/parallel.ts';
import { type Call, CallError } from './command.ts';
import { refuseFaults, type StartedProject, startRead } from './start-project.ts';
import { startThreads } from './threads.ts';
import { checkSet, SpecError, switchSystems, vary } from '../experiments/variant.ts';
import { MAIN_SCENE, viewScene } from '../project/scenes.ts';
import { type ProjectOnDisk, readProject } from './read-project.ts';
import { SET_OPTION, setIn } from './sweep-options.ts';

/** The options of every command that runs a project. */
export const RUN_OPTIONS = {
  ticks: { value: 'N', help: 'How many ticks to run, each one steady step long. 0 gives the world as authored.' },
  seed: { value: 'N', help: "Use this seed in place of the project's." },
  threads: { value: 'N', help: 'How many threads parallel systems share; 1 unless given. The result is the same.' },
  scene: { value: 'NAME', help: 'Start with this scene in place of the main one.' },
  ...SET_OPTION,
};

/** Makes the world that the call asks for, and leaves the running to the caller. */
export async function startRun(call: Call): Promise<StartedProject & { readonly ticks: number }> {
  const ticks = call.integer('ticks', { min: 0 });
  const seed = call.integer('seed');
  const threads = call.integer('threads', { min: 1, max: 256 }) ?? 1;
  if (ticks === undefined) throw new CallError('--ticks is missing.');
  const project = startVariant(call, await readProject(call.operands[0]!), seed);
  await startThreads(project, Math.min(threads, MAX_SHARES));
  return { ...project, ticks };
}

function startVariant(call: Call, read: ProjectOnDisk, seed: number | undefined): StartedProject {
  const scene = call.text('scene');
  const set = setIn(call, viewScene(read.document, scene));
  try {
    checkSet(read.document, scene ?? MAIN_SCENE, set);
    const { document, systems } = vary(read.document, { scene, set });
    const project = startRead({ ...read, document }, { ...(seed !== undefined && { seed }), scene });
    refuseFaults(project);
    switchSystems(project.world, systems);
    return project;
  } catch (error) {
    throw error instanceof SpecError ? new CallError(`--set ${error.message}`) : error;
  }
}

/** What `make` makes of an option's text. A fault in the text is a wrong call, and is underlined. */
export function fromOption<T>(option: string, text: string, make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    const { start, end } = error.span;
    throw new CallError(
      `${option}, column ${start + 1}: ${error.problem}\n  ${text}\n  ${' '.repeat(start)}${'^'.repeat(end - start || 1)}`,
    );
  }
}
