import { own } from '../../core/json.ts';
import { TileMaps } from '../../core/tiles/tile-maps.ts';
import type { ProjectDocument } from '../../project/document.ts';
import type { Rename } from '../../project/edits/renames.ts';
import type { Fault } from '../../project/fault.ts';
import { MAIN_SCENE, viewRunning } from '../../project/scenes.ts';
import type { Definitions } from '../../project/world/definitions.ts';
import { checkedScenes, installSystems } from '../../project/world/open-world.ts';
import type { Sources } from '../../protocol/project-shapes.ts';
import type { Schedule } from '../../schedule/schedule.ts';
import type { World } from '../../schedule/world.ts';
import type { ProjectEdit } from './edit-log.ts';
import { Follower } from './follow-edit.ts';
import { DEFINING, elsewhereIn, loaderOf, type RunningProject, type ScriptHost } from './running-project.ts';

export interface Swapped extends RunningProject {
  /** Names the data that the new definitions have no place for. */
  readonly losses?: readonly string[];
  readonly guesses?: readonly Rename[];
}

/**
 * Gives a running world new scripts, definitions, scenes and tile maps, and keeps its entities: values follow each of the `edits`
 * that led to `latest`, and instances follow their configs. If the scripts have a fault, nothing changes.
 */
export function swapProject(
  running: RunningProject,
  latest: Sources,
  host: ScriptHost,
  edits: readonly ProjectEdit[] = [{ before: running.sources.document, after: latest.document }],
): Swapped {
  // Its layers may still name a map that the project has lost.
  const sources = { ...latest, assets: { ...running.sources.assets, ...latest.assets } };
  const load = loaderOf(sources, host);
  const away = elsewhereIn(running);
  function equip({ state }: World, definitions: Definitions): void {
    state.tileMaps = new TileMaps(sources.assets);
    state.scenes = checkedScenes(sources, definitions);
    // An older recording does not say which scene it started with.
    state.scene = away ?? sources.scene ?? MAIN_SCENE;
  }
  const keep = (faults: readonly Fault[], draft?: Schedule) => ({ ...running, faults, draft });
  const seen = away === undefined ? edits : edits.map((edit) => seenFrom(away, edit, sources.scene));
  const felt = seen.filter(({ before, after, renames }) => renames?.length || !sameDefinitions(before, after));
  const last = felt.pop();
  if (!last) {
    if (sameFiles(running.sources, sources)) return { ...keep([]), sources };
    const { schedule, faults } = installSystems(running.world, running.definitions, load);
    if (faults.length > 0) return keep(faults, schedule);
    equip(running.world, running.definitions);
    return { ...keep([]), sources };
  }

  const follower = new Follower(running.world);
  for (const edit of felt) follower.pass(edit);
  const { world, definitions, fill } = follower.prepare(last);
  const { schedule, faults } = installSystems(world, definitions, load);
  if (faults.length > 0) return keep(faults, schedule);
  fill();
  equip(world, definitions);
  return { sources, world, definitions, faults: [], losses: [...follower.losses], guesses: follower.guesses };
}

/** An edit that was made with the scene `open` open, as a world in `scene` feels it. Each scene has its own ids. */
function seenFrom(scene: string, edit: ProjectEdit, open = MAIN_SCENE): ProjectEdit {
  return {
    before: viewRunning(edit.before, open, scene),
    after: viewRunning(edit.after, open, scene),
    renames: edit.renames?.filter(({ of }) => of !== 'entity' && of !== 'spawner'),
  };
}

/** Whether a world that runs under `a` would run the same after a swap to `b`. */
export function sameProgram(a: Sources, b: Sources): boolean {
  return a === b || (sameDefinitions(a.document, b.document) && sameFiles(a, b));
}

function sameDefinitions(a: ProjectDocument, b: ProjectDocument): boolean {
  return DEFINING.every((key) => isSame(a[key], b[key]));
}

/** Scenes matter to a running world only if its scripts can start one. */
function sameScenes(a: Sources, b: Sources): boolean {
  if (!Object.values(b.scripts).some((text) => /\.(goTo|restart)\b/.test(text))) return true;
  return (['entities', 'spawners', 'scenes'] as const).every((key) => isSame(a.document[key], b.document[key]));
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function sameFiles(a: Sources, b: Sources): boolean {
  const keepsMaps = Object.entries(b.assets ?? {}).every(([path, text]) => own(a.assets, path) === text);
  return keepsMaps && scriptsText(a) === scriptsText(b) && sameScenes(a, b);
}

function scriptsText({ document, scripts }: Sources): string {
  return JSON.stringify([document.scripts, scripts]);
}
