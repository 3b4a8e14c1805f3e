import { expect, test } from 'vitest';
import { BRUCE, serve } from '../../engine/adapters/flecs/game.fixture.ts';
import { standIn } from '../../engine/adapters/flecs/stand-in.fixture.ts';
import { attached, lookAt } from './flecs.fixture.ts';
import { dialFlecs } from './flecs.ts';
import { ALL_ROWS, editorOf, until } from './game.fixture.ts';

const byName = (list) => Object.fromEntries(list.map((each) => [each.name, each]));

test('Flecs: pauses and slows a game, and gives it its own time scale back on leaving', async () => {
  const { game, call, follow, client } = await attached();
  await game.setTimeScale(0.5);
  const status = follow('status');
  await call('pause');
  await until(() =>
    expect(status.value).toMatchObject({ mode: 'paused', aboutPause: expect.stringMatching(/still run/) }),
  );
  const before = await game.positionOf('pond/nemo');
  expect(await game.positionOf('pond/nemo')).toEqual(before);
  await call('setSpeed', { speed: 4 });
  expect(await game.timeScale()).toBe(0);
  await call('play');
  expect(await game.timeScale()).toBe(2);
  await until(() => expect(status.value).toMatchObject({ mode: 'playing', speed: 4 }));
  await expect(call('setSpeed', { speed: 0 })).rejects.toThrow('A speed must be above 0.');
  await call('pause');
  client.close();
  await until(async () => expect(await game.timeScale()).toBe(0.5));
});

test('Flecs: yields to a time scale that the game sets, and plays a game that it finds paused', async () => {
  const { game, call, follow, client } = await attached();
  const status = follow('status');
  await call('setSpeed', { speed: 2 });
  await game.setTimeScale(0);
  await until(() => expect(status.value).toMatchObject({ mode: 'paused', speed: 1 }));
  await call('play');
  game.requests.length = 0;
  client.close();
  expect(await game.timeScale()).toBe(1);
  expect(game.requests.filter((request) => request.startsWith('PUT'))).toEqual([]);
});

test('Flecs: says what needs the stats module, and asks for no stats without it', async () => {
  const { game, ask, call } = await lookAt(await serve(standIn('4.1.6', { stats: false })));
  const { lacks } = await ask('status');
  for (const lack of [lacks.play, lacks.speed, lacks.profile]) expect(lack).toContain('ECS_IMPORT(world, FlecsStats)');
  await expect(call('pause')).rejects.toThrow('only if the game imports its stats module');
  expect([await ask('profile'), await ask('systemLoads')]).toEqual([null, {}]);
  expect(await ask('pending')).toMatchObject({ changeCount: 0 });
  expect(game.requests.filter((request) => request.includes('/stats/'))).toEqual([]);
});

test('Flecs: times each system by its phase, and counts its matches', async () => {
  const { ask, follow } = await attached();
  const { ticks, durations, timings, budget } = await ask('profile');
  expect(ticks).toEqual([...new Set(ticks)].sort((a, b) => a - b));
  expect([durations.length, budget]).toEqual([ticks.length, 1000 / 60]);
  const rows = timings.phases.map(({ phase, rows }) => [phase, rows.map(({ system }) => system)]);
  expect(rows).toEqual([
    ['OnUpdate', ['Drift']],
    ['PostUpdate', ['Heal']],
    ['Flecs itself', ['its own systems', undefined]],
  ]);
  expect(timings.phases[0].mean).toBeGreaterThan(0);
  expect(timings.phases[0].mean).toBeLessThan(timings.total.mean);
  const loads = follow('systemLoads');
  await until(() => expect(loads.value).toMatchObject({ Drift: { entities: 3 }, Heal: { entities: 0 } }));
});

test('Flecs: tells what a system reads and writes, and why one in a disabled phase is off', async () => {
  const { game, ask } = await attached();
  await game.rest('PUT', 'toggle/flecs/pipeline/OnUpdate', { enable: 'false' });
  expect(byName((await ask('graph')).graph.systems)).toMatchObject({
    Drift: { reads: [], writes: ['Position'], enabled: false, offBecause: 'phase OnUpdate is off' },
    Heal: { reads: ['Position'], writes: ['Health'], enabled: true },
  });
});

