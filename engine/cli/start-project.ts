import { Console } from 'node:console';
import { ProjectError } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { loadScripts } from '../project/scripts/scripts.ts';
import { locate } from '../project/text/locate.ts';
import type { ProjectOptions } from '../project/world/build-world.ts';
import { openWorld, type OpenWorld } from '../project/world/open-world.ts';
import type { World } from '../schedule/world.ts';
import { type ProjectOnDisk, readProject } from './read-project.ts';

export type StartedProject = OpenWorld & ProjectOnDisk;

/** Makes the world of the project in a folder. Its faults have their places, and its scripts log to standard error. */
export async function startProject(dir: string, options?: ProjectOptions, console?: Console): Promise<StartedProject> {
  return startRead(await readProject(dir), options, console);
}

/** The same for a project that has been read. */
export function startRead(
  project: ProjectOnDisk,
  options?: ProjectOptions,
  console: Console = new Console(process.stderr),
): StartedProject {
  const { text, document, scripts: sources, assets } = project;
  const opened = openWorld(
    document,
    (world, definitions) => loadScripts(document.scripts ?? [], { sources, definitions, world, console }),
    { ...options, assets: { ...assets, ...options?.assets } },
  );
  return { ...opened, ...project, problems: locate(text, opened.problems), faults: locate(text, opened.faults) };
}

export function refuseFaults({ problems, faults }: Pick<OpenWorld, 'problems' | 'faults'>): void {
  if (problems.length + faults.length > 0) throw new ProjectError([...problems, ...faults]);
}

/** Each tick lasts one steady step. What a script throws becomes a ProjectError. */
export function runTicks(world: World, count: number): void {
  try {
    for (let tick = 0; tick < count; tick++) world.tick(1 / world.clock.steadyHz);
  } catch (error) {
    throw new ProjectError([faultOf(error, world)]);
  }
}
