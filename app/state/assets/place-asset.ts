import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import type { Place } from '../../../engine/frame/frame.ts';
import type { Recipe } from '../../../engine/project/document.ts';
import { decodeImage } from '../../render/images.ts';
import { entityEditor } from '../entities/editor.ts';
import { useProject } from '../project/project.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { UsageError } from '../../../engine/core/errors.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { imageTraits } from '../entities/standing.ts';

async function traitsFor(path: string, at: Place): Promise<Recipe['traits']> {
  if (isModel(path)) throw new UsageError(`${path} is a model. Drag in the config that its import made.`);
  if (isTileMap(path) && at.z !== undefined)
    throw new UsageError(`${path} is a tile map, which only the flat view shows.`);
  if (isTileMap(path)) return { Transform: { x: at.x, y: at.y }, TileLayer: { asset: path } };
  const image = await decodeImage(path, useProject.getState().snapshot.files.get(path) ?? '');
  return imageTraits(path, { width: image.naturalWidth, height: image.naturalHeight }, at);
}

/** Makes an entity that shows one of the project's images or tile maps. */
export async function placeAsset(path: string, at: Place): Promise<void> {
  try {
    const traits = await traitsFor(path, at);
    const id = path.replace(/^.*\/#*|(\.tiles)?\.\w+$/g, '') || 'image';
    await entityEditor().insert(`Place ${path}`, (snapshot) => ({ snapshot, entities: [{ id, traits }] }));
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
