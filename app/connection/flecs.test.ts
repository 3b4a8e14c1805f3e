import { expect, onTestFinished, test } from 'vitest';
import { BRUCE, serve } from '../../engine/adapters/flecs/game.fixture.ts';
import { addressOf } from '../../engine/adapters/flecs/greeting.ts';
import { standIn } from '../../engine/adapters/flecs/stand-in.fixture.ts';
import { attached, lookAt } from './flecs.fixture.ts';
import { findFlecs } from './flecs.ts';
import { ALL_ROWS, EVERYWHERE, until } from './game.fixture.ts';

const keysOf = ({ rows }) => rows.map(({ key }) => key);

test('Flecs: lists the entities under their parents, without its definitions, and filters them', async () => {
  const { ask, call } = await attached();
  const tree = await ask('tree', ALL_ROWS);
  expect(keysOf(tree)).not.toEqual(expect.arrayContaining([expect.stringMatching(/^(flecs|Position|Drift)/)]));
  const bruce = tree.rows.find(({ key }) => key === BRUCE);
  expect(bruce).toMatchObject({ label: 'Mr. Bruce', depth: 1, traits: ['Position', '(Likes, pond.nemo)'] });
  expect(tree.rows[bruce.parent]).toMatchObject({ key: 'pond', children: 2, open: true });
  expect(keysOf(await ask('tree', { ...ALL_ROWS, toggled: ['pond'] }))).not.toContain(BRUCE);
  const revealed = await call('reveal', { key: BRUCE, filter: '', toggled: ['pond'] });
  expect(revealed).toEqual({ index: tree.rows.indexOf(bruce), toggled: [] });

  const filtered = async (filter) => keysOf(await ask('tree', { ...ALL_ROWS, filter }));
  expect(await filtered('mr. b')).toEqual([BRUCE]);
  expect(await filtered('fish')).toEqual(['Fish', 'pond.nemo']);
  expect(await filtered('Position, (Likes, *)')).toEqual([BRUCE]);
});

test('Flecs: takes values, tags, pairs and the Disabled flag', async () => {
  const { game, ask, set, edit } = await attached();
  expect((await ask('entity', { ref: 'pond.nemo' })).values).toMatchObject({ Position: { y: 0.1 }, Fish: {} });
  await set(BRUCE, 'Position', { y: 55 });
  expect(await game.positionOf('pond/Mr. Bruce')).toMatchObject({ y: 55 });
  await edit({ op: 'add', ref: BRUCE, trait: 'Fish' });
  await edit({ op: 'remove', ref: 'pond.nemo', trait: 'Fish' });
  expect(await game.matches('Fish')).toEqual(['Mr. Bruce']);

  await set(BRUCE, '(Likes, pond.nemo)', { target: 'pond' });
  await edit({ op: 'add', ref: BRUCE, trait: '(Likes, …)' });
  expect((await ask('entity', { ref: BRUCE })).values['(Likes, …)']).toEqual({ target: null });
  await set(BRUCE, '(Likes, …)', { target: BRUCE });
  await edit({ op: 'flag', ref: BRUCE, flag: 'Disabled', on: true });
  const { view, values } = await ask('entity', { ref: BRUCE });
  expect(Object.keys(values).sort()).toEqual(['(Likes, pond)', `(Likes, ${BRUCE})`, 'Fish', 'Position']);
  expect(view.flags).toEqual(['Disabled']);
  expect(await game.matches('Fish')).toEqual([]);
  expect(Object.keys((await ask('schema')).traits)).toEqual(expect.arrayContaining(Object.keys(values)));
});

