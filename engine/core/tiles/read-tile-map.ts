import { describe, type Path, UsageError, ValueError } from '../errors.ts';
import { isRecord } from '../json.ts';
import { type CellContent, parseCell } from './cell.ts';
import { CellGrid, readLine } from './cells.ts';
import { DRAWING_ORDERS, GRID_SHAPES } from './grid.ts';
import { TILE_MAP_VERSION, type TileMap } from './tile-map.ts';

type Check = (value: unknown, path: Path) => void;

const must =
  (wanted: string, fits: (value: unknown) => boolean): Check =>
  (value, path) => {
    if (!fits(value)) throw new ValueError(`must be ${wanted}, not ${describe(value)}.`, path);
  };
const oneOf = (...words: string[]) => must(`one of ${words.join(', ')}`, (value) => words.includes(value as string));
const text = must('text', (value) => typeof value === 'string');
const bool = must('true or false', (value) => typeof value === 'boolean');
const number = must('a number', Number.isFinite);
const size = must('a number above 0', (value) => Number.isFinite(value) && (value as number) > 0);
const color = must('a colour such as "#4488cc"', (value) => /^#[\da-f]{6}([\da-f]{2})?$/i.test(String(value)));
const record = must('an object', isRecord);

const members =
  (required: Record<string, Check>, optional: Record<string, Check> = {}): Check =>
  (value, path) => {
    record(value, path);
    for (const [key, check] of Object.entries({ ...required, ...optional })) {
      const member = (value as Record<string, unknown>)[key];
      if (member !== undefined || key in required) check(member, [...path, key]);
    }
  };
const listOf =
  (check: Check): Check =>
  (value, path) => {
    must('a list', Array.isArray)(value, path);
    (value as unknown[]).forEach((item, index) => check(item, [...path, index]));
  };
const byNumber =
  (check: Check): Check =>
  (value, path) => {
    record(value, path);
    for (const [key, item] of Object.entries(value as object)) {
      if (!/^(0|[1-9]\d{0,14})$/.test(key)) throw new ValueError(`takes numbers as keys, not ${describe(key)}.`, path);
      check(item, [...path, key]);
    }
  };

const meaning = { solid: bool, properties: record };
const placing = { x: number, y: number, offsetX: number, offsetY: number, drawWidth: size, drawHeight: size };
const frames = listOf(members({ tile: number, seconds: number }));
const stagger = { staggerAxis: oneOf('x', 'y'), staggerIndex: oneOf('odd', 'even'), side: number };
const checkFile = members(
  {
    grid: members(
      { shape: oneOf(...GRID_SHAPES), width: size, height: size },
      { ...stagger, order: oneOf(...DRAWING_ORDERS) },
    ),
  },
  {
    source: text,
    kinds: byNumber(members({ name: text }, { color, paintColor: color, ...meaning })),
    tiles: byNumber(
      members({ width: size, height: size }, { image: text, class: text, frames, ...placing, ...meaning }),
    ),
    rows: listOf(text),
  },
);

/** Throws a UsageError that names the place in the file and the cause, but not the file. */
export function readTileMap(source: string): TileMap {
  const { orreryTiles: version, ...file } = parse(source);
  if (typeof version !== 'number') throw new UsageError('It is not a tile map: it has no "orreryTiles".');
  if (version > TILE_MAP_VERSION) {
    throw new UsageError(`It has format ${version}, and this Orrery reads up to ${TILE_MAP_VERSION}. Update Orrery.`);
  }
  checkFile(file, []);
  const { rows = [], ...rest } = file as unknown as Omit<TileMap, 'cells'> & { rows?: string[] };
  const map = { ...rest, kinds: rest.kinds ?? {}, tiles: rest.tiles ?? {}, cells: new CellGrid() };
  const { side = 0, staggerAxis, width, height } = map.grid;
  if (side < 0 || side > (staggerAxis === 'x' ? width : height)) throw new UsageError('grid.side must fit in a cell.');
  for (const [key, tile] of Object.entries(map.tiles)) {
    const lost = tile.frames?.find((frame) => !map.tiles[frame.tile]);
    if (lost) throw new UsageError(`A frame of tile ${key} is tile ${lost.tile}, which the map lacks.`);
  }
  rows.forEach((line, index) => {
    try {
      readLine(line, map.cells);
    } catch (error) {
      throw error instanceof UsageError ? new UsageError(`rows[${index}]: ${error.message}`) : error;
    }
  });
  for (const word of map.cells.words) contentOf(map, word);
  return map;
}

/** Throws a UsageError if the word is no cell of this map. */
export function contentOf({ kinds, tiles }: Pick<TileMap, 'kinds' | 'tiles'>, word: string): CellContent {
  const content = parseCell(word);
  const lost = content.stamps.find(({ tile }) => !tiles[tile]);
  if (!lost && (content.kind === 0 || kinds[content.kind])) return content;
  const lack = lost ? `tile ${lost.tile}` : `kind ${content.kind}`;
  throw new UsageError(`The cell ${describe(word)} has ${lack}, which the map lacks.`);
}

function parse(source: string): Readonly<Record<string, unknown>> {
  try {
    const parsed: unknown = JSON.parse(source.replace(/^\uFEFF/, ''));
    return isRecord(parsed) ? parsed : {};
  } catch (error) {
    throw new UsageError(`It is not whole JSON. ${(error as Error).message}`);
  }
}
