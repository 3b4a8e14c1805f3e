import { World } from '../../index.ts';
import { Appearance, Name, TileLayer, Transform } from '../built-ins.ts';
import { CellGrid } from './cells.ts';
import { writeTileMap } from './write-tile-map.ts';

export const SQUARES = { shape: 'orthogonal', width: 10, height: 10 };
export const GRIDS = [
  SQUARES,
  { shape: 'isometric', width: 20, height: 10 },
  { shape: 'staggered', width: 20, height: 10 },
  { shape: 'staggered', width: 20, height: 10, staggerAxis: 'x', staggerIndex: 'even' },
  { shape: 'hexagonal', width: 14, height: 12, side: 6 },
  { shape: 'hexagonal', width: 15, height: 13, side: 7, staggerAxis: 'x' },
];

const WORDS = { '#': '1', H: '2', c: ':7', g: ':8h' };

/** The text of a map that is drawn with `#` for a wall, `H` for a ladder, `c` for a coin's tile and `g` for plain art. */
export function mapOf(picture, grid = SQUARES) {
  const cells = new CellGrid();
  picture.forEach((line, row) => [...line].forEach((mark, column) => cells.set(column, row, WORDS[mark])));
  const kinds = { 1: { name: 'wall', color: '#ff0000', solid: true }, 2: { name: 'ladder', color: '#00ff00' } };
  const art = { image: 'assets/sheet.png', width: 10, height: 10 };
  const tiles = { 7: { ...art, class: 'coin', properties: { worth: 5, tags: ['gold'] } }, 8: { ...art, x: 10 } };
  return writeTileMap({ grid, kinds, tiles, cells });
}

/** A world with a layer for each map, named by its key, the first at the back. */
export function worldOf(maps, pose = {}) {
  const world = new World({
    assets: Object.fromEntries(Object.entries(maps).map(([name, text]) => [`${name}.tiles.json`, text])),
  });
  const layers = Object.keys(maps).map((value, layer) =>
    world.spawn(Transform(pose), Name({ value }), Appearance({ layer }), TileLayer({ asset: `${value}.tiles.json` })),
  );
  return { world, tiles: world.tiles, layers };
}
