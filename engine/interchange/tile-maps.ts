// What the formats share in making tile layers.
import { UsageError } from '../core/errors.ts';
import { CELL_LIMITS } from '../core/tiles/cells.ts';
import { TILE_MAP_ENDING, type TileMap } from '../core/tiles/tile-map.ts';
import { writeTileMap } from '../core/tiles/write-tile-map.ts';
import { formatCount, formatSize, LIMITS } from '../project/limits.ts';
import { fileNameFor } from './assets/file-assets.ts';
import type { Draft } from './draft.ts';
import { baseName } from './sources.ts';

const SOLID = /wall|solid|colli|block|obstacle/i;
const GROUND = /ground|platform|terrain|rock|stone|dirt|brick/i;
const OPEN = /water|lava|ladder|spike|one.?way|back|non.?solid|no.?colli|empty|^air$|trigger|shadow|deco/i;

/** Whether a name says that things cannot pass. */
export const saysSolid = (name: string) => SOLID.test(name) && !OPEN.test(name);

/** The same for a value of an IntGrid, which is solid in a layer of collisions unless it says otherwise. */
export function isSolidKind(name: string, layer: string): boolean {
  return !OPEN.test(name) && (SOLID.test(name) || GROUND.test(name) || saysSolid(layer));
}

export interface LayerName {
  /** The same at every import. */
  readonly key: string;
  /** The path of the file that holds it. */
  readonly file: string;
  readonly name: string;
  /** For a file of several levels. */
  readonly level?: string;
}

/** Makes the assets of one file's tile layers. */
export class TileMapAssets {
  private counted = 0;
  private inLayer = 0;

  constructor(private readonly draft: Draft) {}

  /** To be called before a block of cells is read. Throws a UsageError beyond the limits. */
  count(columns: number, rows: number): void {
    if (![columns, rows].every((length) => Number.isInteger(length) && length >= 0)) {
      throw new UsageError('its size is not a number of cells');
    }
    this.inLayer += columns * rows;
    if (this.inLayer > CELL_LIMITS.cells) {
      throw new UsageError(
        `it has ${formatCount(this.inLayer)} cells, and the limit is ${formatCount(CELL_LIMITS.cells)}`,
      );
    }
    this.counted += columns * rows;
    if (this.counted > LIMITS.importedCells) {
      throw new UsageError(`the layers of one file may have ${formatCount(LIMITS.importedCells)} cells in all`);
    }
  }

  /**
   * Gives the asset's path. `read` throws a UsageError for damaged data, which is reported. Then, or if it gives nothing, what
   * an earlier import brought stays as it is.
   */
  add({ key, file, name, level }: LayerName, read: () => Omit<TileMap, 'source'> | undefined): string | undefined {
    const { draft } = this;
    if (!draft.canGive('TileLayer', 'Tile layers')) return undefined;
    this.inLayer = 0;
    try {
      const map = read();
      const text = map && writeTileMap({ source: draft.file, ...map });
      if (!text) return draft.assets.keep(key);
      if (new Blob([text]).size > LIMITS.fileSize)
        throw new UsageError(`it would take more than ${formatSize(LIMITS.fileSize)}`);
      const steps = [draft.stem, level ? `${level}-${name}` : name || 'layer'].map(fileNameFor);
      return draft.assets.put(key, `assets/${steps.join('/')}${TILE_MAP_ENDING}`, text);
    } catch (error) {
      if (!(error instanceof UsageError)) throw error;
      const cause = error.message.replace(/^[A-Z]/, (first) => first.toLowerCase()).replace(/\.$/, '');
      const kept = draft.assets.keep(key);
      const layer = `The layer ${JSON.stringify(name)}${level ? ` of ${level}` : ''} in ${baseName(file)}`;
      draft.leftOut.add(`${layer}, as ${cause}.${kept ? ' It stays as it was last imported.' : ''}`);
      return kept;
    }
  }
}