test('Flecs: an edit shows at once, and no reading from before it takes it back', async () => {
  const held: (() => void)[] = [];
  let holding = false;
  const { game, follow, set, client } = await attached((backend) => async (method, url) => {
    const answer = await backend(method, url);
    if (holding) await new Promise<void>((release) => held.push(release));
    return answer;
  });
  const seen = [];
  client.watch('entities', { refs: [BRUCE] }, ([{ values }]) => seen.push(values.Position.y));
  await until(() => expect(seen).toContain(40));
  holding = true;
  await until(() => expect(held).not.toEqual([]));
  const done = set(BRUCE, 'Position', { y: 55 });
  await until(() => expect(seen).toContain(55));
  holding = false;
  for (const release of held) release();
  await done;
  const debugView = follow('entity', { ref: BRUCE });
  await game.put('pond/Mr. Bruce', 'Position', { y: 56 });
  await until(() => expect([seen.at(-1), debugView.value?.values.Position.y]).toEqual([56, 56]));
  expect(seen.slice(seen.indexOf(55))).not.toContain(40);
  const reads = game.requests.filter((request) => request.startsWith('GET'));
  expect(new Set(reads).size, 'URLs, which Flecs caches by').toBe(reads.length);
});

test('Flecs: refuses what would harm the game, and an edit of an id that has a new owner', async () => {
  const { game, edit, set, ask } = await attached();
  const first = await edit({ op: 'spawn' });
  await edit({ op: 'despawn', ref: first });
  const second = await edit({ op: 'spawn' });
  onTestFinished(() => game.rest('DELETE', `entity/${second.split('v')[0]}`));
  expect(second.split('v')[0]).toBe(first.split('v')[0]);
  expect(await ask('entity', { ref: first })).toBeNull();

  game.requests.length = 0;
  await expect(edit({ op: 'add', ref: first, trait: 'Fish' })).rejects.toThrow('is no longer in the world.');
  await expect(edit({ op: 'despawn', ref: 'Position' })).rejects.toThrow('Position is a definition');
  await expect(edit({ op: 'despawn', ref: 'Fish' })).rejects.toThrow('Fish is or holds a definition');
  await expect(set(BRUCE, 'Position', { y: 'far' })).rejects.toThrow('Position.y');
  await expect(set(BRUCE, '(Likes, pond.nemo)', { target: 'dory' })).rejects.toThrow('The game has no entity "dory".');
  expect(game.requests.filter((request) => !request.startsWith('GET'))).toEqual([]);
});

test('Flecs: answers its own queries by the window, sorts them, edits their matches and places its faults', async () => {
  const { game, ask, call } = await attached();
  const query = 'Position, (ChildOf, pond)';
  const matches = (request) => ask('matches', { query, first: 0, count: 10, ...request });
  expect(await matches({ first: 1, count: 1 })).toMatchObject({ total: 2, first: 1, rows: [{}] });
  const { columns, rows } = await matches({ sort: { path: 'Position.y', descending: true } });
  expect(columns.map(({ path }) => path)).toEqual(['Position.x', 'Position.y']);
  expect(rows.map(({ ref, values }) => [ref, values[1]])).toEqual([
    [BRUCE, 40],
    ['pond.nemo', 0.1],
  ]);
  expect((await matches({ query: '(Likes, *)' })).rows).toMatchObject([{ ref: BRUCE, values: ['pond.nemo'] }]);

  const message = "Flecs says: unresolved identifier 'Fisk'.";
  expect(await matches({ query: 'Position, Fisk' })).toEqual({ fault: { message, span: { start: 10, end: 14 } } });
  expect((await matches({ query: 'Position, (Likes' })).fault.span).toEqual({ start: 15, end: 16 });
  const offer = await call('completeQuery', { text: 'Position, !fi', cursor: 13 });
  expect(offer).toEqual({ span: { start: 11, end: 13 }, items: [{ text: 'Fish', kind: 'trait' }] });

  expect(await call('editMatches', { query, edit: { op: 'set', trait: 'Position', values: { y: 7 } } })).toBe(2);
  expect(await game.positionOf('pond/nemo')).toMatchObject({ y: 7 });
});

