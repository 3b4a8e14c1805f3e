import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import type { Recipe } from '../../../engine/project/document.ts';
import { decodeImage } from '../../render/images.ts';
import { entityEditor } from '../entities/editor.ts';
import { useProject } from '../project/project.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';

async function traitsFor(path: string): Promise<Recipe['traits']> {
  if (isTileMap(path)) return { TileLayer: { asset: path } };
  const image = await decodeImage(path, useProject.getState().snapshot.files.get(path) ?? '');
  return { Appearance: { shape: 'rectangle', width: image.naturalWidth, height: image.naturalHeight, sprite: path } };
}

/** Makes an entity that shows one of the project's images or tile maps. */
export async function placeAsset(path: string, { x, y }: Point): Promise<void> {
  try {
    const traits = { Transform: { x, y }, ...(await traitsFor(path)) };
    const id = path.replace(/^.*\/#*|(\.tiles)?\.\w+$/g, '') || 'image';
    await entityEditor().insert(`Place ${path}`, (snapshot) => ({ snapshot, entities: [{ id, traits }] }));
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}
