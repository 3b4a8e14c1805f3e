import { addressAt } from '../../../engine/core/tiles/grid.ts';
import type { DetailOf } from '../../../engine/frame/details/kinds.ts';
import { drawnCells } from '../tiles/layer-pictures.ts';
import type { Painter } from './painter.ts';

export const TILES: Painter<DetailOf<'tiles'>> = {
  draw: (layer, painting) => painting.layers?.draw(layer, painting),
  covers(layer, point) {
    const cells = drawnCells.get(layer);
    if (!cells) return false;
    const { column, row } = addressAt(cells.map.grid, point);
    return cells.at(column, row) !== undefined;
  },
};
