import type { Scenes } from '../../core/change/scene-change.ts';
import { counted } from '../../core/counted.ts';
import { UsageError } from '../../core/errors.ts';
import { Schedule } from '../../schedule/schedule.ts';
import type { SystemListEntry } from '../../schedule/system-list.ts';
import type { World } from '../../schedule/world.ts';
import { buildWorld, type ProjectOptions, scenesOf } from './build-world.ts';
import { defineProject, type Definitions } from './definitions.ts';
import type { ProjectDocument } from '../document.ts';
import { type Fault, ProjectError } from '../fault.ts';
import { findProblems } from '../check/problems.ts';
import { faultInScene, MAIN_SCENE, sceneText, viewScene } from '../scenes.ts';
import { faultOf } from '../scripts/script-faults.ts';
import { layerProblems } from './layer-problems.ts';

/** Gives what a project's scripts declare, or throws a ProjectError. */
export type LoadSystems = (world: World, definitions: Definitions) => readonly SystemListEntry[];

export interface InstalledSystems {
  /** What the scripts declare, which can be drawn even where it has a cycle. Missing if they did not load. */
  readonly schedule?: Schedule;
  readonly faults: readonly Fault[];
}

export interface OpenWorld extends InstalledSystems {
  readonly world: World;
  readonly definitions: Definitions;
  /** Those of the project's data. `faults` are those of its scripts. */
  readonly problems: readonly Fault[];
}

/** Makes a project's world, as far as that can be done. It may run only if there are no problems and no faults. */
export function openWorld(
  document: ProjectDocument,
  load: LoadSystems,
  options: ProjectOptions = {},
  definitions = defineProject(document),
): OpenWorld {
  return openView(viewScene(document, options.scene), load, options, definitions);
}

/** The same for the project as seen from `options.scene`. */
export function openView(
  view: ProjectDocument,
  load: LoadSystems,
  options: ProjectOptions,
  definitions: Definitions,
): OpenWorld {
  const { scene = MAIN_SCENE } = options;
  const world = buildWorld(view, definitions, options);
  world.state.scenes = checkedScenes({ document: view, scene }, definitions);
  const problems = [...findProblems(view), ...layerProblems(world, view)].map((problem) =>
    faultInScene(scene, problem),
  );
  return { world, definitions, problems, ...installSystems(world, definitions, load) };
}

/** The scenes of a project that is seen from `scene`. A world is refused those that have problems. */
export function checkedScenes(
  { document, scene = MAIN_SCENE }: { readonly document: ProjectDocument; readonly scene?: string },
  definitions: Definitions,
): Scenes {
  return scenesOf(document, scene, definitions, (view, name) => {
    const problems = findProblems(view);
    if (problems.length === 0) return;
    const count = counted(problems.length, 'problem');
    throw new UsageError(`The world cannot go to ${sceneText(name)}, which has ${count}.\n${problems[0]!.message}`);
  });
}

/** Replaces a world's systems. On any fault, it keeps those that it has. */
export function installSystems(world: World, definitions: Definitions, load: LoadSystems): InstalledSystems {
  let schedule: Schedule | undefined;
  try {
    schedule = new Schedule(load(world, definitions));
    const faults = [...schedule.faults, ...schedule.loose].map((error) => faultOf(error));
    if (faults.length === 0) world.systems.set(schedule);
    return { schedule, faults };
  } catch (error) {
    return { schedule, faults: error instanceof ProjectError ? error.faults : [faultOf(error)] };
  }
}
