import { expect, onTestFinished, test, vi } from 'vitest';
import { SELECTED } from '../../engine/frame/frame.ts';
import { LIMITS } from '../../engine/project/limits.ts';
import { AT_REST } from '../../engine/protocol/constants.ts';
import { Client } from './client.ts';
import { connectInProcess } from './in-process.fixture.ts';

const EVERYWHERE = { left: -1e6, top: -1e6, right: 1e6, bottom: 1e6 };
const DOCUMENT = {
  orrery: 1,
  flags: ['Wet'],
  traits: { Count: { fields: { value: 'i32' } } },
  configs: { Fish: { traits: { Appearance: { layer: -1 } } } },
  entities: [
    { id: 'ship', traits: { Transform: { x: 100, rotation: Math.PI / 2, scaleX: 2 }, Count: {} } },
    { id: 'sailor', traits: { Transform: { x: 10 }, ChildOf: { target: 'ship' } } },
  ],
  spawners: [{ id: 'school', count: 1000, configs: { Fish: 1 }, placement: { shape: 'point', x: -500 } }],
  scripts: ['main.ts'],
};
const script = (body) => `import { system } from 'orrery-ecs';
import { Count, Transform } from './orrery.gen';
export default [system({ name: 'count', updates: [Count, Transform], run({ world }) {
  world.query(Count, Transform).each((count, transform) => { ${body} });
} })];`;

async function connect(document = DOCUMENT, body = 'count.value++') {
  const connection = connectInProcess();
  onTestFinished(() => connection.close());
  const load = (document, body) => connection.call('load', { document, scripts: { 'main.ts': script(body) } });
  const look = (name, request = null) =>
    new Promise((resolve) => {
      const subscription = connection.watch(name, request, (answer) => {
        subscription.close();
        return resolve(answer);
      });
    });
  await load(document, body);
  const count = async () => (await look('entity', { ref: 'ship' })).values.Count;
  return { connection, load, look, count, call: (name, request = null) => connection.call(name, request) };
}

test('Step starts a stopped world, live edits stay in it, and Stop returns to the authored one', async () => {
  const { call, look, count } = await connect();
  await expect(call('edit', { op: 'despawn', ref: 'ship' })).rejects.toThrow('is changed by editing its project');
  await call('step');
  await call('edit', { op: 'set', ref: 'ship', trait: 'Count', values: { value: 40 } });
  await call('edit', { op: 'flag', ref: 'ship', flag: 'Wet', on: true });
  await call('step');
  const copy = await call('edit', { op: 'duplicate', ref: 'ship' });
  expect((await look('entity', { ref: copy })).view).toMatchObject({
    flags: ['Wet'],
    traits: { Count: { value: 41 } },
  });
  expect(await look('status')).toMatchObject({ mode: 'paused', tick: 2, entities: 1004 });
  await call('stop');
  expect([await count(), await look('status')]).toMatchObject([
    { value: 0 },
    { mode: 'stopped', tick: 0, entities: 1002 },
  ]);
});

test('a running world takes new scripts and fields and keeps its values, unless the scripts are broken', async () => {
  const { call, load, look, count } = await connect();
  await call('step');
  await load(DOCUMENT, 'count.value += 10');
  await call('step');
  await load(DOCUMENT, 'count.value +=');
  await call('step');
  expect([await count(), (await look('status')).faults]).toMatchObject([
    { value: 21 },
    [{ place: { file: 'main.ts', line: 4 } }],
  ]);
  await load(
    { ...DOCUMENT, traits: { Count: { fields: { by: { type: 'i32', default: 100 }, value: 'f32' } } } },
    'count.value += count.by',
  );
  await call('step');
  expect([await count(), (await look('status')).faults]).toEqual([{ by: 100, value: 121 }, []]);
});

test('problems hold back Play, and a system that throws pauses the world at its line', async () => {
  const { connection, call, load, look } = await connect({ ...DOCUMENT, entities: [DOCUMENT.entities[1]] });
  await expect(call('play')).rejects.toThrow('no entity has that id');
  const logs = [];
  const logged = new Promise((resolve) => connection.onLogs((entries) => logs.push(...entries) >= 4 && resolve(logs)));
  await load(DOCUMENT, 'console.log("at", count); if (++count.value === 3) throw new Error("three")');
  await call('play');
  expect(await logged).toHaveLength(4);
  const error = { message: 'System "count" failed in tick 3: Error: three', place: { file: 'main.ts', line: 4 } };
  expect(await look('status')).toMatchObject({ mode: 'paused', tick: 3, error });
  expect(logs[0]).toMatchObject({ text: 'at {"value":0}', tick: 1, place: error.place });
});

test('a line that is logged from a promise, after its call has been answered, is still sent', async () => {
  const { connection, call } = await connect(DOCUMENT, 'void globalThis.later.then(() => console.log("late"))');
  const logged = new Promise((resolve) => connection.onLogs(resolve));
  let release;
  vi.stubGlobal('later', new Promise((resolve) => (release = resolve)));
  onTestFinished(() => void vi.unstubAllGlobals());
  await call('step');
  release();
  expect(await logged).toMatchObject([{ text: 'late', place: { file: 'main.ts', line: 4 } }]);
});

