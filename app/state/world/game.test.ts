import { expect, onTestFinished, test, vi } from 'vitest';
import { Transform } from '../../../engine/core/built-ins.ts';
import { World } from '../../../engine/index.ts';
import { relayForTest, until } from '../../connection/game.fixture.ts';
import { connectInProcess } from '../../connection/in-process.fixture.ts';
import { dialGame } from '../../connection/relay.ts';
import { addWatch, useProbes } from '../debugger/probes.ts';
import { setQuery, useQuery } from '../debugger/query.ts';
import { entityEditor } from '../entities/editor.ts';
import { selectedNames, selectEntities } from '../entities/selection.ts';
import { toggleMark, useMarks } from '../entities/visibility.ts';
import { currentDocument, editDocument, replaceProject } from '../project/project.ts';
import { snapshotOf } from '../project/snapshot.ts';
import { setEmbeddedAside, showEmbedded } from './embedded.ts';
import { attachGame, leaveGame } from './game.ts';
import { lackOf, loaded, play, useWorld } from './world.ts';

globalThis.requestAnimationFrame = (next) => setTimeout(next);

const status = () => useWorld.getState().status;

function openProject(...ids) {
  const entities = ids.map((id) => ({ id, traits: { Transform: {} } }));
  replaceProject(snapshotOf(new Map([['orrery.json', JSON.stringify({ orrery: 1, flags: ['Mine'], entities })]])));
}

/** A project of two entities on show, and a game of one on offer. */
async function setUp() {
  openProject('a', 'b');
  showEmbedded(connectInProcess());
  const relay = await relayForTest();
  onTestFinished(() => {
    leaveGame();
    setEmbeddedAside().close();
  });
  await loaded();
  const world = new World();
  const ship = world.spawn(Transform);
  const game = relay.offer(world);
  async function attach() {
    attachGame({ name: 'Game', engine: 'Orrery' }, dialGame('Game', relay.open));
    expect(lackOf('play')).toBe('The game has not answered yet.');
    await until(() => expect([status().entities, Object.keys(currentDocument().traits)]).toEqual([1, ['Transform']]));
  }
  return { world, ship, game, attach };
}

test('while a game is on show, edits go to it and the project takes none', async () => {
  const { world, ship, attach } = await setUp();
  await attach();
  entityEditor().edit([{ kind: 'entity', name: '#1.0' }], { op: 'set', trait: 'Transform', values: { x: 5 } });
  await until(() => expect(world.get(ship, Transform).x).toBe(5));
  expect(editDocument('Edit', (document) => ({ ...document, name: 'Other' }))[0].message).toMatch(/game is attached/);
  leaveGame();
  expect(currentDocument().flags).toEqual(['Mine']);
});

test("the project's world waits paused, and its watches and marks come back, but not what was about the game", async () => {
  const { attach } = await setUp();
  addWatch({ query: 'Transform' });
  toggleMark('hidden', ['a']);
  selectEntities(['a']);
  await play();
  await until(() => expect(status().mode).toBe('playing'));
  await attach();
  expect([selectedNames('entity'), useProbes.getState().watches, useMarks.getState().hidden]).toEqual([[], [], []]);
  selectEntities(['#1.0']);
  setQuery('Transform');
  leaveGame();
  await until(() => expect(status()).toMatchObject({ mode: 'paused', entities: 2 }));
  expect([selectedNames('entity'), useQuery.getState().text]).toEqual([[], '']);
  expect([useProbes.getState().watches, useMarks.getState().hidden]).toEqual([[{ query: 'Transform' }], ['a']]);
});

test('a game gets its own watches and selection back when it is shown again', async () => {
  const kept = new Map();
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => kept.get(key),
    setItem: kept.set.bind(kept),
    removeItem: kept.delete.bind(kept),
  });
  onTestFinished(() => void vi.unstubAllGlobals());
  const { attach } = await setUp();
  await attach();
  addWatch({ query: 'Transform, Name' });
  selectEntities(['#1.0']);
  leaveGame();
  expect(useProbes.getState().watches).not.toContainEqual({ query: 'Transform, Name' });
  await attach();
  expect([useProbes.getState().watches, selectedNames('entity')]).toEqual([[{ query: 'Transform, Name' }], ['#1.0']]);
});

test('opening a project leaves the game, and stops the world of the project before', async () => {
  const { attach } = await setUp();
  await play();
  await attach();
  openProject('x', 'y', 'z');
  expect(useWorld.getState().game).toBeUndefined();
  await until(() => expect(status()).toMatchObject({ mode: 'stopped', entities: 3 }));
});

test('a game that goes away stays on show, as stale', async () => {
  const { game, attach } = await setUp();
  await attach();
  selectEntities(['#1.0']);
  game.detach();
  await until(() => expect(useWorld.getState().health).toMatchObject({ state: 'stale', reason: 'The game has gone.' }));
  expect([status().entities, selectedNames('entity')]).toEqual([1, ['#1.0']]);
});
