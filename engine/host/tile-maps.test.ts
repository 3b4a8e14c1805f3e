import { expect, test } from 'vitest';
import { mapOf } from '../core/tiles/tiles.fixture.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

const PATH = 'assets/room.tiles.json';
const DIG = `system({ name: 'dig', writes: [TileLayer, Score], run({ world, tick }) {
  if (world.tiles.at({ x: tick * 10 - 5, y: 5 })) world.set(Score, { value: world.get(Score).value + 1 });
  world.tiles.set({ x: tick * 10 - 5, y: 5 }, null);
} })`;
const BASE = sourcesOf(DIG, {
  prelude: "import { TileLayer } from './orrery.gen';",
  entities: [{ id: 'room', traits: { Transform: {}, TileLayer: { asset: PATH } } }],
});
const sourcesWith = (line) => ({ ...BASE, assets: { [PATH]: mapOf([line]) } });
const walls = ({ session }) =>
  [0, 1, 2, 3, 4, 5].map((at) => (session.world.tiles.at({ x: at * 10, y: 0 }) ? '#' : ' ')).join('');

test('cells that a script changed are rewound', () => {
  const run = sessionOf(sourcesWith('######'));
  run.step(4);
  expect(walls(run)).toBe('    ##');
  run.call('seek', { tick: 1 });
  expect(walls(run)).toBe(' #####');
  run.step(2);
  expect(walls(run)).toBe('   ###');
});

test('a running world takes a changed map and keeps its own changes, and its past and its recording keep the old map', () => {
  const run = sessionOf(sourcesWith('######'));
  run.step(1);
  run.load(sourcesWith('### # '));
  run.step(1);
  expect(walls(run)).toBe('  # # ');
  const text = run.call('exportRecording', null);

  const other = sessionOf(BASE);
  other.load(other.call('readRecording', { text }));
  other.call('openRecording', { text });
  expect(other.hash()).toBe(run.hash());
  for (const each of [run, other]) {
    each.call('seek', { tick: 0 });
    expect(walls(each)).toBe('######');
    expect(each.call('tileMap', { path: PATH }).text).toBe(mapOf(['######']));
  }
});

test('a running world keeps a map that the project has lost', () => {
  const run = sessionOf(sourcesWith('######'));
  run.step(1);
  run.load({ ...BASE, assets: {} });
  run.step(1);
  expect(walls(run)).toBe('  ####');
});

test('a missing or damaged map is a problem that names its layer and its file, until it is mended', () => {
  const run = sessionOf({ ...BASE, assets: { 'assets/rom.tiles.json': mapOf([]) } });
  const message = `The layer room has no cells. There is no tile map "${PATH}". Did you mean "assets/rom.tiles.json"?`;
  expect(run.session.status.faults).toEqual([{ message, path: ['entities', 0, 'traits', 'TileLayer'] }]);
  expect(run.call('tileMap', { path: PATH })).toBeNull();
  run.load({ ...BASE, assets: { [PATH]: '{}' } });
  expect(() => run.step()).toThrow(`The tile map ${PATH} cannot be read. It is not a tile map`);
  run.load(sourcesWith('# #'));
  expect(run.session.status.faults).toEqual([]);
  expect(walls(run)).toBe('# #   ');
});

test('cells that are painted into a running world join those that its scripts set, and are replayed', () => {
  const run = sessionOf(sourcesWith('###'));
  run.step(1);
  run.edit({ op: 'paint', ref: 'room', cells: '4,0 2*1' });
  run.step(1);
  run.call('seek', { tick: 0 });
  expect(walls(run)).toBe('###   ');
  run.step(2);
  expect(walls(run)).toBe('  # ##');
  expect(run.ask('tileLayers')).toMatchObject([
    { ref: 'room', asset: PATH, area: { left: 0, right: 60 }, hasNames: true },
  ]);
});
