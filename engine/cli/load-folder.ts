import { fileURLToPath } from 'node:url';
import type { ProjectOptions } from '../project/world/build-world.ts';
import type { World } from '../schedule/world.ts';
import { refuseFaults, startProject } from './start-project.ts';
import { startThreads } from './threads.ts';

/**
 * Makes the world of the project in a folder, whose scripts run with this program's rights. `definitions` holds what
 * `orrery.gen.ts` exports, so give that module's type as `Generated`. Throws a ProjectError if the project cannot run.
 */
export async function loadFolder<Generated = Record<string, unknown>>(
  dir: string | URL,
  options?: ProjectOptions & { readonly threads?: number },
): Promise<{ world: World; definitions: Omit<Generated, 'default'> }> {
  const project = await startProject(typeof dir === 'string' ? dir : fileURLToPath(dir), options, console);
  refuseFaults(project);
  await startThreads(project, options?.threads ?? 1, console);
  const { byName, configs } = project.definitions;
  return { world: project.world, definitions: { ...Object.fromEntries(byName), configs } as Generated };
}
