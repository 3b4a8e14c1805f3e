import { describe, UsageError } from '../errors.ts';
import { EMPTY_CELL } from './cell.ts';
import type { CellRange } from './grid.ts';

/** Each is checked before anything of that size is made. */
export const CELL_LIMITS = {
  /** In one layer, counted in whole chunks wherever a chunk holds anything. */
  cells: 2 ** 24,
  /** The furthest column or row from 0. */
  reach: 1_000_000,
} as const;

const SHIFT = 4;
/** Cells are kept in square chunks with this many to a side, so that empty space costs nothing. */
const CHUNK = 1 << SHIFT;
const MASK = CHUNK - 1;
const CHUNKS_IN_ROW = 2 ** 18;

const keyOf = (column: number, row: number) => (row >> SHIFT) * CHUNKS_IN_ROW + (column >> SHIFT);
const placeOf = (column: number, row: number) => ((row & MASK) << SHIFT) | (column & MASK);

interface Chunk {
  readonly column: number;
  readonly row: number;
  /** Indexes into the words, by rows. */
  readonly cells: Uint32Array;
}

/** The cells of a layer, each as its word. Undefined stands for a cell that was never set. */
export class CellGrid {
  /** Holds every cell that was ever set. Its left is beyond its right while there is none. */
  readonly range = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity };
  private readonly chunks = new Map<number, Chunk>();
  private readonly known: (string | undefined)[] = [undefined];
  private readonly indexes = new Map<string | undefined, number>([[undefined, 0]]);

  /** Each word that was ever set, once. */
  get words(): string[] {
    return this.known.slice(1) as string[];
  }

  at(column: number, row: number): string | undefined {
    const { left, top, right, bottom } = this.range;
    if (!(column >= left && column <= right && row >= top && row <= bottom)) return undefined;
    return this.known[this.chunks.get(keyOf(column, row))?.cells[placeOf(column, row)] ?? 0];
  }

  /** Throws a UsageError beyond the limits. */
  set(column: number, row: number, word: string | undefined): void {
    if (word === undefined && this.at(column, row) === undefined) return;
    checkReach(column, row);
    const { range, indexes, known } = this;
    if (!indexes.has(word)) indexes.set(word, known.push(word) - 1);
    const chunk = this.chunks.get(keyOf(column, row)) ?? this.addChunk(column, row);
    chunk.cells[placeOf(column, row)] = indexes.get(word)!;
    range.left = Math.min(range.left, column);
    range.top = Math.min(range.top, row);
    range.right = Math.max(range.right, column);
    range.bottom = Math.max(range.bottom, row);
  }

  /** Visits the cells that are set, row by row and from the left. It costs no more than the chunks in `range` do. */
  each(visit: (column: number, row: number, word: string) => void, range: CellRange = this.range): void {
    const chunks = this.chunksIn(range);
    for (let first = 0, end = 0; first < chunks.length; first = end) {
      const top = chunks[first]!.row;
      while (chunks[end]?.row === top) end++;
      for (let row = Math.max(top, range.top); row <= Math.min(top + MASK, range.bottom); row++) {
        for (let index = first; index < end; index++) {
          const { column: left, cells } = chunks[index]!;
          for (let column = Math.max(left, range.left); column <= Math.min(left + MASK, range.right); column++) {
            const word = this.known[cells[placeOf(column, row)]!];
            if (word !== undefined) visit(column, row, word);
          }
        }
      }
    }
  }

  private chunksIn(range: CellRange): Chunk[] {
    const left = Math.max(range.left, this.range.left) & ~MASK;
    const top = Math.max(range.top, this.range.top) & ~MASK;
    const right = Math.min(range.right, this.range.right);
    const bottom = Math.min(range.bottom, this.range.bottom);
    if (!(left <= right && top <= bottom)) return [];
    if ((right - left + CHUNK) * (bottom - top + CHUNK) > this.chunks.size * CHUNK * CHUNK * 4) {
      const isInside = ({ column, row }: Chunk) => column >= left && column <= right && row >= top && row <= bottom;
      return [...this.chunks.values()].filter(isInside).sort((a, b) => a.row - b.row || a.column - b.column);
    }
    const found: Chunk[] = [];
    for (let row = top; row <= bottom; row += CHUNK) {
      for (let column = left; column <= right; column += CHUNK) {
        const chunk = this.chunks.get(keyOf(column, row));
        if (chunk) found.push(chunk);
      }
    }
    return found;
  }

  private addChunk(column: number, row: number): Chunk {
    if (this.chunks.size * CHUNK * CHUNK >= CELL_LIMITS.cells) {
      throw new UsageError(
        `A layer has room for ${CELL_LIMITS.cells.toLocaleString('en-US')} cells, and this has more.`,
      );
    }
    const chunk = { column: column & ~MASK, row: row & ~MASK, cells: new Uint32Array(CHUNK * CHUNK) };
    this.chunks.set(keyOf(column, row), chunk);
    return chunk;
  }
}

function checkReach(column: number, row: number): void {
  const { reach } = CELL_LIMITS;
  if (Math.abs(column) <= reach && Math.abs(row) <= reach) return;
  throw new UsageError(
    `The cell ${column},${row} is more than ${reach.toLocaleString('en-US')} cells from the origin.`,
  );
}

/**
 * Reads a line such as `4,7 3*1 . 2`: the column and row of its first cell, and then cells to the right, where `3*` repeats
 * one. `empty` is what an empty cell is set to. Throws a UsageError.
 */
export function readLine(line: string, cells: Pick<CellGrid, 'set'>, empty?: typeof EMPTY_CELL): void {
  const [start, ...runs] = line.trim().split(/\s+/);
  const address = /^(-?\d+),(-?\d+)$/.exec(start!);
  if (!address) throw new UsageError(`${describe(line)} does not start with a column and a row, such as "4,7".`);
  const row = +address[2]!;
  let column = +address[1]!;
  for (const run of runs) {
    const repeat = /^\d+(?=\*)/.exec(run)?.[0];
    const end = column + (repeat ? +repeat : 1);
    const text = repeat ? run.slice(repeat.length + 1) : run;
    const word = text === EMPTY_CELL ? empty : text;
    checkReach(end - 1, row);
    if (word !== undefined) for (; column < end; column++) cells.set(column, row, word);
    column = end;
  }
}

/** One line for each row that holds anything. */
export function linesOf(cells: CellGrid): string[] {
  const lines: string[] = [];
  let runs: [word: string, count: number][] = [];
  let start = '';
  let lineRow = NaN;
  let next = 0;
  const endLine = () => {
    if (runs.length > 0)
      lines.push([start, ...runs.map(([word, count]) => (count > 1 ? `${count}*${word}` : word))].join(' '));
    runs = [];
  };
  cells.each((column, row, word) => {
    if (word === EMPTY_CELL) return;
    if (row !== lineRow) {
      endLine();
      start = `${column},${row}`;
      lineRow = row;
    } else if (column > next) runs.push([EMPTY_CELL, column - next]);
    const last = runs.at(-1);
    if (last?.[0] === word) last[1]++;
    else runs.push([word, 1]);
    next = column + 1;
  });
  endLine();
  return lines;
}
