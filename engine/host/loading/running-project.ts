import { type Fault, ProjectError } from '../../project/fault.ts';
import { MAIN_SCENE } from '../../project/scenes.ts';
import type { ScriptSetting } from '../../project/scripts/modules.ts';
import { loadScripts } from '../../project/scripts/scripts.ts';
import { defineProject, type Definitions } from '../../project/world/definitions.ts';
import { type LoadSystems, openView } from '../../project/world/open-world.ts';
import type { Sources } from '../../protocol/project-shapes.ts';
import type { Schedule } from '../../schedule/schedule.ts';
import type { World } from '../../schedule/world.ts';

/** A project's world, with what it was made from. */
export interface RunningProject {
  readonly sources: Sources;
  readonly world: World;
  readonly definitions: Definitions;
  /** The latest schedule that could be drawn, if it is not the one that runs. */
  readonly draft?: Schedule;
  /** What holds back Play, or why the latest swap failed. */
  readonly faults: readonly Fault[];
}

export const DEFINING = ['settings', 'traits', 'flags', 'resources', 'events', 'configs'] as const;

export type ScriptHost = Pick<ScriptSetting, 'console' | 'onLoad'>;

/** An `earlier` start lends its definitions if they and the scripts are unchanged, which makes a large world sooner. */
export function startProject(sources: Sources, host: ScriptHost, earlier?: RunningProject): RunningProject {
  const { document, assets, scene } = sources;
  const kept =
    earlier?.sources.scripts === sources.scripts &&
    DEFINING.every((key) => earlier.sources.document[key] === document[key]);
  const definitions = kept ? earlier.definitions : defineProject(document);
  const load = loaderOf(sources, host);
  const { world, schedule, problems, faults } = openView(document, load, { assets, scene }, definitions);
  return {
    sources,
    world,
    definitions,
    draft: faults.length > 0 ? schedule : undefined,
    faults: [...problems, ...faults],
  };
}

/** The scene that the world is in, unless that is the one it started with. */
export function elsewhereIn({ world, sources }: RunningProject): string | undefined {
  return world.scene() === (sources.scene ?? MAIN_SCENE) ? undefined : world.scene();
}

export function loaderOf({ document, scripts: sources, stuck }: Sources, host: ScriptHost): LoadSystems {
  return (world, definitions) => {
    if (stuck) throw new ProjectError([stuck]);
    return loadScripts(document.scripts ?? [], { ...host, sources, definitions, world });
  };
}
