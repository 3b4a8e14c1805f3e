import { linesOf } from './cells.ts';
import { TILE_MAP_VERSION, type TileMap } from './tile-map.ts';

/** Each kind, tile and row has a line of its own, so that an edit is a small diff. Members that it does not know are kept. */
export function writeTileMap({ cells, kinds, tiles, ...head }: TileMap): string {
  const member = ([key, value]: [string, unknown]) => `${JSON.stringify(key)}: ${JSON.stringify(value)}`;
  const block = (name: string, brackets: string, lines: string[]) => {
    const inside = lines.length > 0 ? `\n    ${lines.join(',\n    ')}\n  ` : '';
    return `"${name}": ${brackets[0]}${inside}${brackets[1]}`;
  };
  const given = Object.entries({ orreryTiles: TILE_MAP_VERSION, ...head }).filter(([, value]) => value !== undefined);
  const rows = linesOf(cells).map((line) => JSON.stringify(line));
  const members = [
    ...given.map(member),
    block('kinds', '{}', Object.entries(kinds).map(member)),
    block('tiles', '{}', Object.entries(tiles).map(member)),
    block('rows', '[]', rows),
  ];
  return `{\n  ${members.join(',\n  ')}\n}\n`;
}
