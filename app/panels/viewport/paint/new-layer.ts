import { TILE_MAP_ENDING } from '../../../../engine/core/tiles/tile-map.ts';
import { freeName } from '../../../../engine/project/edits/free-name.ts';
import { blankMap } from '../../../../engine/project/edits/paint.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { withFile } from '../../../state/project/snapshot.ts';
import { useViewSettings } from '../view-settings.ts';

/** Adds an empty layer behind the entities, whose cells are the squares of the viewport's grid. */
export function addLayer(): Promise<void> {
  return entityEditor().insert('Add a tile layer', (snapshot) => {
    const pathOf = (id: string) => `assets/${id}${TILE_MAP_ENDING}`;
    const taken = new Set([...snapshot.files.keys()].map((path) => path.toLowerCase()));
    const id = freeName('level', (id) => taken.has(pathOf(id)));
    const traits = { Transform: {}, Appearance: { layer: -1 }, TileLayer: { asset: pathOf(id) } };
    return {
      snapshot: withFile(snapshot, pathOf(id), blankMap(useViewSettings.getState().gridSize)),
      entities: [{ id, traits }],
    };
  });
}
