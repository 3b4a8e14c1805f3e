import type { Assets } from '../../core/tiles/tile-maps.ts';
import type { ProjectDocument } from '../document.ts';
import { getAt } from '../edits/paths.ts';
import type { Fault } from '../fault.ts';
import { FILE_FIELDS, type FileKind, fileKindOf } from '../file-fields.ts';
import { writtenRecipes } from './written-recipes.ts';

type HasFile = (path: string) => boolean;

const IMAGE = /"image"\s*:\s*("(?:[^"\\\p{Cc}]|\\["\\/]|\\u[\da-f]{4})+")/giu;

const noImage = (path: string) => `The project has no image ${path}.`;

/** A warning for each image that tile maps name and the project lacks, at the first place that names it. */
export function missingTileImages(maps: Assets, hasFile: HasFile): Fault[] {
  const warnings = new Map<string, Fault>();
  for (const [file, text] of Object.entries(maps)) {
    for (const { 1: quoted, index } of text.matchAll(IMAGE)) {
      const path = JSON.parse(quoted!) as string;
      if (hasFile(path) || warnings.has(path)) continue;
      const line = text.slice(0, index).split('\n').length;
      warnings.set(path, { message: `${noImage(path)} Its tiles are not drawn.`, place: { file, line } });
    }
  }
  return [...warnings.values()];
}

const WARNINGS: Partial<Record<FileKind, (path: string) => string>> = {
  sprite: (path) => `${noImage(path)} A plain shape is drawn in its place.`,
  texture: (path) => `${noImage(path)} The material is drawn without it.`,
  panorama: (path) => `${noImage(path)} The environment gives no light.`,
  sound: (path) => `The project has no sound ${path}. Nothing is heard in its place.`,
  model: (path) => `The project has no model ${path}. Import it again, or choose another.`,
};

/** The same for the sprites, textures, panoramas, models and sounds of the configs and of one scene. */
export function missingFiles(document: ProjectDocument, hasFile: HasFile): Fault[] {
  const warnings = new Map<string, Fault>();
  const fields = [...FILE_FIELDS.keys()].flatMap((name) => {
    const field = name.split('.');
    const kind = fileKindOf(document, field);
    const warn = kind && WARNINGS[kind];
    return warn ? { field, warn } : [];
  });
  for (const { recipe, root, steps } of writtenRecipes(document)) {
    const { traits } = recipe;
    for (const { field, warn } of fields) {
      const file = traits?.[field[0]!] && getAt(traits, field);
      if (typeof file !== 'string' || file === '' || hasFile(file) || warnings.has(file)) continue;
      warnings.set(file, { message: warn(file), path: [...root, ...steps, 'traits', ...field] });
    }
  }
  return [...warnings.values()];
}