test('Flecs: draws, picks, moves and plots entities by the fields that it guesses or is given', async () => {
  const { game, ask, call } = await attached();
  expect((await ask('status')).axes).toEqual({ x: 'Position.x', y: 'Position.y' });
  const scene = await ask('scene', { ...EVERYWHERE, selected: [BRUCE] });
  const picked = scene.state.indexOf(1);
  expect([scene.y[picked], await call('identify', { handles: [scene.handles[picked]] })]).toEqual([40, [BRUCE]]);
  expect(scene.links).toMatchObject([{ label: 'Likes', from: { y: 40 }, to: { y: 0.1 } }]);
  expect((await ask('scene', { ...EVERYWHERE, hidden: { families: ['pond'] } })).count).toBe(scene.count - 2);

  await expect(call('setAxes', { x: 'Position.x', y: 'Fish.y' })).rejects.toThrow('cannot be a position');
  await call('setAxes', { x: 'Position.y', y: 'Position.x' });
  await call('setTransforms', { changes: [[BRUCE, { x: 12 }]] });
  expect(await game.positionOf('pond/Mr. Bruce')).toMatchObject({ y: 12 });
  const { plots } = await ask('plots', {
    watches: [{ ref: BRUCE, path: 'Position.y' }, { query: 'Fish' }],
    buckets: 9,
  });
  expect(plots.map(({ now, plot }) => [now, plot.most.at(-1)])).toEqual([
    [12, 12],
    [1, 1],
  ]);
});

test('Flecs: reads a long list page by page, and nothing but its status while no panel looks', async () => {
  const backend = standIn();
  for (let count = 0; count < 2100; count++) backend('PUT', '/entity/');
  const { game, ask } = await lookAt(await serve(backend));
  await ask('status');
  expect(game.requests.filter((request) => /expr=Position|offset=2000/.test(request))).toEqual([]);
  expect(await ask('tree', { ...ALL_ROWS, first: 2100 })).toMatchObject({ total: 2101, rows: [{ kind: 'entity' }] });
});

test('Flecs: says why where it will not give a value, and goes on', async () => {
  const error = "enumeration value '77' of type 'Mood' is not a valid constant";
  const refuses = (url) => /nemo|expr=Fish/.test(url) && !url.includes('values=false');
  const { ask } = await attached(
    (backend) => (method, url) =>
      refuses(url) ? { status: 400, body: JSON.stringify({ error }) } : backend(method, url),
  );
  expect((await ask('entity', { ref: 'pond.nemo' })).values).toEqual({ '(unreadable)': { reason: error }, Fish: {} });
  expect((await ask('matches', { query: 'Fish', first: 0, count: 1 })).fault.message).toBe(`Flecs says: ${error}.`);
  expect((await ask('scene', { ...EVERYWHERE, selected: ['pond.nemo'] })).state).toContain(1);
});

test('Flecs: gives up on a reply that is not as Flecs has it', async () => {
  let broken = false;
  const { client, follow } = await attached(
    (backend) => (method, url) => (broken ? { status: 200, body: '{"results":[{"name":7}]}' } : backend(method, url)),
  );
  broken = true;
  follow('entity', { ref: BRUCE });
  const reason = 'Flecs sent what Orrery cannot read. The reply.results[0].name is not as Flecs 4.1 has it.';
  await until(() => expect(client.health).toEqual({ state: 'stale', reason, final: true }));
});

test.each([
  [standIn('4.0.5'), 'That game runs Flecs 4.0.5. Orrery needs Flecs 4.1.1 or later.'],
  [() => ({ status: 200, body: '<!doctype html>' }), 'it is not the REST API of Flecs 4.1.'],
  [() => ({ status: 404, body: '' }), 'it is not the REST API of Flecs 4.1.'],
])('Flecs: says what else it has found at an address (%#)', async (backend, message) => {
  const server = await serve(backend);
  onTestFinished(server.stop);
  await expect(findFlecs(server.address)).rejects.toThrow(message);
});

test('Flecs: takes an address with or without its port and scheme, and nothing else', () => {
  const typed = [' localhost ', 'http://127.0.0.1:81/', '[::1]:81'];
  expect(typed.map(addressOf)).toEqual(['localhost:27750', '127.0.0.1:81', '[::1]:81']);
  for (const text of ['', 'a b', 'host:99999', 'host/path', 'user@host'])
    expect(() => addressOf(text)).toThrow('not an address');
});
