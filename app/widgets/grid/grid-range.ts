export interface CellAddress {
  readonly row: number;
  readonly column: number;
}

/** Both ends are in it. */
export interface GridRange {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

export interface GridSize {
  readonly rows: number;
  readonly columns: number;
}

export function rangeBetween(a: CellAddress, b: CellAddress): GridRange {
  return {
    top: Math.min(a.row, b.row),
    left: Math.min(a.column, b.column),
    bottom: Math.max(a.row, b.row),
    right: Math.max(a.column, b.column),
  };
}

export function isInRange({ top, left, bottom, right }: GridRange, { row, column }: CellAddress): boolean {
  return row >= top && row <= bottom && column >= left && column <= right;
}

export function mapRange<T>({ top, left, bottom, right }: GridRange, map: (spot: CellAddress) => T): T[][] {
  return Array.from({ length: bottom - top + 1 }, (_, down) =>
    Array.from({ length: right - left + 1 }, (_, across) => map({ row: top + down, column: left + across })),
  );
}

export function within({ rows, columns }: GridSize, { row, column }: CellAddress): CellAddress {
  return { row: Math.max(0, Math.min(rows - 1, row)), column: Math.max(0, Math.min(columns - 1, column)) };
}

/** Where a key leads from a cell; undefined for one that is no move. `far` goes to the edge. */
export function spotAfter(
  key: string,
  { row, column }: CellAddress,
  size: GridSize,
  page: number,
  far: boolean,
): CellAddress | undefined {
  const step = far ? Infinity : 1;
  const spots: Record<string, CellAddress> = {
    ArrowUp: { row: row - step, column },
    ArrowDown: { row: row + step, column },
    ArrowLeft: { row, column: column - step },
    ArrowRight: { row, column: column + step },
    PageUp: { row: row - page, column },
    PageDown: { row: row + page, column },
    Home: { row: far ? 0 : row, column: 0 },
    End: { row: far ? Infinity : row, column: Infinity },
  };
  return spots[key] && within(size, spots[key]);
}

/** The next cell in reading order, or the one before. Undefined past either end, where Tab leaves the grid. */
export function spotBeside(
  { row, column }: CellAddress,
  { rows, columns }: GridSize,
  backwards: boolean,
): CellAddress | undefined {
  const index = row * columns + column + (backwards ? -1 : 1);
  return index >= 0 && index < rows * columns
    ? { row: Math.floor(index / columns), column: index % columns }
    : undefined;
}
