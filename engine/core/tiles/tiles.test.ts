import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { system } from '../../index.ts';
import { ChildOf, TileLayer, Transform } from '../built-ins.ts';
import { GRIDS, mapOf, worldOf } from './tiles.fixture.ts';

const ROOM = ['########', '#      #', '#  H c #', '#      #', '########'];
const room = (pose?) => worldOf({ room: mapOf(ROOM) }, pose);

describe('reading and setting', () => {
  test('a cell gives its name, class, properties and middle, through the parents of its layer', () => {
    const { world, tiles, layers } = room({ x: 5 });
    world.add(layers[0], ChildOf({ target: world.spawn(Transform({ x: 100, y: 200, scaleX: 2, scaleY: 2 })) }));
    const coin = { name: 'coin', class: 'coin', properties: { worth: 5, tags: ['gold'] }, solid: false };
    expect(tiles.at({ x: 211, y: 241 })).toEqual({ ...coin, layer: layers[0], column: 5, row: 2, x: 220, y: 250 });
    expect(tiles.at({ x: 110, y: 200 })).toMatchObject({ name: 'wall', class: '', solid: true });
    expect(tiles.at({ x: 109.9, y: 200 })).toBeUndefined();
    expect(tiles.at({ x: NaN, y: 200 })).toBeUndefined();
    expect(() => tiles.at({ x: 211, y: 241 }).properties.tags.push('x')).toThrow(TypeError);
  });

  test('art in front does not hide a cell that has a name, unless its layer is asked for', () => {
    const { tiles, layers } = worldOf({ walls: mapOf(['# ']), art: mapOf(['gg']) });
    expect(tiles.at({ x: 5, y: 5 }).name).toBe('wall');
    expect(tiles.at({ x: 15, y: 5 }).layer).toBe(layers[1]);
    expect(tiles.at({ x: 5, y: 5 }, 'art').name).toBe('');
    expect(tiles.at({ x: 15, y: 5 }, layers[0])).toBeUndefined();
    expect(() => tiles.at({ x: 0, y: 0 }, 'wals')).toThrow('No tile layer is named "wals". Did you mean "walls"?');
  });

  test('only the cells that differ from the map are in the world', () => {
    const { world, tiles, layers } = room();
    const changes = () => world.get(layers[0], TileLayer).changes;
    tiles.set({ x: 5, y: 5 }, null);
    tiles.set({ x: 15, y: 15 }, 'coin');
    tiles.set({ x: -15, y: 15 }, 'ladder');
    expect(changes()).toBe('0,0 .;1,1 :7;-2,1 2');
    expect([5, 15].map((at) => tiles.at({ x: at, y: at })?.name)).toEqual([undefined, 'coin']);
    tiles.set({ x: 5, y: 5 }, 'wall');
    tiles.set({ x: 15, y: 15 }, null);
    expect(changes()).toBe('-2,1 2');
    expect(() => tiles.set({ x: 0, y: 0 }, 'lader')).toThrow('No tile layer has cells named "lader". Did you mean');
  });

  test('a cell is set in the level that it lies in', () => {
    const { world, tiles, layers } = worldOf({ first: mapOf(ROOM), second: mapOf(ROOM) });
    world.set(layers[1], Transform, { x: 80 });
    for (const x of [15, 95]) tiles.set({ x, y: 15 }, 'wall');
    expect(layers.map((layer) => world.get(layer, TileLayer).changes)).toEqual(['1,1 1', '1,1 1']);
  });

  test('changes that were typed or loaded count, and a fault in them names the layer', () => {
    const { world, tiles, layers } = room();
    const saved = world.save();
    world.set(layers[0], TileLayer, { changes: ' 1,1 3*2; 2,1 1' });
    tiles.set({ x: 35, y: 15 }, null);
    expect(world.get(layers[0], TileLayer).changes).toBe('1,1 2;2,1 1');
    world.load(saved);
    expect(tiles.at({ x: 15, y: 15 })).toBeUndefined();
    world.set(layers[0], TileLayer, { changes: '1,1 5' });
    expect(() => tiles.at({ x: 0, y: 0 })).toThrow(/The layer #1.0 has no cells. TileLayer.changes .* kind 5/);
  });

  test('a system declares TileLayer, and cannot be parallel', () => {
    const run = (spec) => {
      const { world } = room();
      const dig = ({ world }) => world.tiles.set({ x: 5, y: 5 }, world.tiles.at({ x: 5, y: 5 }) && null);
      world.addSystems([system({ name: 'dig', run: dig, ...spec })]);
      world.tick(1 / 60);
      return world.tiles.at({ x: 5, y: 5 });
    };
    expect(() => run({})).toThrow('System "dig" read TileLayer but does not declare it.');
    expect(() => run({ reads: [TileLayer] })).toThrow('System "dig" wrote TileLayer but only reads TileLayer.');
    expect(() => run({ writes: [TileLayer], parallel: true })).toThrow('is parallel, so it cannot use world.tiles');
    expect(run({ writes: [TileLayer] })).toBeUndefined();
  });
});

describe('a moving box', () => {
  const box = { x: 25, y: 25, width: 8, height: 10 };

  test('stops at solid cells however fast it is, and says which', () => {
    const moved = room().tiles.move(box, 1e6, -1e6);
    expect(moved).toMatchObject({ x: 66, y: 15, hitX: { column: 7, row: 2 }, hitY: { column: 6, row: 0 } });
    expect(room().tiles.move(box, 1, 2)).toEqual({ x: 26, y: 27, hitX: undefined, hitY: undefined });
  });

  test('can be told what is solid', () => {
    const { tiles } = room();
    expect(tiles.move(box, 100, 0, ['wall', 'ladder']).x).toBe(26);
    expect(tiles.move(box, 100, 0, (cell) => cell.properties.worth > 0).x).toBe(46);
    expect(() => tiles.move(box, 1, 0, ['wall', 'walll'])).toThrow('Did you mean "wall"?');
    expect(() => tiles.move({ x: 1, y: 1 }, 1, 0)).toThrow('world.tiles.move needs a number for width, not undefined.');
  });

  test('gets out of a cell that it starts in', () => {
    expect(room().tiles.move({ ...box, x: 9 }, 5, 0).x).toBe(14);
  });

  test('slides along a floor without catching on its seams, though its place is rounded to f32', () => {
    const slides = (origin, height) => {
      const { tiles } = room({ x: origin, y: origin });
      let at = { x: origin + 20, y: origin + 25 };
      for (let step = 0; step < 30; step++) {
        const moved = tiles.move({ ...at, width: 7.3, height }, 1.1, 9);
        expect(moved.hitX).toBeUndefined();
        if (step > 1) expect(moved.hitY.row).toBe(4);
        at = { x: Math.fround(moved.x), y: Math.fround(moved.y) };
      }
    };
    const sizes = fc.double({ min: 0, max: 19, noNaN: true });
    fc.assert(fc.property(fc.float({ min: -20000, max: 20000, noNaN: true }), sizes, slides), { seed: 1, numRuns: 60 });
  });
});

describe('a ray', () => {
  test('gives the point, the distance and the side that it meets', () => {
    const { tiles } = room();
    const hit = tiles.ray({ x: 25, y: 25 }, { x: 1e9, y: 25 });
    expect(hit).toMatchObject({ y: 25, normal: { x: -1, y: 0 }, cell: { column: 7, row: 2 } });
    expect([hit.x, hit.distance].map(Math.round)).toEqual([70, 45]);
    expect(tiles.ray({ x: 25, y: 25 }, { x: 69, y: 25 })).toBeUndefined();
    expect(tiles.ray({ x: 25, y: 25 }, { x: 69, y: 25 }, 'coin').x).toBe(50);
    expect(tiles.ray({ x: 5, y: 5 }, { x: 25, y: 25 })).toMatchObject({ distance: 0, normal: { x: 0, y: 0 } });
  });

  test('slips through no seam and no corner, and can leave a wall that it starts on', () => {
    const { tiles } = room();
    expect(tiles.ray({ x: 20, y: 20 }, { x: 20, y: 90 }).y).toBe(40);
    expect(tiles.ray({ x: 20, y: 40 }, { x: 25, y: 15 })).toBeUndefined();
    const corner = worldOf({ corner: mapOf([' #', '# ']) }).tiles;
    expect(corner.ray({ x: 3, y: 3 }, { x: 17, y: 17 })).toMatchObject({ x: 10, y: 10 });
  });
});

describe.each(GRIDS)('in a grid that is $shape, turned and mirrored', (grid) => {
  const pictures = fc.array(fc.stringMatching(/^[# ]{8}$/), { minLength: 8, maxLength: 8 });
  const poses = fc.record({ rotation: fc.constantFrom(0, 0, 0.7), scaleX: fc.constantFrom(1, -1.5) });
  const coordinate = fc.integer({ min: -900, max: 1200 }).map((tenths) => tenths / 10 + 0.013);
  const points = fc.record({ x: coordinate, y: coordinate.map((y) => y + 0.021) });
  const along = (from, to, share) => ({ x: from.x + (to.x - from.x) * share, y: from.y + (to.y - from.y) * share });
  const shares = Array.from({ length: 100 }, (_, index) => index / 100);

  test('a ray passes only through empty cells, and ends on a wall', () => {
    const agrees = (picture, pose, from, to) => {
      const { tiles } = worldOf({ map: mapOf(picture, grid) }, pose);
      const hit = tiles.ray(from, to);
      expect(tiles.at(from)).toEqual(hit?.distance === 0 ? hit.cell : undefined);
      if (hit?.distance === 0) return;
      expect(shares.filter((share) => tiles.at(along(from, hit ?? to, share)))).toEqual([]);
      if (hit) expect(tiles.at({ x: hit.x - hit.normal.x * 1e-6, y: hit.y - hit.normal.y * 1e-6 })).toEqual(hit.cell);
    };
    fc.assert(fc.property(pictures, poses, points, points, agrees), { seed: 1, numRuns: 60 });
  });

  test('a box that starts clear of walls stays clear', () => {
    const staysClear = (picture, pose, start, steps) => {
      const { tiles } = worldOf({ map: mapOf(picture, grid) }, pose);
      const touches = ({ x, y }, half) =>
        [-half, half].some(
          (side) =>
            tiles.ray({ x: x - half, y: y + side }, { x: x + half, y: y + side }) ||
            tiles.ray({ x: x + side, y: y - half }, { x: x + side, y: y + half }),
        );
      fc.pre(!touches(start, 2));
      let at = start;
      for (const step of steps) {
        const moved = tiles.move({ x: at.x, y: at.y, width: 4, height: 4 }, step.x - at.x, step.y - at.y);
        expect(touches(moved, 1.99)).toBe(false);
        if (moved.hitY) expect(touches(moved, 2.01)).toBe(true);
        at = { x: Math.fround(moved.x), y: Math.fround(moved.y) };
      }
    };
    const walks = fc.array(points, { minLength: 8, maxLength: 8 });
    fc.assert(fc.property(pictures, poses, points, walks, staysClear), { seed: 1, numRuns: 60 });
  });
});
