import * as bit from 'bitecs';
import * as koota from 'koota';
import * as miniplex from 'miniplex';
import { describe, expect, onTestFinished, test } from 'vitest';
import { fromBitecs } from '../../engine/attach-bitecs.ts';
import { fromKoota } from '../../engine/attach-koota.ts';
import { fromMiniplex } from '../../engine/attach-miniplex.ts';
import { ALL_ROWS, attached, EVERYWHERE, until } from './game.fixture.ts';

/** The same small game on each engine. `tagged` asks the engine's own query, which a careless write would leave behind. */
const GAMES = {
  koota() {
    const world = koota.createWorld();
    onTestFinished(() => world.destroy());
    const Position = koota.trait({ x: 0, y: 0 });
    const Health = koota.trait({ left: 0 });
    const Enemy = koota.trait();
    return {
      adapter: fromKoota(world, { Position, Health, Enemy }),
      spawn: (x, left) => world.spawn(Position({ x }), ...(left ? [Health({ left }), Enemy] : [])),
      despawn: (entity) => entity.destroy(),
      x: (entity) => entity.get(Position).x,
      move: (entity, by) => entity.set(Position, { x: entity.get(Position).x + by }),
      tagged: () => world.query(Enemy).length,
      placed: () => world.query(Position).length,
    };
  },
  bitECS() {
    const world = bit.createWorld();
    const Position = { x: new Float32Array(9), y: new Float32Array(9) };
    const Health = { left: [] };
    const Enemy = {};
    return {
      adapter: fromBitecs(world, { Position, Health, Enemy }),
      spawn(x, left) {
        const eid = bit.addEntity(world, Position, ...(left ? [Health, Enemy] : []));
        Position.x[eid] = x;
        if (left) Health.left[eid] = left;
        return eid;
      },
      despawn: (eid) => bit.removeEntity(world, eid),
      x: (eid) => Position.x[eid],
      move: (eid, by) => (Position.x[eid] += by),
      tagged: () => bit.query(world, [Enemy]).length,
      placed: () => bit.query(world, [Position]).length,
    };
  },
  miniplex() {
    const world = new miniplex.World();
    const enemies = world.with('Enemy').connect();
    const placed = world.with('Position').connect();
    return {
      adapter: fromMiniplex(world),
      spawn: (x, left) => world.add({ Position: { x, y: 0 }, ...(left && { Health: { left }, Enemy: true }) }),
      despawn: (entity) => world.remove(entity),
      x: (entity) => entity.Position.x,
      move: (entity, by) => (entity.Position.x += by),
      tagged: () => enemies.size,
      placed: () => placed.size,
    };
  },
};

const matching = async (editor, query) =>
  (await editor.ask('matches', { query, first: 0, count: 9 })).rows.map(({ ref }) => ref);

describe.each(Object.keys(GAMES))('%s', (engine) => {
  test('entities are listed, queried, drawn, edited, spawned and despawned', async () => {
    const game = GAMES[engine]();
    const friend = game.spawn(1);
    game.spawn(2, 30);
    const editor = await attached(game.adapter);
    const [ref, foe] = await matching(editor, 'Position');
    expect(await matching(editor, 'Enemy, Health.left > 5')).toEqual([foe]);
    expect((await editor.ask('entity', { ref: foe })).view.traits).toEqual({
      Position: { x: 2, y: 0 },
      Health: { left: 30 },
      Enemy: {},
    });
    expect([...(await editor.ask('scene', EVERYWHERE)).x]).toEqual([1, 2]);

    await editor.set(ref, 'Position', { x: 8 });
    expect(game.x(friend)).toBe(8);
    await expect(editor.set(ref, 'Position', { x: 'far' })).rejects.toThrow('Position.x must be a number');
    await expect(editor.set(ref, 'Health', { left: 1 })).rejects.toThrow(`${ref} no longer has Health.`);
    await editor.call('edit', { op: 'add', ref, trait: 'Enemy' });
    expect(game.tagged()).toBe(2);
    expect(await editor.call('editMatches', { query: 'Enemy', edit: { op: 'remove', trait: 'Enemy' } })).toBe(2);
    expect(game.tagged()).toBe(0);
    const made = await editor.call('edit', { op: 'spawn' });
    await editor.call('setTransforms', { changes: [[made, { x: 5, y: 6 }]] });
    expect(await matching(editor, 'Position.y > 5')).toEqual([made]);
    await editor.call('despawn', { refs: [foe, made] });
    expect(game.placed()).toBe(1);
    await expect(editor.call('step')).rejects.toThrow('The game has not handed its systems to attach().');
  });

  test('a write to the dead never reaches the next owner of its id', async () => {
    const game = GAMES[engine]();
    const doomed = game.spawn(1, 30);
    const editor = await attached(game.adapter);
    const [ref] = await matching(editor, 'Position');
    const writing = editor.set(ref, 'Position', { x: 99 });
    game.despawn(doomed);
    const heir = game.spawn(2);
    await expect(writing).rejects.toThrow(`"${ref}" is no longer in the world.`);
    expect(game.x(heir)).toBe(2);
    await until(async () => expect(await matching(editor, 'Position.x > 1')).toHaveLength(1));
    expect(await matching(editor, 'Position')).not.toContain(ref);
  });

  test('systems that are handed over are paused, stepped, timed, and named as writers', async () => {
    const game = GAMES[engine]();
    const entity = game.spawn(0);
    const systems = { walk: (by) => game.move(entity, by), idle() {}, leap: () => game.move(entity, 100) };
    const editor = await attached(game.adapter, { systems });
    const [ref] = await matching(editor, 'Position');
    await editor.ask('entity', { ref });
    const plots = editor.follow('plots', { watches: [{ ref, path: 'Position.x' }], buckets: 9 });
    await until(() => expect(plots.value).toBeDefined());
    editor.game.tick(1);
    await editor.call('pause');
    editor.game.tick(2);
    game.move(entity, 1000);
    await editor.call('stepSystem');
    expect(game.x(entity)).toBe(1103);
    await editor.set(ref, 'Position', { x: 0 });
    await editor.call('step');
    const { writes } = await editor.ask('writes', { subject: { ref, path: 'Position.x' }, first: 0, count: 9 });
    expect(writes.map(({ by, to }) => `${by.name} ${to}`).reverse()).toEqual([
      'walk 1',
      'leap 101',
      'the game 1101',
      'walk 1103',
      'user 0',
      'leap 100',
    ]);
    expect((await editor.ask('profile')).timings.phases[0].rows.map(({ system }) => system)).toEqual([
      'walk',
      'idle',
      'leap',
    ]);
    await until(() => expect(plots.value.plots[0].plot.most).toEqual([0, 1101, 100]));

    editor.game.detach();
    editor.game.tick(5);
    expect(game.x(entity)).toBe(205);
  });
});