test('Flecs: tells the systems that match an entity, and the term that keeps it out of the others', async () => {
  const { ask, edit } = await attached();
  const { systems, terms } = await ask('explanation', { ref: BRUCE, query: 'Position, Fish, !Health' });
  expect(byName(systems)).toMatchObject({
    Drift: { matches: true, writes: ['Position'] },
    Heal: { matches: false, queries: [[{ text: 'Position($this|up ChildOf)', holds: false }]] },
  });
  expect(terms.map(({ text, holds }) => `${text} ${holds}`)).toEqual(['Position true', 'Fish false', '!Health true']);
  await edit({ op: 'flag', ref: BRUCE, flag: 'Disabled', on: true });
  const disabled = await ask('explanation', { ref: BRUCE, query: 'Fisk' });
  expect(disabled.terms).toBeUndefined();
  expect(byName(disabled.systems).Drift.queries[0].at(-1)).toEqual({ text: '!Disabled', holds: false });
  expect(await ask('explanation', { ref: 'pond.dory' })).toBeNull();
});

test('Flecs: names the system behind a deferred change, and those that may write in place', async () => {
  const { game, ask } = await attached();
  await game.put('pond', 'Position', { y: 1 });
  const { changes } = await ask('pending');
  expect(changes.map(({ refs, deed, by }) => `${refs} ${deed} ${by}`).sort()).toEqual([
    `${BRUCE} set Health Heal`,
    'pond.nemo set Health Heal',
  ]);
  const writesOf = (path) => ask('writes', { subject: { ref: BRUCE, path }, first: -16, count: 50 });
  expect((await writesOf('Health.hp')).writes).toMatchObject([
    { by: { kind: 'deferred', name: 'Heal' }, deed: 'set Health' },
  ]);
  expect(await writesOf('Position.x')).toMatchObject({
    total: 0,
    note: expect.stringMatching(/write it unseen: Drift\.$/),
  });
});

test('Flecs: stays attached when a capture cannot be read', async () => {
  const { ask, client } = await attached(
    (backend) => (method, url) =>
      url.startsWith('/commands/frame') ? { status: 200, body: '{"syncs":[{"entity":"a"b"}]}' } : backend(method, url),
  );
  expect((await ask('pending')).note).toContain('cannot be read');
  expect(client.health.state).toBe('ready');
});

test('Flecs: marks what is toggled off or inherited, and lists an entity by its doc name', async () => {
  const { game, ask } = await attached();
  for (const name of ['Armour', 'Scales', 'Carp']) await game.rest('PUT', `entity/pond/${name}`);
  await game.put('pond/Armour', 'CanToggle');
  await game.put('pond/Scales', '(OnInstantiate, Inherit)');
  await game.put('pond/Carp', 'pond.Scales');
  for (const id of ['pond.Armour', '(IsA, pond.Carp)']) await game.put('pond/nemo', id);
  await game.put('pond/nemo', '(flecs.doc.Description, flecs.core.Name)', { value: 'Captain' });
  const toggle = (enable) => game.rest('PUT', 'toggle/pond/nemo', { component: 'pond.Armour', enable });

  await toggle('false');
  const { held, values } = await ask('entity', { ref: 'pond.nemo' });
  expect(held).toEqual({ 'pond.Armour': { off: true }, 'pond.Scales': { from: 'pond.Carp', off: false } });
  expect(Object.keys(values).join()).not.toContain('|');
  await toggle('true');
  expect(Object.keys((await ask('entity', { ref: 'pond.nemo' })).held)).toEqual(['pond.Scales']);
  expect((await ask('tree', { ...ALL_ROWS, filter: 'capt' })).rows).toMatchObject([
    { key: 'pond.nemo', label: 'Captain' },
  ]);
});

test.each(['4.2.0', '5.0.0'])('Flecs: tries version %s, with a warning', async (version) => {
  const server = await serve(standIn(version));
  const { client, ask } = editorOf(dialFlecs(server.address));
  const logs = [];
  client.onLogs((entries) => logs.push(...entries));
  expect(await ask('tree', ALL_ROWS)).toMatchObject({ total: 1 });
  server.stop();
  expect(logs).toMatchObject([
    { level: 'warn', text: expect.stringContaining(`Flecs ${version}, and Orrery was made for 4.1`) },
  ]);
});
