// What a game and the editor show of each other: the selection, names, colours and the first view.
import * as miniplex from 'miniplex';
import { expect, test } from 'vitest';
import { fromMiniplex } from '../../engine/adapters/miniplex.ts';
import { trait, World } from '../../engine/index.ts';
import { ALL_ROWS, attached, EVERYWHERE, until } from './game.fixture.ts';

const Card = trait('Card', { cost: 'i32', name: 'string' });
const WORLDS = {
  Orrery() {
    const world = new World();
    return { world, add: (name) => world.spawn(Card({ name })) };
  },
  miniplex() {
    const world = new miniplex.World();
    return { world: fromMiniplex(world), add: (name) => world.add({ Card: { cost: 0, name } }) };
  },
};

test.each(Object.keys(WORLDS))(
  '%s: entities are named by their data, and the selection goes both ways',
  async (engine) => {
    const { world, add } = WORLDS[engine]();
    const ace = add('Ace');
    const heard = [];
    const { game, call, ask, follow, client } = await attached(world, { onSelect: (entities) => heard.push(entities) });
    const [row] = (await ask('tree', ALL_ROWS)).rows;
    expect(row).toMatchObject({ label: 'Ace', name: row.key });
    await call('selected', { refs: [row.key, 'nobody'] });
    await call('selected', { refs: [row.key] });
    expect(heard).toEqual([[ace]]);
    expect(heard[0][0]).toBe(ace);

    game.select(add('King'));
    const status = follow('status');
    await until(() => expect(status.value.picked.turn).toBe(1));
    expect((await ask('entity', { ref: status.value.picked.refs[0] })).values.Card.name).toBe('King');
    client.close();
    await until(() => expect(heard.at(-1)).toEqual([]));
  },
);

test("another engine's names reach the inspector, a query's rows and a comparison, for the dead too", async () => {
  const world = new miniplex.World();
  const [zed, ace, jack] = ['Zed', 'Ace', 'Jack'].map((name) => world.add({ Card: { cost: 0, name } }));
  const play = () => [zed.Card.cost++, ace.Card.cost++, world.remove(jack)];
  const { game, ask, call } = await attached(fromMiniplex(world), { systems: { play } });
  game.tick();
  await call('pause');
  expect((await ask('entity', { ref: '1' })).name).toBe('Zed');
  const { rows } = await ask('matches', { query: 'Card', sort: { path: '', descending: false }, first: 0, count: 9 });
  expect(rows.map(({ label }) => label)).toEqual(['Ace · 2', 'Zed · 1']);
  const { list } = await ask('comparison', { from: 0 });
  expect(list.map(({ name, kind }) => `${name} ${kind}`).sort()).toEqual([
    'Ace changed',
    'Jack despawned',
    'Zed changed',
  ]);
});

test.each([
  ['position.z', (index) => ({ x: index, y: index === 0 ? 50 : 0, z: index })],
  ['position.y', (index) => ({ x: index, y: index, z: 0 })],
])('a flat world opens with %s down the screen, and a colour for each kind', async (y, positionOf) => {
  const world = new miniplex.World();
  for (let index = 0; index < 6; index++)
    world.add({ position: positionOf(index), [index % 2 ? 'foe' : 'friend']: true });
  const { ask } = await attached(fromMiniplex(world));
  expect((await ask('status')).axes).toEqual({ x: 'position.x', y });
  expect(new Set((await ask('scene', EVERYWHERE)).color).size).toBe(2);
});

test('a game with no systems is scrubbed, and goes on from its present', async () => {
  const world = new miniplex.World();
  const { at } = world.add({ at: { x: 1, y: 0 } });
  const { call, ask, follow, set } = await attached(fromMiniplex(world));
  const [{ key: ref }] = (await ask('tree', ALL_ROWS)).rows;
  const entity = follow('entity', { ref });
  const timeline = follow('timeline');
  at.x = 2;
  await until(() => expect(entity.value.values.at.x).toBe(2));
  await call('seek', { tick: 0 });
  at.x = 3;
  await until(() => expect([entity.value.values.at.x, timeline.value.inPast]).toEqual([1, true]));
  await expect(set(ref, 'at', { x: 9 })).rejects.toThrow('read-only');
  await call('seek', { tick: timeline.value.last });
  await until(() => expect(entity.value.values.at.x).toBe(3));
  expect((await ask('status')).mode).toBe('playing');
});

test('a second attach of a world, as after a hot update, takes the place of the first', async () => {
  const world = new miniplex.World();
  world.add({ fuel: 1 });
  const { relay, game: first, follow } = await attached(fromMiniplex(world), { systems: { old() {} } });
  const graph = follow('graph');
  const systems = () => graph.value?.graph.systems.map(({ name }) => name);
  await until(() => expect(systems()).toEqual(['old']));

  relay.offer(fromMiniplex(world), { systems: { renewed() {} } });
  await until(() => expect(systems()).toEqual(['renewed']));

  first.detach();
  relay.offer(fromMiniplex(new miniplex.World()));
  await relay.look('Game (2)').ready();
  expect(systems()).toEqual(['renewed']);
});
