import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { MOST_DRAWINGS } from '../debug/drawing-log.ts';
import { DRAWING_SIZE } from '../protocol/drawing-shapes.ts';
import { drawingsFeed } from './answers/drawings.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

const SYSTEMS = `
  system({ name: 'wound', updates: [Health], run({ world, random, tick }) {
    world.query(Health).each((health) => { health.current -= random(); });
    world.draw.line({ x: tick, y: world.get(world.find('hero'), Health).current }, { x: 1, y: 2, z: 3 }, { color: '#ff000080' });
    world.defer.spawn(Ghost);
  } }),
  system({ name: 'tell', reads: [Health], run({ world, tick }) { world.draw.label({ x: 0, y: 0 }, '<b>' + tick); } }),
  observer({ name: 'greet', on: 'add', trait: Ghost, run({ world }) { world.draw.circle({ x: 4, y: 5 }, 6, { color: 0x00ff00ff }); } })`;

function watching(items) {
  const game = sessionOf(sourcesOf(items));
  const feed = drawingsFeed(game.session);
  return { ...game, feed, look: (hidden: string[] = []) => feed.answer({ hidden }) };
}

const drawing = (code) => watching(`system({ name: 'pen', run({ world }) { ${code} } })`);
const namesIn = (answer) => answer?.authors.map(({ name }) => name);

test('a drawing belongs to its author and its tick, and appears as the tick goes on', () => {
  const { session, step, look } = watching(SYSTEMS);
  expect(look()).toBeNull();
  step(3);
  expect(namesIn(look())).toEqual(['wound', 'greet', 'tell']);
  expect(look()!.texts).toEqual(['<b>3']);
  expect([...look()!.numbers]).toEqual([
    ...[0, 0, 0xff000080, 3, expect.any(Number), 0, 1, 2, 3],
    ...[2, 1, 0x00ff00ff, 4, 5, 0, 6, 0, 0],
    ...[3, 2, -1, 0, 0, 0, 0, 0, 0],
  ]);
  session.step('moment');
  expect(namesIn(look())).toEqual(['wound']);
  session.seek({ tick: 2, moment: 2 });
  expect(namesIn(look())).toEqual(['wound', 'greet']);
  session.step('moment');
  expect(look()!.texts).toEqual(['<b>2']);
  session.seek({ tick: 0 });
  expect(look()).toBeNull();
});

test('what is heard while the world runs is what a replay draws, whatever the user does', () => {
  const move = fc.tuple(
    fc.constantFrom('tick', 'moment', 'seek', 'inside', 'branch', 'switch'),
    fc.nat(6),
    fc.boolean(),
  );
  const check = (moves) => {
    const { session, step, look } = watching(SYSTEMS);
    step(3);
    for (const [kind, number, looks] of moves) {
      if (kind === 'tick' || kind === 'moment') session.step(kind);
      if (kind === 'seek') session.seek({ tick: number });
      if (kind === 'inside') session.seek({ tick: number + 1, moment: 1 + (number % 2) });
      if (kind === 'switch') session.apply({ kind: 'enable', name: 'wound', enabled: number % 2 === 0 });
      if (kind === 'branch') session.run!.branch();
      if (!looks) continue;
      const fresh = drawingsFeed(session);
      expect(look()).toEqual(fresh.answer({ hidden: [] }));
      fresh.close!();
    }
  };
  fc.assert(fc.property(fc.array(move, { minLength: 8, maxLength: 20 }), check), { seed: 1, numRuns: 40 });
});

test('the tick that ends at a keyframe is drawn, by the script that it ran', () => {
  const label = (text) => `system({ name: 'pen', run({ world }) { world.draw.label({ x: 0, y: 0 }, '${text}'); } })`;
  const { session, step, load, look } = watching(label('old'));
  step(2);
  load(sourcesOf(label('new')));
  step(2);
  session.seek({ tick: 2 });
  expect(look()!.texts).toEqual(['old']);
  session.seek({ tick: 3 });
  expect(look()!.texts).toEqual(['new']);
});

