import { describe, expect, test } from 'vitest';
import { bundle, changed, debugView, event, has, not, observer, optional, system, trait, World } from '../index.ts';
import { Enemy, Frozen, Health, Hunts, Position, runAs, Score, STEP, worldWith } from '../kit.fixture.ts';

describe('declared access', () => {
  const Bag = trait('Bag', { items: { type: 'list', of: 'u8' }, size: { type: 'struct', fields: { width: 'u8' } } });
  const attempt = (spec, action) => () => {
    const world = new World();
    const entity = world.spawn(Health, Enemy, Bag, Hunts);
    runAs(world, spec, () => action(world, entity));
  };

  test.each([
    ['Health', (world) => world.query(Health).count()],
    ['Position', (world) => world.query(optional(Position)).each(() => {})],
    ['Health', (world) => world.query(changed(Health)).count()],
    ['Frozen', (world) => world.query(not(Frozen)).count()],
    ['Hunts', (world, entity) => world.query(Hunts.to(entity)).count()],
    ['Health', (world, entity) => world.get(entity, Health)],
    ['Frozen', (world, entity) => world.has(entity, Frozen)],
    ['Score', (world) => world.get(Score)],
  ])('an undeclared read of %s names the declaration to add', (name, action) => {
    expect(attempt({}, action)).toThrow(
      `System "probe" read ${name} but does not declare it.\nAdd ${name} to its \`needs\` or \`reads\`.`,
    );
  });

  test.each([
    ['Health.current', (world) => world.query(Health).each((health) => health.current++)],
    ['Bag.items', (world) => world.query(Bag).each((bag) => bag.items.push(1))],
    ['Bag.size.width', (world) => world.query(Bag).each((bag) => bag.size.width++)],
    ['Health', (world, entity) => world.set(entity, Health, { current: 1 })],
    ['Frozen', (world, entity) => world.add(entity, Frozen)],
    ['Score', (world) => world.set(Score, { value: 1 })],
  ])('a write of %s that is declared as a read is refused', (what, action) => {
    const [name] = what.split('.');
    expect(attempt({ reads: [Health, Bag, Frozen, Score] }, action)).toThrow(
      `System "probe" wrote ${what} but only reads ${name}.\nAdd ${name} to its \`updates\` or \`writes\`.`,
    );
  });

  test('tags, has, not and deferred changes need no declaration', () => {
    attempt({}, (world, entity) => {
      expect([world.query(Enemy, has(Health), not(Position)).count(), world.has(entity, Health)]).toEqual([1, true]);
      world.defer.add(entity, Health({ current: 1 }), Frozen);
    })();
  });

  test('only an exclusive system makes structural changes itself', () => {
    expect(attempt({}, (world) => world.spawn())).toThrow(
      'world.spawn is not allowed in system "probe".\nUse world.defer.spawn, or give the system `exclusive: true`.',
    );
    expect(
      attempt({ exclusive: true }, (world) => world.set(world.spawn(Health), Health, { current: 1 })),
    ).not.toThrow();
  });

  test("a debug system reads any entity's debug view, and writes nothing", () => {
    expect(attempt({}, (world, entity) => world.debug(entity))).toThrow('or give it `debug: true`');
    attempt({ debug: true }, (world, entity) => expect(world.debug(entity).traits.Health).toEqual({ current: 10 }))();
    expect(attempt({ debug: true }, (world) => world.set(Score, {}))).toThrow('only reads Score');
  });

  test('a system that throws leaves the world unlocked, and the next tick runs', () => {
    const world = new World();
    world.spawn(Enemy);
    expect(() => runAs(world, {}, () => world.query(Enemy).each(() => null.x))).toThrow(TypeError);
    expect(() => runAs(world, {}, () => world.tick(STEP))).toThrow('world.tick is not allowed during a tick');
    runAs(world, { exclusive: true }, () => world.spawn(Enemy));
    expect(world.query(Enemy).count()).toBe(2);
  });
});

