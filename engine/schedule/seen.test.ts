import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Halted } from '../core/built-ins.ts';
import { added, changed, type Entity, event, removed, system, trait, World } from '../index.ts';
import { STEP, worldWith } from '../kit.fixture.ts';

const Ping = event('Ping', { n: 'i32' });
const Body = trait('Body', { mass: 'i32' });
const Other = trait('Other');

/** What a `when`, a `run` or an `otherwise` asks for. Asking for nothing is an early return. */
const asks = fc.record({ events: fc.boolean(), changes: fc.boolean() });
const turn = fc.record({ wanted: fc.boolean(), when: asks, body: asks });
const kind = fc.record({
  phase: fc.constantFrom('input', 'steady', 'update'),
  form: fc.constantFrom('plain', 'when', 'otherwise', 'parallel'),
  boot: fc.boolean(),
});
const edit = fc.record({
  op: fc.constantFrom('spawn', 'halt', 'boot', 'set', 'add', 'remove', 'move', 'despawn', 'emit', 'emit', 'next'),
  n: fc.nat(7),
});
const round = fc.record({
  between: fc.array(edit, { maxLength: 4 }),
  within: fc.array(edit, { maxLength: 3 }),
  steps: fc.constantFrom(0, 1, 1, 3),
  upset: fc.constantFrom('none', 'none', 'switch', 'swap', 'load', 'add'),
  whose: fc.nat(2),
  kind,
  turns: fc.array(turn, { minLength: 3, maxLength: 3 }),
});
type Of<A> = A extends fc.Arbitrary<infer T> ? T : never;

/** `gain` tells one stay of the trait on an entity from the next. */
interface Held {
  readonly mass: number;
  readonly gain: number;
}

/** A system as the manual describes it: an inbox, and a copy of what it could see when it last finished. */
interface Model {
  inbox: number[];
  given?: number[];
  copy?: Map<Entity, Held>;
  on: boolean;
  turns: number;
  kind: Of<typeof kind>;
}

class Trial {
  world = new World();
  private readonly entities = new Map<Entity, { halted: boolean; body?: Held }>();
  private readonly models = new Map<string, Model>();
  private round!: Of<typeof round>;
  private count = 0;
  private next: number[] = [];
  /** Since the tick before the latest ended, and since the latest did. */
  private recent: [number[], number[]] = [[], []];

  constructor(first: Of<typeof kind>) {
    this.world.addSystems([this.actor()]);
    this.add(first);
  }

  play(round: Of<typeof round>): void {
    this.round = round;
    const name = `reader ${round.whose % this.models.size}`;
    const model = this.models.get(name)!;
    for (const one of round.between) this.edit(one);
    if (round.upset === 'switch') this.world.enable(name, (model.on = !model.on));
    if (round.upset === 'add') this.add(round.kind);
    if (round.upset === 'swap') {
      model.kind = round.kind;
      this.world.replaceSystems([this.reader(name)]);
    }
    if (round.upset === 'load') {
      const saved = this.world.save();
      this.world = worldWith(this.actor(), ...[...this.models.keys()].map((name) => this.reader(name)));
      this.world.load(saved, [Body, Other, Ping]);
    }
    for (const n of this.next.splice(0)) this.publish(n);
    this.world.tick(round.steps * STEP);
    this.recent = [this.recent[1], []];
  }

  private add(kind: Model['kind']): void {
    const name = `reader ${this.models.size}`;
    this.models.set(name, { inbox: this.recent.flat(), on: true, turns: 0, kind });
    this.world.addSystems([this.reader(name)]);
  }

  /** Edits the world in each steady step, before the readers of that phase. It also stands in for those that are off. */
  private actor() {
    const miss = (phase: string) => {
      for (const model of this.models.values()) if (!model.on && model.kind.phase === phase) model.inbox = [];
    };
    return (['input', 'steady', 'update'] as const).map((phase) => {
      const run = () => {
        if (phase === 'steady') for (const one of this.round.within) this.edit(one);
        miss(phase);
      };
      return system({ name: `act in ${phase}`, phase, exclusive: true, run });
    });
  }