test('looking changes neither the hash nor the saved world', () => {
  const seen = watching(SYSTEMS);
  const unseen = watching(SYSTEMS.replace(/world\.draw\.\w+/g, 'Array.of'));
  for (let tick = 0; tick < 5; tick++) {
    seen.step();
    unseen.step();
    expect(seen.look()).not.toBeNull();
  }
  expect(unseen.look()).toBeNull();
  expect(seen.hash()).toBe(unseen.hash());
  expect(seen.session.world.save()).toBe(unseen.session.world.save());
});

test('playing needs no replay, and neither does a seek in scripts that never draw', () => {
  const { session, step, look } = watching(SYSTEMS);
  session.start();
  look();
  const opened = vi.spyOn(session.run!.replica, 'open');
  step(3);
  expect(look()!.texts).toEqual(['<b>3']);
  expect(opened).not.toHaveBeenCalled();

  const plain = watching(`system({ name: 'idle', run() {} })`);
  plain.step(3);
  plain.session.seek({ tick: 2 });
  const openedForNothing = vi.spyOn(plain.session.run!.replica, 'open');
  expect(plain.look()).toBeNull();
  expect(openedForNothing).not.toHaveBeenCalled();
});

test('arguments are read only for the tick that somebody looks at', () => {
  const read = vi.fn(() => 0);
  vi.stubGlobal('noteRead', read);
  const { session, step, look, feed } = drawing('world.draw.circle({ get x() { return noteRead(); }, y: 0 }, 1);');
  step(20);
  expect(read).toHaveBeenCalledTimes(0);
  look();
  session.seek({ tick: 10 });
  look();
  expect(read).toHaveBeenCalledTimes(2);
  feed.close!();
  step(5);
  expect(read).toHaveBeenCalledTimes(2);
  vi.unstubAllGlobals();
});

test.each([
  ['line({ x: 0, y: 0 })', 'Its second argument must be a point such as { x, y }, not undefined.'],
  ['arrow({ x: 0, y: NaN }, { x: 0, y: 0 })', 'The y of its first argument is NaN.'],
  ['circle({ x: 0, y: 0 }, -1)', 'Its radius must be a finite number from 0 up, not -1.'],
  ['label({ x: 0, y: 0 }, {})', 'Its text must be a string, a number or a boolean, not an object.'],
  ["circle({ x: 0, y: 0 }, 1, 'red')", `Its third argument must be such as { color: '#ff8800' }, not "red".`],
  ["circle({ x: 0, y: 0 }, 1, { color: 'red' })", 'Its color must be 0xRRGGBBAA, "#rrggbb" or "#rrggbbaa", not "red".'],
])('%s is reported, and the world runs on', (call, cause) => {
  const { session, step, look } = drawing(`world.draw.${call}; world.draw.label({ x: 0, y: 0 }, 7);`);
  step();
  look();
  step();
  expect(look()!.problems).toEqual([`world.draw.${call.split('(')[0]} in system "pen" drew nothing. ${cause}`]);
  expect(look()!.texts).toEqual(['7']);
  expect(session.status.error).toBeUndefined();
});

test('a tick has a limit, which a system that is switched off does not count toward', () => {
  const { step, look } = watching(`
    system({ name: 'flood', run({ world }) { for (let x = 0; x < ${MOST_DRAWINGS + 2}; x++) world.draw.circle({ x, y: 0 }, 1); } }),
    system({ name: 'tell', run({ world }) { world.draw.label({ x: 0, y: 0 }, 'x'.repeat(300)); } })`);
  step();
  expect(look()!.numbers).toHaveLength(MOST_DRAWINGS * DRAWING_SIZE);
  expect(look()!.problems).toEqual([
    "A tick shows 5000 debug drawings, and this one has 3 more. Switch some off in the viewport's menu.",
  ]);
  expect(look(['flood'])).toMatchObject({ texts: [`${'x'.repeat(200)}…`], problems: [] });
  expect(namesIn(look(['flood']))).toEqual(['flood', 'tell']);
});

test('a parallel system is refused, though nobody looks', () => {
  const { session, step } = watching(
    `system({ name: 'wide', parallel: true, updates: [Health], run({ world }) { world.draw.circle({ x: 0, y: 0 }, 1); } })`,
  );
  step();
  expect(session.status.error!.message).toContain(
    'System "wide" is parallel, so it cannot use world.draw.\nDraw in a system that is not parallel.',
  );
});