test("a bitECS component that is added to a reused id does not keep the last owner's values", async () => {
  const game = GAMES.bitECS();
  game.despawn(game.spawn(1, 30));
  game.spawn(2);
  const editor = await attached(game.adapter);
  await editor.call('edit', { op: 'add', ref: '1', trait: 'Health' });
  expect((await editor.ask('entity', { ref: '1' })).values.Health).toEqual({ left: 0 });
  expect((await editor.ask('schema')).traits.Position.fields).toEqual({ x: { type: 'f32' }, y: { type: 'f32' } });
});

test("schemas follow the values, and edits keep the game's own objects", async () => {
  class Vector {
    x = 1;
    y = 2;
  }
  const world = new miniplex.World();
  const mesh = new Map();
  const boss = world.add({ name: 'Boss', body: { at: new Vector(), mesh }, route: [1, 2], asleep: true });
  const { at } = boss.body;
  const minion = world.add({ follows: boss, asleep: false, body: { at: { x: 0, y: 0, z: 3 } } });
  const editor = await attached(fromMiniplex(world));
  const view = editor.follow('entity', { ref: '1' });
  await until(() =>
    expect(view.value.values).toEqual({
      name: { value: 'Boss' },
      body: { at: { x: 1, y: 2, z: 'NaN' }, mesh: expect.anything() },
      route: { value: [1, 2] },
      asleep: { value: true },
    }),
  );
  expect((await editor.ask('tree', ALL_ROWS)).rows[0]).toMatchObject({ key: '1', label: 'Boss' });
  expect((await editor.ask('status')).axes).toEqual({ x: 'body.at.x', y: 'body.at.y' });
  expect((await editor.ask('entity', { ref: '2' })).values.follows).toEqual({ value: '1' });

  await editor.set('1', 'body', { at: { x: 7 } });
  await editor.set('1', 'route', { value: [5] });
  await editor.set('2', 'follows', { value: '2' });
  expect([boss.body.at === at, at.x, boss.body.mesh === mesh, boss.route, minion.follows === minion]).toEqual([
    true,
    7,
    true,
    [5],
    true,
  ]);
  await expect(editor.set('1', 'body', { at: { y: 9, z: 1 } })).rejects.toThrow('This entity has no body.at.z');
  expect(at.y).toBe(2);
  await editor.call('edit', { op: 'remove', ref: '2', trait: 'body' });
  await expect(editor.call('edit', { op: 'add', ref: '2', trait: 'body' })).rejects.toThrow('only the game can add it');

  await editor.set('1', 'route', { value: [5, 6] });
  await editor.call('setAxes', { x: 'route.value[1]', y: 'route.value[0]' });
  await editor.call('setTransforms', { changes: [['1', { x: 8 }]] });
  expect([boss.route, [...(await editor.ask('scene', EVERYWHERE)).x]]).toEqual([[5, 8], [8]]);
  await expect(editor.call('setAxes', { x: 'name.value', y: 'body.at.x' })).rejects.toThrow('two numbers of one trait');
});