  private reader(name: string) {
    const model = this.models.get(name)!;
    const { phase, form, boot } = model.kind;
    const now = () => this.round.turns[model.turns % 3]!;
    const begin = () => {
      model.turns++;
      model.given = undefined;
    };
    const when = ({ world }: { world: World }) => {
      begin();
      this.look(world, model, now().when);
      if (!now().wanted && form !== 'otherwise') model.inbox = [];
      return now().wanted;
    };
    const run = ({ world }: { world: World }) => {
      if (form === 'plain') begin();
      this.look(world, model, now().body);
      model.copy &&= this.copyFor(model);
    };
    const otherwise = ({ world }: { world: World }) => {
      this.look(world, model, now().body);
      model.inbox = [];
      if (now().body.changes) model.copy = this.copyFor(model);
    };
    return system({
      name,
      phase,
      boot,
      reads: [Ping, Body],
      parallel: form === 'parallel',
      run,
      when: form === 'plain' ? undefined : when,
      otherwise: form === 'otherwise' ? otherwise : undefined,
    });
  }

  private seenBy({ kind }: Model) {
    return [...this.entities].filter(([, { halted }]) => halted === kind.boot);
  }

  private copyFor(model: Model): Map<Entity, Held> {
    return new Map(this.seenBy(model).flatMap(([entity, { body }]) => (body ? [[entity, body] as const] : [])));
  }

  private look(world: World, model: Model, { events, changes }: Of<typeof asks>): void {
    if (events) {
      model.given ??= model.inbox.splice(0);
      for (let read = 0; read < 2; read++) expect(world.read(Ping).map(({ n }) => n)).toEqual(model.given);
    }
    if (!changes) return;
    const copy = (model.copy ??= new Map());
    const where = (test: (now?: Held, then?: Held) => unknown) =>
      new Set(this.seenBy(model).flatMap(([entity, { body }]) => (test(body, copy.get(entity)) ? [entity] : [])));
    expect([added, changed, removed].map((term) => new Set(world.query(term(Body)).entities()))).toEqual([
      where((now, then) => now && now.gain !== then?.gain),
      where((now, then) => now && (now.gain !== then?.gain || now.mass !== then.mass)),
      where((now, then) => !now && then),
    ]);
  }

  private publish(n: number): void {
    this.recent[1].push(n);
    for (const model of this.models.values()) model.inbox.push(n);
  }

  private edit({ op, n }: Of<typeof edit>): void {
    const { world, entities } = this;
    const serial = ++this.count;
    const body = { mass: n % 2, gain: serial };
    if (op === 'emit' || op === 'next') world.emit(Ping, { n: serial }, op === 'emit' ? 'now' : 'next');
    if (op === 'emit') this.publish(serial);
    if (op === 'next') this.next.push(serial);
    if (op === 'spawn') entities.set(world.spawn(Body({ mass: body.mass })), { halted: false, body });
    if (op === 'halt') entities.set(world.spawn(Body({ mass: body.mass }), Halted), { halted: true, body });
    if (entities.size === 0) return;
    const [entity, known] = [...entities][n % entities.size]!;
    if (op === 'boot') {
      world.boot(entity);
      known.halted = false;
    } else if (op === 'add' || (op === 'set' && known.body)) {
      if (op === 'add') world.add(entity, Body({ mass: body.mass }));
      else world.set(entity, Body, { mass: body.mass });
      known.body = { ...body, gain: known.body?.gain ?? serial };
    } else if (op === 'remove') {
      world.remove(entity, Body);
      known.body = undefined;
    } else if (op === 'move') world.add(entity, Other);
    else if (op === 'despawn' && entities.delete(entity)) world.despawn(entity);
  }
}

test('events, added, changed and removed agree with a naive model', () => {
  const property = fc.property(kind, fc.array(round, { minLength: 8, maxLength: 24 }), (first, rounds) => {
    const trial = new Trial(first);
    for (const one of rounds) trial.play(one);
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.ORRERY_PROPERTY_RUNS ?? 200) });
});

test('what a system emits after it has read is for its next turn', () => {
  const got: number[][] = [];
  const run = ({ world, tick }: { world: World; tick: number }) => {
    world.read(Ping);
    world.emit(Ping, { n: tick });
    got.push(world.read(Ping).map(({ n }) => n));
  };
  worldWith(system({ name: 'echo', writes: [Ping], run })).tick(2 * STEP);
  expect(got).toEqual([[], [1]]);
});

test('only so many events wait for a system that never asks', () => {
  const world = worldWith(system({ name: 'idle', reads: [Ping], run() {} }));
  for (let tick = 0; tick < 30; tick++) {
    for (let n = 0; n < 1000; n++) world.emit(Ping);
    world.tick(STEP);
  }
  world.tick(STEP);
  expect(world.state.events.queues.get(Ping)!.current).toHaveLength(10_000);
});
