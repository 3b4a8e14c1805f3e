import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { World } from 'miniplex';
import { describe, expect, test } from 'vitest';
import { readTape } from '../../engine/adapters/file/read-tape.ts';
import { piecesOf, writeTape } from '../../engine/adapters/file/write-tape.ts';
import { fromMiniplex } from '../../engine/adapters/miniplex.ts';
import { RecordedGame } from '../../engine/adapters/recorder/recorded-game.ts';
import { Mirror } from '../../engine/adapters/tape/mirror.ts';
import { fuzz } from '../../engine/fuzz.fixture.ts';
import { crc32 } from '../../engine/interchange/crc32.ts';
import { ALL_ROWS, attached, editorOf, relayForTest, until } from './game.fixture.ts';
import { dialTape } from './tape-file.ts';

/** The king dies in tick 3, and the ace's x is NaN from tick 5. */
function cardGame(extras = 0) {
  const world = new World();
  const ace = world.add({
    Card: { name: 'Ace \ud800', big: 2n ** 40n, held: [1, -0.5], up: true },
    at: { x: 0, y: 0 },
  });
  const king = world.add({ Card: { name: 'King' }, at: { x: 9, y: 1 }, likes: ace, node: new Map([[1, 2]]) });
  for (let index = 0; index < extras; index++) world.add({ at: { x: index, y: 0 } });
  let tick = 0;
  const systems = {
    move: () => world.entities.forEach(({ at }) => (at.x += 1)),
    spoil() {
      if (++tick === 3) world.remove(king);
      if (tick === 5) ace.at.x = NaN;
    },
  };
  return { adapter: fromMiniplex(world), systems };
}

function recorded(ticks, extras?) {
  const { adapter, systems } = cardGame(extras);
  const game = new RecordedGame(adapter, systems);
  game.keep(2 ** 26);
  for (let tick = 0; tick < ticks; tick++) game.tick();
  return game;
}

async function opened(bytes) {
  const editor = editorOf(dialTape(readTape(bytes)));
  await editor.ready();
  return editor;
}

/** All that a tape shows, moment by moment. */
function storyOf(tape, start = tape.start) {
  const mirror = new Mirror(tape);
  return Array.from({ length: tape.end - start + 1 }, (_, index) => {
    mirror.show(start + index);
    const views = mirror.world.state.storage.entities().map((entity) => mirror.world.debug(entity));
    const by = index > 0 && [tape.instantAt(start + index), tape.momentTo(start + index).by];
    return [by, Object.fromEntries(views.map(({ id, traits }) => [id, traits]))];
  });
}

function sealed(bytes) {
  new DataView(bytes.buffer).setUint32(bytes.length - 4, crc32(bytes.subarray(0, -4)), true);
  return bytes;
}

test('a file shows every moment as its tape did, from the start or for the last seconds', () => {
  const game = recorded(8, 100);
  const { tape } = game.start().recorder;
  expect(storyOf(readTape(game.save('Cards')).tape)).toEqual(storyOf(tape));
  const last = readTape(game.save('Cards', 4 / 60)).tape;
  expect([last.firstTick, last.lastTick]).toEqual([4, 8]);
  expect(storyOf(last)).toEqual(storyOf(tape, tape.positionOf({ tick: 4 })));
});

test('pieces are of the tape as it was, though the game goes on and drops its start', () => {
  const game = recorded(20, 2000);
  const { tape } = game.start().recorder;
  const taping = { tape, name: 'Cards', engine: 'miniplex', problems: [] };
  const whole = writeTape(taping);
  const pieces = [];
  tape.budget = 1;
  for (const { bytes } of piecesOf(taping)) {
    pieces.push(bytes);
    game.tick();
  }
  expect(pieces.length).toBeGreaterThan(2);
  expect(Buffer.concat(pieces).equals(whole)).toBe(true);
});

test.each([
  ['fetched from a running game', fetchedFromGame],
  ['of the first version', () => readFileSync('e2e/frozen/game-1.orrery-tape')],
])('a recording %s answers with no game, and is read-only', async (_name, bytesOf) => {
  const editor = await opened(await bytesOf());
  await editor.call('setBudget', { bytes: 2 ** 20 });
  expect(await editor.ask('status')).toMatchObject({ taped: 'file', tick: 8, mode: 'paused' });
  const search = editor.follow('search', { condition: { on: 'nan' } });
  await until(() => expect(search.value.hit).toMatchObject({ at: { tick: 5 }, by: { name: 'spoil' } }));
  const despawns = editor.follow('despawns', { filter: 'kin', first: 0, count: 9 });
  await until(() => expect(despawns.value).toMatchObject({ total: 1, done: true }));
  const [king] = despawns.value.despawns;
  expect(king).toMatchObject({ name: 'King', at: { tick: 3 }, by: { name: 'spoil' } });
  await editor.call('seek', king.before);
  expect((await editor.ask('entity', { ref: king.ref })).values.at).toEqual({ x: 12, y: 1 });
  expect((await editor.ask('tree', { ...ALL_ROWS, filter: 'king' })).rows).toMatchObject([{ label: 'King' }]);
  await expect(editor.set(king.ref, 'at', { x: 0 })).rejects.toThrow('This is a recording, so it is read-only.');
});

async function fetchedFromGame() {
  const { adapter, systems } = cardGame();
  const { game, call } = await attached(adapter, { systems });
  for (let tick = 0; tick < 8; tick++) game.tick();
  await expect(call('tapePiece', {})).rejects.toThrow('No recording is being fetched.');
  const { bytes, done } = await call('tapePiece', { name: 'Cards' });
  expect(done).toBe(1);
  expect((await call('tapePiece', {})).bytes).toHaveLength(0);
  return bytes;
}

test('with no editor, what a system throws reaches the game and is on the recording', async () => {
  const { adapter } = cardGame();
  const relay = await relayForTest();
  expect(() => relay.offer(adapter).save()).toThrow('Give attach the option `record: true`.');
  const game = relay.offer(adapter, { record: true, systems: { deal: (cards) => cards.length } });
  game.tick([]);
  expect(() => game.tick()).toThrow(TypeError);
  expect(() => game.save(-1)).toThrow('save takes a number of seconds above 0, not -1.');
  const editor = await opened(game.save());
  expect((await editor.ask('status')).error.message).toMatch(/^System "deal" threw: .*length/);
  expect((await editor.ask('timeline')).marks).toEqual([{ kind: 'error', tick: 2 }]);
});

describe('a file that cannot be read', () => {
  const good = recorded(6).save('Cards');

  test.each([
    [Uint8Array.of(80, 75, 3, 4), 'This is not a recording of a game.'],
    [good.slice(0, -9), 'The recording is damaged: its checksum does not match'],
    [good.with(8, 2), 'The recording is of version 2, and this editor reads up to 1. Update Orrery.'],
    [sealed(Uint8Array.of(...good.subarray(0, 12), 255, 255, 255, 127, 0, 0, 0, 0)), 'it ends too soon'],
    [{ length: 2 ** 30 + 1 }, 'The recording is larger than the limit of 1,024 MB.'],
  ])('is named: %#', (bytes, message) => {
    expect(() => readTape(bytes)).toThrow(message);
  });

  test('is refused in words, whatever is changed under a right checksum', () => {
    const place = fc.integer({ min: 12, max: good.length - 5 });
    const changes = fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 3 });
    fuzz(
      changes,
      (changes) => readTape(sealed(changes.reduce((bytes, [at, byte]) => bytes.with(at, byte), good))),
      2000,
    );
  });
});
