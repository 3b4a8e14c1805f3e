import { expect, it } from 'vitest';
import { blankMap } from '../edits/paint.ts';
import { findAllProblems } from './problems.ts';
import { withTileMapProblems } from './tile-map-problems.ts';

const layer = (asset) => ({ traits: { Transform: {}, TileLayer: { asset } } });

it('finds missing and damaged tile maps in every scene, through configs and children too', () => {
  const document = {
    orrery: 1,
    configs: { Room: { children: { floor: layer('bad.tiles.json') } }, Unused: layer('old.tiles.json') },
    entities: [
      { id: 'fine', ...layer('fine.tiles.json') },
      { id: 'blank', ...layer('') },
    ],
    scenes: {
      cave: {
        entities: [
          { id: 'walls', ...layer('gone.tiles.json') },
          { id: 'room', config: 'Room' },
        ],
      },
    },
  };
  const find = withTileMapProblems({ 'fine.tiles.json': blankMap(16), 'bad.tiles.json': '{' });
  expect(
    findAllProblems(document, find).map(({ path, message }) => `${path.slice(0, 4).join('.')}: ${message}`),
  ).toEqual([
    expect.stringContaining(
      'scenes.cave.entities.0: The layer walls has no cells. There is no tile map "gone.tiles.json".',
    ),
    expect.stringContaining(
      'scenes.cave.entities.1: The layer room/floor has no cells. The tile map bad.tiles.json cannot be read.',
    ),
  ]);
});
