import type { Config, Definition } from '../../core/definitions.ts';
import { describe, UsageError } from '../../core/errors.ts';
import { isRecord, own } from '../../core/json.ts';
import { isTileMap } from '../../core/tiles/tile-map.ts';
import type { SystemListEntry } from '../../schedule/system-list.ts';
import type { World } from '../../schedule/world.ts';
import { type Named, PROJECT_FILE, type ProjectDocument } from '../document.ts';
import { ProjectError, throwFault } from '../fault.ts';
import { declarationsOf } from '../scripts/declarations.ts';
import { GEN_FILE, genFingerprint } from '../scripts/gen.ts';
import { locate } from '../text/locate.ts';
import { parseProject } from '../text/parse.ts';
import type { ProjectOptions } from './build-world.ts';
import { defineProject, type Definitions } from './definitions.ts';
import { openWorld } from './open-world.ts';

/**
 * Makes a project's world, with its systems. `text` is that of `orrery.json`, and `modules` are the folder's modules by
 * path, as `import.meta.glob(pattern, { eager: true })` gives them; tile maps are among them.
 * Throws a ProjectError if the project cannot run.
 */
export function loadProject(text: string, modules: Readonly<Record<string, unknown>>, options?: ProjectOptions): World {
  if (typeof text !== 'string')
    throw new UsageError(`loadProject needs the text of ${PROJECT_FILE}. Import it with ?raw.`);
  const project = parseProject(text);
  const byPath = withinProject(modules);
  const definitions = definitionsIn(byPath.get(GEN_FILE)!, project);
  const load = () => (project.scripts ?? []).flatMap((path, index) => entriesOf(byPath.get(path), path, index));
  const maps = [...byPath].filter(([path]) => isTileMap(path));
  const assets = {
    ...Object.fromEntries(maps.map(([path, map]) => [path, JSON.stringify(map.default)])),
    ...options?.assets,
  };
  const { world, problems, faults } = openWorld(project, load, { ...options, assets }, definitions);
  if (problems.length + faults.length > 0) throw new ProjectError(locate(text, [...problems, ...faults]));
  return world;
}

/** The modules by their paths in the project, whose folder is the one that holds `orrery.gen.ts`. */
function withinProject(modules: Named<unknown>): Map<string, Named<unknown>> {
  const found = Object.keys(modules).filter((path) => `/${path}`.endsWith(`/${GEN_FILE}`));
  if (found.length === 0)
    throwFault(`The modules hold no ${GEN_FILE}. Run \`orrery gen DIR\`, and let the pattern match it.`);
  if (found.length > 1)
    throwFault(`The modules are those of several projects: ${found.join(', ')}. Match only one folder.`);
  const folder = found[0]!.slice(0, -GEN_FILE.length);
  const inside = Object.entries(modules).filter(([path]) => path.startsWith(folder));
  return new Map(
    inside.map(([path, module]) => [
      path.slice(folder.length),
      isRecord(module)
        ? module
        : throwFault(`${path} is not loaded. Give import.meta.glob the option { eager: true }.`),
    ]),
  );
}

/** The scripts already hold the generated module's definitions, so the world must be made of those very objects. */
function definitionsIn(generated: Named<unknown>, project: ProjectDocument): Definitions {
  if (generated.default !== genFingerprint(project)) {
    throwFault(`${GEN_FILE} is out of date: ${PROJECT_FILE} has changed since it was made. Run \`orrery gen DIR\`.`);
  }
  const all = [...defineProject(project).byName];
  return {
    // The module may be older than a built-in.
    byName: new Map(all.map(([name, definition]) => [name, (own(generated, name) as Definition) ?? definition])),
    configs: generated.configs as Named<Config>,
  };
}

function entriesOf(module: object | undefined, path: string, index: number): SystemListEntry[] {
  try {
    if (!module) throw new UsageError('It is not among the modules. Let the pattern match it.');
    return declarationsOf(module);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    const message = `The script ${describe(path)} cannot be used. ${error.message}`;
    throw new ProjectError([{ message, path: ['scripts', index] }]);
  }
}
