import { own } from '../../engine/core/json.ts';
import { fromBase64 } from '../../engine/core/saving/portable.ts';
import { isTileMap } from '../../engine/core/tiles/tile-map.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';
import type { PackedGame } from '../../engine/project/export/packed-game.ts';
import { viewScene } from '../../engine/project/scenes.ts';
import { runScripts } from '../../engine/project/scripts/modules.ts';
import { buildWorld } from '../../engine/project/world/build-world.ts';
import { defineProject } from '../../engine/project/world/definitions.ts';
import { Schedule } from '../../engine/schedule/schedule.ts';
import type { World } from '../../engine/schedule/world.ts';

export function filesOfGame({ texts, binaries }: PackedGame): ProjectFiles {
  const decoded = Object.entries(binaries).map(([path, text]) => [path, fromBase64(text)] as const);
  return new Map<string, string | Uint8Array>([...Object.entries(texts), ...decoded]);
}

/** The project was checked when it was exported, so the page carries no checks. */
export function worldOfGame({ document, scene, texts, scripts }: PackedGame): World {
  const definitions = defineProject(document);
  const assets = Object.fromEntries(Object.entries(texts).filter(([path]) => isTileMap(path)));
  const world = buildWorld(viewScene(document, scene), definitions, { assets, scene });
  const sources = Object.fromEntries(Object.keys(scripts).map((path) => [path, texts[path]!]));
  const setting = { sources, definitions, world, console };
  world.systems.set(new Schedule(runScripts(document.scripts ?? [], setting, (path) => own(scripts, path)!)));
  return world;
}
