import { Schedule } from '../../schedule/schedule.ts';
import type { Entry } from '../../schedule/system-list.ts';
import type { World, WorldOptions } from '../../schedule/world.ts';
import { buildWorld } from './build-world.ts';
import { defineProject, type Definitions } from './definitions.ts';
import type { ProjectDocument } from '../document.ts';
import { type Fault, ProjectError } from '../fault.ts';
import { findProblems } from '../check/problems.ts';
import { faultInScene, MAIN_SCENE, viewScene } from '../scenes.ts';
import { faultOf } from '../scripts/script-faults.ts';
import { layerProblems } from './layer-problems.ts';

/** Gives what a project's scripts declare, or throws a ProjectError. */
export type LoadSystems = (world: World, definitions: Definitions) => readonly Entry[];

export interface Installed {
  /** What the scripts declare, which can be drawn even where it has a cycle. Missing if they did not load. */
  readonly schedule?: Schedule;
  readonly faults: readonly Fault[];
}

export interface ProjectOptions extends WorldOptions {
  /** The scene to start with, in place of the main one. */
  readonly scene?: string;
}

export interface OpenWorld extends Installed {
  readonly world: World;
  readonly definitions: Definitions;
  /** Those of the project's data. `faults` are those of its scripts. */
  readonly problems: readonly Fault[];
}

/** Makes a project's world, as far as that can be done. It may run only if there are no problems and no faults. */
export function openWorld(
  document: ProjectDocument,
  load: LoadSystems,
  { scene = MAIN_SCENE, ...options }: ProjectOptions = {},
  definitions = defineProject(document),
): OpenWorld {
  const view = viewScene(document, scene);
  const world = buildWorld(view, definitions, options);
  const problems = [...findProblems(view), ...layerProblems(world, view)].map((problem) =>
    faultInScene(scene, problem),
  );
  return { world, definitions, problems, ...installSystems(world, definitions, load) };
}

/** Replaces a world's systems. On any fault, it keeps those that it has. */
export function installSystems(world: World, definitions: Definitions, load: LoadSystems): Installed {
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