describe('time', () => {
  function recording(options, ...phases) {
    const calls = [];
    const world = new World(options);
    world.addSystems(
      phases.map((phase) => system({ name: phase, phase, run: (context) => calls.push({ phase, ...context }) })),
    );
    return { world, calls };
  }

  test('phases run in order, setup once, and steady as often as the time holds', () => {
    const { world, calls } = recording({ steadyHz: 4 }, 'present', 'update', 'steady', 'input', 'setup');
    world.tick(0.625);
    world.tick(0.0625);
    expect(calls.map(({ phase, tick, step, dt }) => `${phase} ${tick} ${step} ${dt}`)).toEqual([
      ...[
        'setup 1 0 0.625',
        'input 1 0 0.625',
        'steady 1 1 0.25',
        'steady 1 2 0.25',
        'update 1 2 0.625',
        'present 1 2 0.625',
      ],
      ...['input 2 2 0.0625', 'update 2 2 0.0625', 'present 2 2 0.0625'],
    ]);
  });

  test.each([60, 50, 144, 7, 0.3])('at %d Hz, ticks of one step or a third of one never drift', (steadyHz) => {
    const { world, calls } = recording({ steadyHz }, 'steady');
    for (let tick = 0; tick < 3000; tick++) world.tick(1 / steadyHz);
    for (let tick = 0; tick < 3000; tick++) world.tick(1 / steadyHz / 3);
    expect([calls.length, calls[2999].tick, calls.at(-1).tick]).toEqual([4000, 3000, 6000]);
  });

  test('steps in a tick are capped, and the debt is dropped and reported', () => {
    const { world, calls } = recording({}, 'steady');
    expect([world.tick(3600), calls.length]).toEqual([3600 * 60 - 60, 60]);
    expect([world.tick(STEP), calls.length]).toEqual([0, 61]);
    expect(() => world.tick(NaN)).toThrow('world.tick takes the seconds that have elapsed, not NaN.');
  });

  test('blend brings a shown value to the steady one at an even pace', () => {
    const { world, calls } = recording({ steadyHz: 1 }, 'present');
    for (let tick = 0; tick < 3; tick++) world.tick(0.25);
    let shown = 0;
    expect(calls.map(({ alpha, blend }) => [alpha, (shown += (100 - shown) * blend)])).toEqual([
      [0.25, 25],
      [0.5, 50],
      [0.75, 75],
    ]);
  });

  test('random is seeded', () => {
    const draw = (seed) => {
      const { world, calls } = recording({ seed }, 'steady');
      world.tick(STEP);
      return Array.from({ length: 3 }, calls[0].random);
    };
    expect(draw(5)).toEqual(draw(5));
    expect(new Set([...draw(5), ...draw(6), ...draw(5 + 2 ** 32)]).size).toBe(9);
  });
});

