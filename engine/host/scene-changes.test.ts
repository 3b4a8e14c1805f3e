import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OrrerySession } from '../adapters/orrery-session.ts';
import { worldHash } from '../debug/world-view.ts';
import { open } from '../project/project.fixture.ts';
import { viewScene } from '../project/scenes.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

const TRAVEL = `system({ name: 'travel', state: { turns: 0 }, updates: [Score, Health], run({ world, state, random }) {
  world.set(Score, { value: world.get(Score).value + 1 });
  world.query(Health).each((health) => { health.current -= random(); });
  if (++state.turns === 3) world.defer.goTo(world.scene() ? '' : 'cave', { keep: [Score, world.find('other')] });
} })`;
const CAVE = { entities: [{ id: 'hero', config: 'Mob' }], spawners: [{ id: 'bats', count: 2, configs: { Mob: 1 } }] };
const SOURCES = sourcesOf(TRAVEL, { scenes: { cave: CAVE } });
const edited = (changes) => ({ ...SOURCES, document: { ...SOURCES.document, ...changes } });
const rowsOf = ({ call }) => call('rows', { filter: '', toggled: [], first: 0, count: 9 });

test('the status and the tree tell of the scene that runs, until a rewind or Stop', () => {
  const run = sessionOf(SOURCES);
  const { session } = run;
  run.step(4);
  expect(session.status.elsewhere).toBe('cave');
  expect(rowsOf(run).at(-1)).toMatchObject({ label: 'bats', children: 2, spawner: undefined });
  session.seek({ tick: 3, moment: 1 });
  expect([session.status.elsewhere, rowsOf(run).length]).toEqual([undefined, 2]);
  expect(run.ask('pending').changes).toMatchObject([
    { by: 'travel', deed: 'go to the scene "cave", keeping 1 entity' },
  ]);
  session.seek({ tick: 4 });
  session.stop();
  expect([session.status.elsewhere, session.world.scene()]).toEqual([undefined, '']);
});

test('a world that starts in another scene can go to the main one', () => {
  const run = sessionOf({ ...SOURCES, document: viewScene(SOURCES.document, 'cave'), scene: 'cave' });
  run.step(3);
  expect([run.session.status.elsewhere, run.health('other')]).toEqual(['', 50]);
  run.step(3);
  expect([run.session.status.elsewhere, run.session.world.scene()]).toEqual([undefined, 'cave']);
});

test('an edit is followed for the scene that runs', () => {
  const run = sessionOf(edited({ entities: [{ id: 'hero', config: 'Mob', traits: { Health: { current: 1 } } }] }));
  run.step(3);
  const configs = { Mob: { traits: { Health: { current: 70 } } } };
  const { document } = run.session.project.sources;
  run.load({ ...SOURCES, document: { ...document, configs }, revision: { version: 1 } });
  expect(run.health()).toBe(70);
  const renamed = { ...document, configs, entities: [{ ...document.entities[0], id: 'ada' }] };
  const renames = [{ of: 'entity', from: 'hero', to: 'ada' }];
  run.load({ ...SOURCES, document: renamed, revision: { version: 2, from: 1, renames } });
  expect([run.health(), run.health('ada')]).toEqual([70, undefined]);
  run.step(3);
  expect([run.health(), run.health('ada')]).toEqual([undefined, 1]);
});

test('a scene is entered as it was last edited, and the past keeps the one that it had', () => {
  const run = sessionOf(SOURCES);
  run.step(7);
  run.load(edited({ scenes: { cave: { entities: [{ id: 'troll', config: 'Mob' }] } } }));
  run.step(2);
  expect(run.health('troll')).toBe(10);
  run.session.seek({ tick: 3 });
  expect([run.health('troll'), run.health(), run.session.run.timeline.divergence]).toEqual([undefined, 10, undefined]);
});

test('a replay, and a recording that is opened elsewhere, give the same world at every tick', () => {
  const run = sessionOf(SOURCES);
  const hashes = [run.hash()];
  while (hashes.length <= 140) {
    run.step();
    hashes.push(run.hash());
  }
  const other = sessionOf(SOURCES);
  other.call('openRecording', { text: run.call('exportRecording') });
  const property = fc.property(fc.nat(140), fc.constantFrom(run, other), (tick, { session, hash }) => {
    session.seek({ tick });
    expect([hash(), session.world.scene()]).toEqual([hashes[tick], Math.floor(tick / 3) % 2 ? 'cave' : '']);
    expect(session.run.timeline.divergence).toBeUndefined();
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a recording that does not name the scene it started with goes on in the open one', () => {
  const unnamed = sourcesOf('', { scenes: { cave: CAVE } });
  unnamed.document = viewScene(unnamed.document, 'cave');
  const run = sessionOf(unnamed);
  run.step();
  run.load({ ...unnamed, scene: 'cave' });
  expect(run.session.status.elsewhere).toBeUndefined();
  run.load({ ...unnamed, scripts: SOURCES.scripts, scene: 'cave' });
  expect([run.session.status.elsewhere, run.session.world.scene()]).toEqual([undefined, 'cave']);
});

test('an attached game is rewound across a change, and replayed in a copy of its world', () => {
  const { world } = open(SOURCES.document, SOURCES.scripts);
  const session = new OrrerySession(world);
  session.ownAnswers().setRecording({ on: true });
  const hashes = [1, 2, 3, 4].map(() => {
    session.frame(1 / 60);
    return worldHash(world);
  });
  expect(session.status.elsewhere).toBe('cave');
  session.seek({ tick: 2 });
  expect([worldHash(world), session.status.elsewhere]).toEqual([hashes[1], undefined]);
  const { replica, timeline } = session.running();
  expect(replica.snapshotAt(timeline.recording, { tick: 4 })).toMatchObject({ state: { scene: 'cave' } });
});
