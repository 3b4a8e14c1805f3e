import { once } from 'node:events';
import { expect, test, vi } from 'vitest';
import { attach } from '../../engine/attach.ts';
import { encodeMessage, decodeMessage, ROUTES } from '../../engine/protocol/socket.ts';
import { World } from '../../engine/index.ts';
import { attached, relayForTest, until } from './game.fixture.ts';

const admits = (socket) =>
  new Promise((resolve) => socket.on('open', () => resolve(true)).on('error', () => resolve(false)));

test("only the editor's own page may look, and only Node, loopback and allowed origins may offer", async () => {
  const warnings = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const { open } = await relayForTest({ origins: ['https://mine.example'] });
  const outcomes = (options) => Promise.all(Object.values(ROUTES).map((route) => admits(open(route, options))));
  expect(await outcomes(undefined)).toEqual([true, true, true]);
  for (const origin of [undefined, 'http://localhost:5173', 'https://mine.example'])
    expect(await outcomes({ origin })).toEqual([true, false, false]);
  for (const origin of ['https://other.example', 'null', 'http://localhost.other.example'])
    expect(await outcomes({ origin })).toEqual([false, false, false]);
  expect(await outcomes({ origin: 'http://other.example', headers: { host: 'other.example' } })).toEqual([
    false,
    false,
    false,
  ]);
  expect(warnings.mock.calls[0][0]).toMatch(/"https:..other.example" was refused.*--allow-origin/);
  warnings.mockRestore();
});

test('a game refuses calls that carry code, and requests that are malformed, and goes on', async () => {
  const editor = await attached(new World());
  const sources = { document: { orrery: 1, scripts: ['a.ts'] }, scripts: { 'a.ts': 'globalThis.ran = true' } };
  for (const name of ['load', 'amend', 'openRecording', 'constructor'])
    await expect(editor.call(name, sources)).rejects.toThrow('is not as the protocol has it');
  await expect(editor.call('despawn', { refs: [7] })).rejects.toThrow('despawn.refs[0] is not as the protocol has it.');
  expect(globalThis.ran).toBeUndefined();
  expect(await editor.call('edit', { op: 'spawn' })).toBe('#1.0');
});

test.each([
  [[{ kind: 'hello', version: 2 }], 'The game speaks protocol 2, and this editor 1. Update this editor.'],
  [
    [
      { kind: 'hello', version: 1 },
      { kind: 'answer', id: 1, value: { mode: 'playing', tick: {} } },
    ],
    'status.tick is not as',
  ],
  [[new Uint8Array(3)], 'The reply is not as the protocol has it.'],
])('the editor drops a game that breaks the protocol: %#', async (replies, reason) => {
  const relay = await relayForTest();
  const editor = relay.look('Odd');
  const status = editor.follow('status');
  const game = relay.open(`${ROUTES.offer}?name=Odd`, {});
  await once(game, 'message');
  for (const reply of replies) game.send(encodeMessage(reply));
  await until(() =>
    expect(editor.client.health).toMatchObject({ final: true, reason: expect.stringContaining(reason) }),
  );
  expect(status.value).toBeUndefined();
});

test('a game that floods the server is cut off, and the limit is named', async () => {
  const warnings = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  const clock = vi.spyOn(performance, 'now').mockReturnValue(0);
  const game = (await relayForTest()).open(`${ROUTES.offer}?name=Flood`, {}).on('error', () => {});
  await once(game, 'open');
  for (let count = 0; count <= 10_000; count++) game.send('1');
  await new Promise((resolve) => game.on('close', resolve));
  expect(warnings.mock.calls[0][0]).toContain('the limit of 10,000 messages a second');
  for (const spy of [warnings, clock]) spy.mockRestore();
});

test('a game sends nothing until it is asked, and then only what was asked for', async () => {
  const relay = await relayForTest();
  const world = new World();
  relay.offer(world);
  const heard = [];
  const editor = relay
    .open(`${ROUTES.world}?name=Game`)
    .on('message', (data) => heard.push(decodeMessage(String(data))));
  await once(editor, 'message');
  for (let count = 0; count < 5; count++) world.tick(1 / 60);
  editor.send(encodeMessage({ kind: 'watch', id: 1, name: 'resources', request: null }));
  editor.send(encodeMessage({ kind: 'call', id: 2, name: 'pause', request: null }));
  await until(() => expect(heard.map(({ kind }) => kind)).toEqual(['hello', 'answer', 'result']));
});

test('attach throws nothing for a wrong argument or an adapter that fails', async () => {
  const warn = vi.spyOn(console, 'warn').mockReturnValue();
  const ran = vi.fn();
  attach(null, { systems: { ran } }).tick();
  expect(warn.mock.calls[0][0]).toMatch('attach takes an Orrery world');
  warn.mockRestore();

  const relay = await relayForTest();
  const game = relay.offer({ engine: 'Broken', entities: () => JSON.parse('{') }, { systems: { ran } });
  const editor = relay.look();
  const logged = [];
  editor.client.onLogs((entries) => logged.push(...entries));
  await until(() => expect(logged[0].text).toMatch("The game's entities cannot be read. It threw: SyntaxError"));
  game.tick();
  expect(ran).toHaveBeenCalledTimes(2);
});
