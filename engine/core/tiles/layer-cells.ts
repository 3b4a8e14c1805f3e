import { UsageError } from '../errors.ts';
import type { Rectangle } from '../geometry.ts';
import { EMPTY_CELL } from './cell.ts';
import { CellGrid, readLine } from './cells.ts';
import type { CellRange } from './grid.ts';
import { contentOf } from './read-tile-map.ts';
import type { TileMap } from './tile-map.ts';

/**
 * The cells of one layer: those of its tile map, under those of `TileLayer.changes`. That is a text, such as `4,7 2;5,7 .`,
 * because snapshots share a text where they would copy a list.
 */
export class LayerCells {
  /** The cells that differ from the map's. */
  readonly changed = new CellGrid();

  /** One cell to a line, each cell once, and none that is as the map has it, however they were written. */
  changes: string;

  /** Throws a UsageError if the changes do not fit the map. */
  constructor(
    readonly map: TileMap,
    changes: string,
  ) {
    const lines = new Map<string, string>();
    const set = (column: number, row: number, word: string | undefined) => {
      const isAsInMap = word === (map.cells.at(column, row) ?? EMPTY_CELL);
      this.changed.set(column, row, isAsInMap ? undefined : word);
      if (isAsInMap) lines.delete(`${column},${row}`);
      else lines.set(`${column},${row}`, `${column},${row} ${word}`);
    };
    try {
      for (const line of changes.split(';')) if (line.trim()) readLine(line, { set }, EMPTY_CELL);
      for (const word of this.changed.words) contentOf(map, word);
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`TileLayer.changes cannot be read. ${error.message}`) : error;
    }
    this.changes = [...lines.values()].join(';');
  }

  /** Holds every cell. Its left is beyond its right if there is none. */
  get range(): CellRange {
    return union(this.map.cells.range, this.changed.range);
  }

  /** Undefined for an empty cell. */
  at(column: number, row: number): string | undefined {
    const word = this.changed.at(column, row) ?? this.map.cells.at(column, row);
    return word === EMPTY_CELL ? undefined : word;
  }

  /** Visits each cell in `range` that is not empty, in no particular order. */
  each(visit: (column: number, row: number, word: string) => void, range: CellRange): void {
    const { changed } = this;
    this.map.cells.each((column, row, word) => changed.at(column, row) ?? visit(column, row, word), range);
    changed.each((column, row, word) => word === EMPTY_CELL || visit(column, row, word), range);
  }

  /** A cell that becomes what the map has is no longer among the changes. */
  set(column: number, row: number, word: string): void {
    if ((this.at(column, row) ?? EMPTY_CELL) === word) return;
    const { changed } = this;
    const before = changed.at(column, row);
    const isAsInMap = word === (this.map.cells.at(column, row) ?? EMPTY_CELL);
    changed.set(column, row, isAsInMap ? undefined : word);
    const line = (text: string) => `${column},${row} ${text}`;
    const others =
      before === undefined ? this.changes : `;${this.changes};`.replace(`;${line(before)};`, ';').slice(1, -1);
    this.changes = isAsInMap ? others : `${others}${others && ';'}${line(word)}`;
  }
}

function union(a: Rectangle, b: Rectangle): Rectangle {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}