describe('control', () => {
  const ran = [];
  const noting = (name, spec) => system({ name, run: () => ran.push(name), ...spec });
  const tick = (world) => {
    ran.length = 0;
    world.tick(STEP);
    return ran.join();
  };

  test('once, when and otherwise', () => {
    const even = ({ tick }) => tick % 2 === 0;
    const world = worldWith(
      noting('once', { once: true, when: even }),
      noting('even', { when: even, otherwise: () => ran.push('odd') }),
    );
    expect([tick(world), tick(world), tick(world), tick(world)]).toEqual(['odd', 'once,even', 'odd', 'even']);
  });

  test('a bundle switches as one, and remembers what was off inside it', () => {
    const world = worldWith(
      bundle('weather', [Score, noting('rain'), bundle('storm', [noting('hail')])]),
      bundle('alarm', [observer({ name: 'ring', on: 'add', trait: Enemy, run: () => ran.push('ring') })]),
      noting('spawn', { run: ({ world }) => world.defer.spawn(Enemy) }),
    );
    world.enable('rain', false);
    world.enable('weather', false);
    expect([tick(world), world.enabled('hail')]).toEqual(['ring', false]);
    world.enable('weather');
    world.enable('alarm', false);
    expect(tick(world)).toBe('hail');
    world.removeSystems('weather');
    expect(() => world.enable('hail')).toThrow('There is no system, observer or bundle named "hail".');
  });

  test('systems are added, removed and replaced at run time, and a replaced one keeps its place and state', () => {
    const counter = (label) =>
      noting('count', { state: { runs: 0 }, run: ({ state }) => ran.push(label + ++state.runs) });
    const swap = ({ world }) => {
      world.removeSystems('last');
      return world.addSystems([noting('new')]);
    };
    const world = worldWith(counter('old'), noting('swap', { once: true, run: swap }), noting('last'));
    expect(tick(world)).toBe('old1');
    world.replaceSystems([counter('fresh')]);
    expect(tick(world)).toBe('fresh2,new');
  });

  test('a system that has had its one run goes on once it is replaced by one for every tick', () => {
    let runs = 0;
    const counting = (spec) => system({ name: 'count', ...spec, run: () => runs++ });
    const world = worldWith(counting({ phase: 'setup' }));
    const runsAfter = (spec) => {
      world.replaceSystems([counting(spec)]);
      world.tick(STEP);
      return runs;
    };
    expect([{ phase: 'setup' }, { phase: 'setup' }, {}, {}].map(runsAfter)).toEqual([1, 1, 2, 3]);
  });

  test('`after` refuses a system in place of its name', () => {
    const move = system({ name: 'move', run() {} });
    expect(() => system({ name: 'draw', after: [move], run() {} })).toThrow(
      'System "draw" lists systems by name in its `after`, and an object is no name.',
    );
  });

  test("each world has its own copy of a system's state", () => {
    const shared = noting('list', { state: { seen: [] }, run: ({ state }) => ran.push(state.seen.push(0)) });
    expect([tick(worldWith(shared)), tick(worldWith(shared))]).toEqual(['1', '1']);
  });

  test("a list can give a trait's debug view", () => {
    const world = worldWith(debugView(Health, ({ current }) => '♥'.repeat(current)));
    expect(world.debug(world.spawn(Health({ current: 2 }))).traits).toEqual({ Health: '♥♥' });
  });
});

describe('events', () => {
  const Hit = event('Hit', { damage: { type: 'i32', default: 1 } });
  function reader(name, spec) {
    const got = [];
    const run = ({ world, tick }) => world.read(Hit).forEach(({ damage }) => got.push([tick, damage]));
    return [got, system({ name, reads: [Hit], ...spec, run })];
  }

  test('a steady system reads each exactly once, whether it runs zero or several times in a tick', () => {
    const [got, read] = reader('read');
    const world = worldWith(
      read,
      system({
        name: 'emit',
        phase: 'input',
        writes: [Hit],
        run: ({ world, tick }) => world.emit(Hit, { damage: tick }),
      }),
    );
    for (const steps of [0, 0, 0, 3, 0, 2]) world.tick(steps * STEP);
    expect(got).toEqual([
      [4, 1],
      [4, 2],
      [4, 3],
      [4, 4],
      [6, 5],
      [6, 6],
    ]);
  });

  test('each reader has its own cursor, and an event can be for the next tick', () => {
    const [early, before] = reader('early');
    const [late, after] = reader('late', { needs: [Hit] });
    const run = ({ world }) => {
      world.emit(Hit);
      return world.emit(Hit, { damage: 2 }, 'next');
    };
    const world = worldWith(before, system({ name: 'emit', once: true, updates: [Hit], run }), after);
    world.tick(STEP);
    expect([world.read(Hit), world.read(Hit)]).toEqual([[{ damage: 1 }], []]);
    for (let tick = 0; tick < 3; tick++) world.tick(STEP);
    expect([early, late]).toEqual([
      [
        [2, 1],
        [2, 2],
      ],
      [
        [1, 1],
        [2, 2],
      ],
    ]);
  });

  test('do not pile up behind a system that is off, or that never reads', () => {
    const world = worldWith(reader('off')[1], system({ name: 'deaf', run() {} }));
    world.tick(STEP);
    world.enable('off', false);
    for (let tick = 0; tick < 100; tick++) {
      world.emit(Hit);
      world.tick(STEP);
    }
    expect(world.state.events.queues.get(Hit).current.length).toBeLessThan(3);
    expect(() => runAs(world, { reads: [Hit] }, () => world.emit(Hit))).toThrow('emitted Hit but only reads Hit');
  });
});
