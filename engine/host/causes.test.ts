import fc from 'fast-check';
import { expect, test } from 'vitest';
import { questionOf } from '../debug/causes/steps.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

/** Ways to ask a world that has run for some ticks. */
function after(ticks, sources) {
  const host = sessionOf(sources);
  host.step(ticks);
  const link = (asked, index) => host.ask('cause', { asked, index, reads: 1000 });
  const latest = (ref, path) => host.ask('writes', { subject: { ref, path }, first: 0, count: 1 }).writes[0];
  function writes(ref, path) {
    const { at, by } = latest(ref, path);
    const asked = { subject: { ref, path }, at, by };
    return Array.from({ length: link(asked).total }, (_, index) => link(asked, index).step);
  }
  const behind = (step, name, entity) => {
    const reading = step.read.find(
      (each) => (each.field ?? each.event) === name && (!entity || each.entity === entity),
    );
    return link(questionOf(reading, step.by.name)).step;
  };
  const log = (line, expression, more) =>
    host.ask('lineLog', { file: 'main.ts', line, expression, first: 0, count: 100, ...more });
  return { ...host, writes, why: (ref, path) => writes(ref, path).at(-1), behind, log };
}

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
  const property = fc.property(fc.array(link, { minLength: 1, maxLength: 4 }), fc.nat(19), (links, which) => {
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
      entities: Array.from({ length: 20 }, (_, at) => ({ id: `e${at}`, traits: { ...all, T0: { v: at * 100 } } })),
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
    'sum, which earlier turns of the loop may have changed',
    'other Health.current',
  ]);
  expect(namesIn(why(undefined, 'Score.value'))).toEqual([
    'hero Health.current',
    'other Health.current',
    "kept, the script's own data",
    "state, the script's own data",
    'a random number',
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

const HURT = sourcesOf(`system({ name: 'hurt', updates: [Health], run({ world, tick }) {
    world.query(Health).each((health) => {
      health.current -= tick;
    });
    world.query(Health).chunks((start, end, { current }) => { for (let row = start; row < end; row++) current[row] += 0; });
  } })`);

test('a question is answered for each time that its line ran, for one entity or under a condition', () => {
  const { log } = after(3, HURT);
  const values = ({ rows }) => rows.map(({ at, entity, value }) => `${at.tick} ${entity} ${value}`);
  expect(values(log(6, 'health.current * 2'))).toEqual([
    '3 other 94',
    '3 hero 14',
    '2 other 98',
    '2 hero 18',
    '1 other 100',
    '1 hero 20',
  ]);
  expect(values(log(8, 'current[row]', { ref: 'hero', condition: 'tick > 1' }))).toEqual(['3 hero 4', '2 hero 7']);
  expect(log(6, 'health', { first: 5 })).toMatchObject({ total: 6, rows: [{ value: { current: 10 } }] });
  expect(log(6, 'health.current').plot).toEqual({ ticks: [1, 2, 3], least: [10, 9, 7], most: [50, 49, 47] });
});

test.each([
  ['health.current = 0', 'A question cannot change anything'],
  ["world.set(world.find('hero'), Health, {})", 'A question cannot change anything'],
  ['health.', 'is not an expression'],
  ['(() => { for (;;); })()', 'may never end'],
  ['((row) => row.current++)(health)', 'The world did not run as it had'],
  ['health.nothing.more', 'TypeError'],
  ['((it) => it.despawn(1))(world)', 'A question cannot change the world'],
])('the question %s is refused, and history is as it was', (expression, message) => {
  const { log, hash, call } = after(3, HURT);
  const before = hash();
  const { fault, rows } = log(6, expression);
  expect(fault ?? rows[0].error).toContain(message);
  call('seek', { tick: 1 });
  call('seek', { tick: 3 });
  expect(hash()).toBe(before);
});

test("a paused world says how often each line ran in this tick, with the selected entity's values", () => {
  const { ask } = after(2, HURT);
  expect(ask('lineCounts', { file: 'main.ts', ref: 'hero' })).toMatchObject([
    { line: 5, count: 1 },
    {
      line: 6,
      count: 2,
      variables: expect.arrayContaining([
        ['health.current', 9],
        ['tick', 2],
      ]),
    },
    { line: 8, count: 2 },
  ]);
});