test('the tree gives only the rows asked for, and can be opened to any entity', async () => {
  const { call, look } = await connect();
  const rows = async (request) => {
    const { total, rows } = await look('tree', { filter: '', toggled: [], first: 0, count: 4, ...request });
    return [total, ...rows.map(({ label, depth, children }) => `${' '.repeat(depth)}${label} ${children}`)];
  };
  expect(await rows()).toEqual([3, 'ship 1', ' sailor 0', 'school 1000']);
  expect(await rows({ filter: 'COUNT' })).toEqual([1, 'ship 0']);
  const { index, toggled } = await call('reveal', { key: '#900.0', filter: '', toggled: ['ship'] });
  expect(await rows({ toggled, first: index, count: 1 })).toEqual([1002, ' #900.0 0']);
});

test('the scene is in world space, back to front, and holds only what is in view', async () => {
  const { call, look } = await connect();
  const near = await look('scene', { area: { ...EVERYWHERE, left: 0 }, selected: ['sailor'] });
  const at = near.state.indexOf(SELECTED);
  expect([near.count, Math.round(near.x[at]), near.y[at]]).toEqual([2, 100, 20]);
  const all = await look('scene', { area: EVERYWHERE, selected: ['ship'] });
  expect(all.state.indexOf(SELECTED)).toBe(1000);
  const placed = await call('placements', { refs: ['sailor', 'ship', 'nobody'] });
  expect(placed).toMatchObject([{ parent: 'ship', carried: true, frame: { x: 100 } }, { carried: false }]);
});

test('a world with 10 steady steps a second is drawn between its steps', async () => {
  const { connection, call } = await connect(
    { ...DOCUMENT, spawners: [], settings: { steadyHz: 10 } },
    'transform.x += 6',
  );
  const between = new Promise((resolve) => {
    connection.watch('scene', { area: EVERYWHERE, selected: ['ship'] }, ({ x, state }) => {
      const moved = x[state.indexOf(SELECTED)] - 100;
      if (moved % 6 > 0.5) resolve(moved);
    });
  });
  await call('play');
  const moved = await between;
  expect(moved).toBeCloseTo(Math.round(moved), 2);
});

test.each([
  ['names the system that was noted last', 2, 'System "noted" ran for over 2 seconds'],
  ['spares a host that is busy with its own work', AT_REST, undefined],
])('a silent host’s cell %s', async (_, serial, message) => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const port = { postMessage() {}, onmessage: null };
  const client = new Client(
    () => ({ port, readCell: async () => serial, close() {} }),
    (next) => next(),
  );
  port.onmessage({ data: { kind: 'running', activity: { subject: 'System "noted"', serial: 2 } } });
  port.onmessage({ data: { kind: 'running', activity: { subject: 'System "heard"', serial: 1 } } });
  await vi.advanceTimersByTimeAsync(3000);
  expect(client.health.fault?.message.slice(0, message?.length)).toBe(message);
  expect(vi.getTimerCount()).toBe(0);
});

test('a worker may send only so many messages in a second, and is then shut down', async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const port = { postMessage() {}, onmessage: null };
  const close = vi.fn();
  const client = new Client(
    () => ({ port, close, givePart: async () => {} }),
    (next) => next(),
  );
  const send = (count) => {
    for (let sent = 0; sent < count; sent++) port.onmessage({ data: { kind: 'hello', version: 1 } });
  };
  send(1);
  vi.advanceTimersByTime(1001);
  send(LIMITS.workerMessages);
  expect(client.health.state).toBe('ready');
  const waiting = client.call('play', null);
  send(1);
  await expect(waiting).rejects.toThrow('It sent more than the limit of 100,000 messages a second.');
  expect([client.health.state, close.mock.calls.length, port.onmessage]).toEqual(['failed', 1, null]);
});

function clientGiving(givePart) {
  const sent = [];
  const port = { postMessage: ({ name }) => sent.push(name), onmessage: null };
  const client = new Client(
    () => ({ port, givePart, close() {} }),
    (next) => next(),
  );
  onTestFinished(() => client.close());
  return { client, sent };
}

test('messages keep their order while a part of the engine is fetched, which happens once', async () => {
  let arrive;
  const givePart = vi.fn(() => new Promise((resolve) => (arrive = resolve)));
  const { client, sent } = clientGiving(givePart);
  for (const name of ['stop', 'play', 'pause', 'step']) void client.call(name, null);
  expect(sent).toEqual(['stop']);
  arrive();
  await vi.waitFor(() => expect(sent).toEqual(['stop', 'play', 'pause', 'step']));
  expect(givePart.mock.calls).toEqual([['debugger']]);
});

test('a part that cannot be fetched is named as the cause', async () => {
  const { client, sent } = clientGiving(() => Promise.reject(new TypeError('Failed to fetch')));
  await expect(client.call('play', null)).rejects.toThrow('A part of the engine could not be fetched.');
  expect([client.health.state, sent]).toEqual(['failed', []]);
});
