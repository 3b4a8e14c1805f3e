import { QueryError } from '../debug/query/tokens.ts';
import { MAX_SHARES } from '../schedule/threads/parallel.ts';
import { type Call, CallError } from './command.ts';
import { refuseFaults, type StartedProject, startProject } from './start-project.ts';
import { startThreads } from './threads.ts';

/** The options of every command that runs a project. */
export const RUN_OPTIONS = {
  ticks: { value: 'N', help: 'How many ticks to run, each one steady step long. 0 gives the world as authored.' },
  seed: { value: 'N', help: "Use this seed in place of the project's." },
  threads: { value: 'N', help: 'How many threads parallel systems share; 1 unless given. The result is the same.' },
  scene: { value: 'NAME', help: 'Start with this scene in place of the main one.' },
};

/** Makes the world that the call asks for, and leaves the running to the caller. */
export async function startRun(call: Call): Promise<StartedProject & { readonly ticks: number }> {
  const ticks = call.integer('ticks', { min: 0 });
  const seed = call.integer('seed');
  const threads = call.integer('threads', { min: 1, max: 256 }) ?? 1;
  if (ticks === undefined) throw new CallError('--ticks is missing.');
  const project = await startProject(call.operands[0]!, {
    ...(seed !== undefined && { seed }),
    scene: call.text('scene'),
  });
  refuseFaults(project);
  await startThreads(project, Math.min(threads, MAX_SHARES));
  return { ...project, ticks };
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
