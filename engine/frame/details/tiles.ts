import { TileLayer } from '../../core/built-ins.ts';
import { UsageError } from '../../core/errors.ts';
import { areaOfRange } from '../../core/tiles/grid.ts';
import type { Described, DetailKind } from './kind.ts';

/** It holds no cells but the changed ones. The page asks for the map once for each `version`. */
export interface TilesDetail extends Described {
  readonly kind: 'tiles';
  readonly asset: string;
  /** Empty where there is no map to draw. */
  readonly version: string;
  readonly changes: string;
  readonly color: number;
  /** Why there is none. */
  readonly problem?: string;
}

const NO_BOX = { left: 0, top: 0, right: 0, bottom: 0 };

export const TILES: DetailKind<typeof TileLayer, TilesDetail> = {
  trait: TileLayer,
  describe({ asset, changes }, { world, entity, look: { color } }) {
    const blank = { kind: 'tiles', box: NO_BOX, asset, version: '', changes, color } as const;
    try {
      const cells = world.tiles.layers.cellsOf(entity);
      if (!cells) return blank;
      const { range, map } = cells;
      const box = areaOfRange(map.grid, range.left <= range.right ? range : NO_BOX);
      return { ...blank, box, version: world.state.tileMaps.get(asset).version };
    } catch (error) {
      if (error instanceof UsageError) return { ...blank, problem: error.message };
      throw error;
    }
  },
};
