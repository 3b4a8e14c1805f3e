import fc from 'fast-check';
import { expect, test } from 'vitest';
import { causeFeed } from './answers/cause.ts';
import { writesFeed } from './answers/writes.ts';
import { after, HURT } from './causes.fixture.ts';
import { sourcesOf } from './session.fixture.ts';

const namesIn = ({ read }) =>
  read.toReversed().map((each) => each.what ?? each.event ?? [each.entity, each.field].join(' ').trim());

const WAYS = {
  each: (from, to) => `world.query(${from}, ${to}).each((a, b) => {\nb.v = a.v + k;\n})`,
  pattern: (from, to) => `world.query(${from}, ${to}).each(({ v }, b) =>\n(b.v = v + k)\n)`,
  chunks: (from, to) =>
    `world.query(${from}, ${to}).chunks((start, end, a, { v }) => { for (let i = start; i < end; i++)\nv[i] = a.v[i] + k;\n})`,
  set: (from, to) =>
    `for (const e of world.query(${from}).entities()) { const { v } = world.get(e, ${from});\nworld.set(e, ${to}, { v: v + k });\n}`,
  helper: (from, to) => `world.query(${from}, ${to}).each((a, b) => {\nb.v = read(a) + k;\n})`,
  deferred: (from, to) => `world.query(${from}).each((a, e) => {\nworld.defer.add(e, ${to}({ v: a.v + k }));\n})`,
};

