import { type Path } from '../../core/errors.ts';
import type { Assets } from '../../core/tiles/tile-maps.ts';
import type { ProjectDocument, Recipe } from '../document.ts';
import type { Fault } from '../fault.ts';
import { writtenChildren } from '../members.ts';

type HasFile = (path: string) => boolean;

const IMAGE = /"image"\s*:\s*("(?:[^"\\\p{Cc}]|\\["\\/]|\\u[\da-f]{4})+")/giu;

const lackOf = (path: string) => `The project has no image ${path}.`;

/** A warning for each image that tile maps name and the project lacks, at the first place that names it. */
export function missingTileImages(maps: Assets, hasFile: HasFile): Fault[] {
  const warnings = new Map<string, Fault>();
  for (const [file, text] of Object.entries(maps)) {
    for (const { 1: quoted, index } of text.matchAll(IMAGE)) {
      const path = JSON.parse(quoted!) as string;
      if (hasFile(path) || warnings.has(path)) continue;
      const line = text.slice(0, index).split('\n').length;
      warnings.set(path, { message: `${lackOf(path)} Its tiles are not drawn.`, place: { file, line } });
    }
  }
  return [...warnings.values()];
}

/** The same for the sprites of the configs and of one scene. */
export function missingSprites(document: ProjectDocument, hasFile: HasFile): Fault[] {
  const warnings = new Map<string, Fault>();
  function check(heir: Recipe, root: Path) {
    for (const [{ traits }, steps] of [[heir, []] as [Recipe, Path], ...writtenChildren(heir)]) {
      const sprite = traits?.Appearance?.sprite;
      if (typeof sprite !== 'string' || sprite === '' || hasFile(sprite) || warnings.has(sprite)) continue;
      const path = [...root, ...steps, 'traits', 'Appearance', 'sprite'];
      warnings.set(sprite, { message: `${lackOf(sprite)} A plain shape is drawn in its place.`, path });
    }
  }
  for (const [name, config] of Object.entries(document.configs ?? {})) check(config, ['configs', name]);
  document.entities?.forEach((entity, index) => check(entity, ['entities', index]));
  return [...warnings.values()];
}
