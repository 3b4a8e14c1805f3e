import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import type { Recipe } from '../../../engine/project/document.ts';
import { decodeImage } from '../../render/images.ts';
import { entityEditor } from '../entities/editor.ts';
import { currentDocument, useProject } from '../project/project.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { UsageError } from '../../../engine/core/errors.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { imageTraits } from '../entities/standing.ts';
import { getAt } from '../../../engine/project/edits/paths.ts';
import { writtenChildren } from '../../../engine/project/members.ts';
import { chooseSpatial } from '../world/dimensions.ts';

async function traitsFor(path: string, at: WorldPoint): Promise<Recipe['traits']> {
  if (isTileMap(path) && at.z !== undefined)
    throw new UsageError(`${path} is a tile map, which only the flat view shows.`);
  if (isTileMap(path)) return { Transform: { x: at.x, y: at.y }, TileLayer: { asset: path } };
  const image = await decodeImage(path, useProject.getState().snapshot.files.get(path) ?? '');
  return imageTraits(path, { width: image.naturalWidth, height: image.naturalHeight }, at);
}

/** Of the configs that name the model, the one that its import made has its name, unless that has been changed since. */
function configOfModel(path: string): string {
  const names = Object.entries(currentDocument().configs ?? {}).flatMap(([name, config]) => {
    const recipes = [config, ...[...writtenChildren(config)].map(([child]) => child)];
    return recipes.some(({ traits }) => getAt(traits, ['Mesh', 'model', 'asset']) === path) ? name : [];
  });
  const config = names.find((name) => name === stemOf(path)) ?? names[0];
  if (config !== undefined) return config;
  throw new UsageError(`No config shows ${path}. Import it again, or choose one of its meshes under Mesh.model.`);
}

/** A place in the flat view means nothing in three dimensions, so from there it goes to the origin. */
function placeModel(path: string, at: WorldPoint): void {
  const config = configOfModel(path);
  chooseSpatial(true);
  entityEditor().create(config, at.z === undefined ? { x: 0, y: 0, z: 0 } : at);
}

const stemOf = (path: string) => path.replace(/^.*\/#*|(\.tiles)?\.\w+$/g, '');

/** Makes an entity that shows one of the project's images, tile maps or models. */
export async function placeAsset(path: string, at: WorldPoint): Promise<void> {
  try {
    if (isModel(path)) return placeModel(path, at);
    const traits = await traitsFor(path, at);
    const id = stemOf(path) || 'image';
    await entityEditor().insert(`Place ${path}`, (snapshot) => ({ snapshot, entities: [{ id, traits }] }));
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