test('in any chain of systems, each step has the true line and every true input, and none of another entity', () => {
  const link = fc.record({
    way: fc.constantFrom(...Object.keys(WAYS)),
    parallel: fc.boolean(),
    via: fc.constantFrom('', 'observer', 'event'),
  });
  const property = fc.property(fc.array(link, { minLength: 1, maxLength: 4 }), fc.nat(39), (links, which) => {
    const names = ['T0', ...links.flatMap((_, at) => [`M${at + 1}`, `T${at + 1}`])];
    const lines = [
      `import { barrier, observer, system } from 'orrery-ecs'; import { K, Told, ${names} } from './orrery.gen';`,
      'const read = (row) => { const { v } = row; return v; };',
      `export default [system({ name: 'start', updates: [T0], run({ world }) { world.query(T0).each((a) => (a.v += 1)); } }),`,
    ];
    const expected = [];
    const add = (text, step) => {
      expected.push({ ...step, line: lines.length + 2 });
      lines.push(...`barrier(), ${text}`.split('\n'));
    };
    links.forEach(({ way, parallel, via }, at) => {
      const from = `T${at}`;
      const to = via ? `M${at + 1}` : `T${at + 1}`;
      const body = WAYS[via === 'observer' ? 'set' : way](from, to);
      const spec = `name: 's${at}', parallel: ${parallel && way !== 'set' && via !== 'observer'}, minRows: 5, reads: [${from}, K], writes: [${to}]`;
      add(`system({ ${spec}, run({ world }) { const { k } = world.get(K); ${body} } }),`, {
        by: `s${at}`,
        field: `${to}.v`,
        inputs: ['K.k', `${from}.v`],
      });
      const field = `T${at + 1}.v`;
      if (via === 'observer')
        add(
          `observer({ name: 'o${at}', on: 'set', trait: ${to}, run({ world, entity }) {\nworld.set(entity, T${at + 1}, { v: world.get(entity, ${to}).v });\n} }),`,
          { by: `o${at}`, field, inputs: [`${to}.v`] },
        );
      if (via !== 'event') return;
      add(
        `system({ name: 'e${at}', reads: [${to}], writes: [Told], run({ world }) { world.query(${to}).each(({ v }, e) => {\nworld.emit(Told, { e, v, at: ${at} });\n}); } }),`,
        { by: `e${at}`, field: 'Told', inputs: [`${to}.v`] },
      );
      add(
        `system({ name: 'h${at}', reads: [Told], writes: [T${at + 1}], run({ world }) { for (const { e, v, at } of world.read(Told)) if (at === ${at})\nworld.set(e, T${at + 1}, { v });\n} }),`,
        { by: `h${at}`, field, inputs: ['Told'] },
      );
    });
    const traits = Object.fromEntries(names.map((name) => [name, { fields: { v: 'f64' } }]));
    const all = Object.fromEntries(names.map((name) => [name, {}]));
    const document = {
      orrery: 1,
      traits,
      resources: { K: { fields: { k: { type: 'f64', default: 0.5 } } } },
      events: { Told: { fields: { e: 'entity', v: 'f64', at: 'i32' } } },
      entities: Array.from({ length: 40 }, (_, at) => ({ id: `e${at}`, traits: { ...all, T0: { v: at * 100 } } })),
      scripts: ['main.ts'],
    };
    const id = `e${which}`;
    const { why, behind } = after(3, { document, scripts: { 'main.ts': `${lines.join('\n')}];` } });
    let step = why(id, expected.at(-1).field);
    for (const { by, line, inputs } of expected.reverse()) {
      expect([step.by.name, step.line.line, step.at.tick]).toEqual([by, line, 3]);
      const followed = step.read.toReversed().filter(({ kind }) => kind !== 'end');
      expect(followed.map((each) => each.field ?? each.event)).toEqual(inputs);
      for (const { entity, event, value } of followed) expect(event ? value.e : (entity ?? id)).toBe(id);
      step = behind(step, inputs.at(-1));
    }
    expect(step).toMatchObject({ by: { name: 'start' }, line: { line: 3 }, to: which * 100 + 3 });
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('several writes of one run are listed one by one, and the later leads to the earlier', () => {
  const { writes, behind } = after(
    2,
    sourcesOf(`system({ name: 'hit', updates: [Health], run({ world }) {
    world.query(Health).each((health) => {
      const damage = 3;
      health.current -= damage;
      health.current *= 2;
    });
  } })`),
  );
  const [first, second] = writes('hero', 'Health.current');
  expect(first).toMatchObject({ from: 14, to: 11, turn: 'hero', line: { line: 7, text: 'health.current -= damage;' } });
  expect(Object.fromEntries(first.variables)).toEqual({ damage: 3, 'health.current': 11 });
  expect(behind(second, 'Health.current')).toEqual(first);
  const earlier = behind(first, 'Health.current');
  expect(earlier).toMatchObject({ at: { tick: 1 }, from: 7, to: 14, line: { line: 8 } });
  expect(behind(behind(earlier, 'Health.current'), 'Health.current')).toBeUndefined();
});

test("a write in another entity's turn is found, and is no cause of what was read before it", () => {
  const { why, behind } = after(
    2,
    sourcesOf(`system({ name: 'drain', updates: [Health], run({ world }) {
    const hero = world.find('hero');
    world.query(Health).each((health, entity) => {
      if (entity !== hero) world.set(hero, Health, { current: world.get(hero, Health).current + health.current });
    });
  } })`),
  );
  const step = why('hero', 'Health.current');
  expect(step).toMatchObject({ turn: 'other', from: 60, to: 110, readCount: 2 });
  expect(behind(step, 'Health.current', 'hero')).toMatchObject({ at: { tick: 1 }, to: 60, line: { line: 7 } });
});

test('a write after a loop has read all of its turns, and the trail ends where a script keeps data itself', () => {
  const { why } = after(
    1,
    sourcesOf(
      `system({ name: 'sum', exclusive: true, state: { runs: 0 }, run({ world, state, random }) {
    let sum = 0;
    world.query(Health).each((health) => {
      sum += health.current;
      health.current = sum + 1;
    });
    kept.length = 0;
    kept.push(state.runs++ + random());
    world.set(Score, { value: sum + kept.length });
  } })`,
      { prelude: 'const kept = [];' },
    ),
  );
  expect(namesIn(why('other', 'Health.current'))).toEqual([
    'other Health.current',
    'sum, which earlier turns of the loop may have changed',
  ]);
  expect(namesIn(why(undefined, 'Score.value'))).toEqual([
    'hero Health.current',
    'other Health.current',
    "state, the script's own data",
    'a random number',
    "kept, the script's own data",
  ]);
});

test('a value that is read again after a loop is listed once, among the latest', () => {
  const { why } = after(
    1,
    sourcesOf(`system({ name: 'count', reads: [Health], updates: [Score], run({ world }) {
    const score = world.get(Score);
    const above = [];
    if (score.value === 0) world.query(Health).each(({ current }) => { above.push(current); });
    world.set(Score, { value: score.value + above.length });
  } })`),
  );
  expect(namesIn(why(undefined, 'Score.value'))).toEqual([
    'hero Health.current',
    'other Health.current',
    'Score.value',
  ]);
});

test("an event for the next tick, a user's edit and a change long ago are each found", () => {
  const host = after(
    5,
    sourcesOf(`system({ name: 'call', reads: [Health], writes: [Ping], run({ world, tick }) {
    world.emit(Ping, { power: 0 }, 'next');
    if (tick === 600) world.emit(Ping, { power: world.get(world.find('hero'), Health).current }, 'next');
  } }), system({ name: 'hear', reads: [Ping], updates: [Score], run({ world }) {
    world.read(Ping).forEach(({ power }) => power && world.set(Score, { value: power }));
  } })`),
  );
  host.edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 4 } });
  host.step(600);
  const heard = host.why(undefined, 'Score.value');
  expect(heard).toMatchObject({ at: { tick: 601 }, read: [{ event: 'Ping', value: { power: 4 } }] });
  const emitted = host.behind(heard, 'Ping');
  expect(emitted).toMatchObject({ at: { tick: 600 }, line: { line: 6 } });
  expect(host.behind(emitted, 'Health.current')).toMatchObject({
    at: { tick: 5 },
    by: { kind: 'user' },
    from: 10,
    to: 4,
  });
});

test('a NaN leads to the first operation that made one', () => {
  const { why, behind } = after(
    3,
    sourcesOf(`system({ name: 'spoil', updates: [Health], run({ world, tick }) {
    const left = 2 - tick;
    const share = left / left;
    world.set(world.find('other'), Health, { current: 50 * share });
  } }), system({ name: 'copy', updates: [Health], after: ['spoil'], run({ world }) {
    world.set(world.find('hero'), Health, { current: world.get(world.find('hero'), Health).current + world.get(world.find('other'), Health).current * 2 });
  } })`),
  );
  const step = why('hero', 'Health.current');
  expect(step).toMatchObject({ to: 'NaN', firstNaN: undefined, nan: { reading: { entity: 'other' } } });
  expect(behind(step, 'Health.current', 'other').firstNaN).toEqual({
    file: 'main.ts',
    line: 6,
    operation: 'left / left',
    variables: [['left', 0]],
  });
});

test.each([
  ['health.current = health.current / none;', { 'health.current': 0, none: 0 }],
  ['health.current /= none;', { none: 0 }],
])('the operands of the NaN in %s are not what the line left in them', (line, operands) => {
  const { why } = after(
    1,
    sourcesOf(`system({ name: 'spoil', updates: [Health], run({ world }) {
    world.query(Health).each((health) => {
      const none = 0;
      health.current = 0;
      ${line}
    });
  } })`),
  );
  expect(Object.fromEntries(why('hero', 'Health.current').firstNaN.variables)).toEqual(operands);
});

test('a variable that holds the handle of a slot in its second use names the entity', () => {
  const { why } = after(
    1,
    sourcesOf(`system({ name: 'swap', exclusive: true, run({ world }) {
    world.despawn(world.spawn(Health));
    const second = world.spawn(Health), color = 0xff8800ff;
    world.set(Score, { value: Math.sign(second + color) });
  } })`),
  );
  expect(Object.fromEntries(why(undefined, 'Score.value').variables)).toEqual({
    'second (#3.1)': 2 ** 24 + 3,
    color: 0xff8800ff,
  });
});

test('a change that is open while its tick runs again is shown as it is in the new run', () => {
  const { session, ask, call, edit } = after(5, HURT);
  const subject = { ref: 'hero', path: 'Health.current' };
  const [{ at, by }] = ask('writes', { subject, first: 0, count: 1 }).writes;
  const request = { asked: { subject, at, by }, reads: 9 };
  const feed = causeFeed(session);
  expect(ask('cause', request, feed).step).toMatchObject({ from: 0, to: -5 });
  call('seek', { tick: 2 });
  edit({ op: 'set', ref: 'hero', trait: 'Health', values: { current: 100 } });
  expect(ask('cause', request, feed)).toMatchObject({ step: undefined, total: 0 });
  call('whatIf', { choice: 'accept' });
  expect(ask('cause', request, feed).reached).toBe(5);
  ask('parting');
  expect(ask('cause', request, feed).step).toMatchObject({ from: 93, to: 88 });
});

test('a list of changes that is asked for again, as on the way back from a chain, needs no replay', () => {
  const { session, ask } = after(3, HURT);
  const request = { subject: { ref: 'hero', path: 'Health.current' }, first: 0, count: 9 };
  const whole = ask('writes', request);
  expect(whole.total).toBe(3);
  expect(writesFeed(session).answer(request)).toEqual(whole);
});
