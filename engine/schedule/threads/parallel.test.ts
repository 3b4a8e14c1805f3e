import { expect, test } from 'vitest';
import { ChildOf } from '../../core/built-ins.ts';
import { changed, event, not, observer, opaque, system, trait, via, World } from '../../index.ts';
import { Enemy, Frozen, Health, Position, runAs, Score, STEP, Velocity, worldWith } from '../../kit.fixture.ts';

const Note = trait('Note', { text: 'string', tags: { type: 'list', of: 'u8' }, size: 'u8', friend: 'entity' });
const PARALLEL = { parallel: true, minRows: 16 };

test('run is called once for each share, the shares cover every row once, and a small world has one', () => {
  const sharesOf = (count) => {
    const world = new World();
    world.spawnMany(count, [Health]);
    world.spawnMany(3, [Health, Enemy]);
    let runs = 0;
    runAs(world, { parallel: true, writes: [Health] }, ({ world }) => {
      runs++;
      world.query(Health).each((health) => health.current++);
      world.query(Health).chunks((start, end, { current }) =>
        current.set(
          current.subarray(start, end).map((value) => value * 2),
          start,
        ),
      );
    });
    expect(world.query(Health).find(({ current }) => current !== 22)).toBe(0);
    return runs;
  };
  expect([100, 8188, 8189, 50_000].map(sharesOf)).toEqual([1, 1, 2, 12]);
});

test('deferred changes are merged in row order, and a new handle can be used at once', () => {
  const outcome = (spec) => {
    const world = new World();
    world.spawnMany(70, [Note]);
    world.spawnMany(70, [Note, Enemy]);
    runAs(world, { ...spec, writes: [Note, Frozen] }, ({ world }) =>
      world.query(Note).each((note, entity) => {
        note.friend = world.defer.spawn(ChildOf({ target: entity }));
        world.defer.add(note.friend, Note({ friend: note.friend, text: `of ${entity}` }));
        if (entity % 2) world.add(entity, Frozen);
      }),
    );
    return world
      .query()
      .entities()
      .map((entity) => world.debug(entity));
  };
  expect(outcome(PARALLEL)).toEqual(outcome({}));
});

test('it reads other rows of what it does not write, events, and what changed', () => {
  const Gust = event('Gust', { power: 'f32' });
  const push = ({ world }) => {
    const [gust] = world.read(Gust);
    world.query(Velocity, changed(Health)).each((velocity) => {
      velocity.x += (gust?.power ?? 0) + world.query(Position).count();
      world.query(Position).each((position) => (velocity.y += position.y));
    });
  };
  const world = worldWith(
    system({ name: 'push', ...PARALLEL, reads: [Gust, Health, Position], writes: [Velocity], run: push }),
  );
  const entities = world.spawnMany(64, [Position({ y: 1 }), Velocity, Health]);
  world.emit(Gust, { power: 100 });
  world.tick(STEP);
  world.set(entities[63], Health, { current: 1 });
  world.tick(STEP);
  expect([entities[0], entities[63]].map((entity) => world.get(entity, Velocity))).toEqual([
    { x: 164, y: 64 },
    { x: 228, y: 128 },
  ]);
});

test.each([
  [{ state: { count: 0 } }, 'have `state`'],
  [{ writes: [Score] }, 'write the resource Score'],
  [{ updates: [event('Ping')] }, 'write the event Ping'],
  [{ reads: [trait('Mesh', { node: opaque() })] }, 'touch Mesh'],
  [{ exclusive: true }, 'run alone'],
])('declaring %o is refused by name', (spec, message) => {
  expect(() => system({ name: 'rash', parallel: true, ...spec, run() {} })).toThrow(
    `System "rash" is parallel, so it cannot ${message}`,
  );
});

const each = (action) => (context) =>
  context.world.query(Note).each((note, entity) => action({ ...context, note, entity }));

test.each([
  [({ random }) => random(), 'draw random numbers from the shared stream'],
  [({ world }) => world.set(Score, { value: 1 }), 'write the resource Score'],
  [({ world }) => world.defer.spawn(), "defer a change outside a query's callback"],
  [({ world }) => world.enable('probe', false), 'call world.enable'],
  [({ world }) => world.query(not(Frozen)).count(), "read other entities' Frozen, which it also writes"],
  [({ world }) => world.query(via(ChildOf, Note)).each(() => {}), "read other entities' Note"],
  [each(({ world }) => world.query(Note).each(() => {})), "read other entities' Note"],
  [each(({ world }) => world.get(1, Note)), "read other entities' Note"],
  [each(({ world }) => world.set(1, Note, { size: 1 })), 'write Note except in the row that its query is at'],
  [each(({ world }) => world.add(1, Frozen)), 'write Frozen except in the row that its query is at'],
  [each(({ note }) => (note.text = 'a')), 'write Note.text, only numbers and flags'],
  [each(({ note }) => note.tags.push(1)), 'write Note.tags'],
  [each(({ world, entity }) => world.set(entity, Note, { text: 'a' })), 'write Note.text'],
  [each(({ world, entity }) => world.add(entity, Enemy)), 'add a trait.\nUse world.defer.add.'],
  [each(({ world, entity }) => world.set(entity, Health, { current: 1 })), 'set Health, which an observer watches'],
])('misuse %# is refused by name, on one thread and with two entities', (run, message) => {
  const world = worldWith(observer({ name: 'watch', on: 'set', trait: Health, run() {} }));
  world.spawnMany(2, [Note, Health]);
  const attempt = () => runAs(world, { parallel: true, reads: [ChildOf], writes: [Note, Frozen, Health] }, run);
  expect(attempt).toThrow(`System "probe" is parallel, so it cannot ${message}`);
  expect(world.alive(world.spawn())).toBe(true);
});
