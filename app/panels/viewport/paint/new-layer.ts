import { TILE_MAP_ENDING } from '../../../../engine/core/tiles/tile-map.ts';
import { blankMap } from '../../../../engine/project/edits/paint.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { withFile } from '../../../state/project/snapshot.ts';
import { useViewSettings } from '../view-settings.ts';
import { freeMapStem } from '../../../state/project/tile-maps.ts';

const FOLDER = 'assets/';

/** Adds an empty layer behind the entities, whose cells are the squares of the viewport's grid. */
export function addLayer(): Promise<void> {
  return entityEditor().insert('Add a tile layer', (snapshot) => {
    const stem = freeMapStem(snapshot, `${FOLDER}level`);
    const asset = stem + TILE_MAP_ENDING;
    const traits = { Transform: {}, Appearance: { layer: -1 }, TileLayer: { asset } };
    return {
      snapshot: withFile(snapshot, asset, blankMap(useViewSettings.getState().gridSize)),
      entities: [{ id: stem.slice(FOLDER.length), traits }],
    };
  });
}
