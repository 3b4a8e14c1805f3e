import type { DeferredCommand } from '../../core/change/command-buffer.ts';
import type { Entity } from '../../core/handle.ts';
import type { Scope } from '../../core/scope.ts';
import { ShareWorld } from '../../schedule/threads/share-world.ts';
import type { World } from '../../schedule/world.ts';
import type { Instant } from '../history/segment.ts';
import { type Author, authorOf } from '../write-log.ts';
import { namingHandles, NO_CONTEXT, operandsOf, ownData, readingsOf, valueOf, variablesOf } from './context.ts';
import type { Hooks, Site } from './hooks.ts';
import { type CallNoter, notingCall, touch } from './noting-calls.ts';
import { type CauseSubject, isNaNIn, type LineContext, type Reading, type ReplayPoint, startOf } from './steps.ts';
import { Trail, type StatementVisit } from './trail.ts';
import { SubjectWatch } from './watch.ts';

/** What a traced script runs in. */
interface Actor {
  readonly scope: Scope;
  trail: Trail;
  /** A parallel system, which is run once for each share of its rows. */
  isShared?: boolean;
  /** The entity whose turn is being passed over. */
  passing?: Entity;
}

/**
 * Follows one world whose scripts were compiled for tracing. It looks at what it watches whenever one actor gives way to
 * another, and inside the actors that it `traces`, after every statement. So it sees a write by any route.
 */
export class Tracer implements Hooks, CallNoter {
  on = false;
  watches: SubjectWatch[] = [];
  /** Whether to trace a system or an observer. */
  traces: (scope: Scope) => boolean = () => false;
  /** If given, only these entities' turns are traced, which is many times quicker. */
  focus?: ReadonlySet<Entity>;
  /** Gives the instant that a write made now will be over by. */
  now: (by: Author) => Instant = () => ({ tick: this.world.clock.time.tick });
  point: ReplayPoint = startOf(0);
  readonly world: World;
  private actors: Actor[] = [];
  private trail = new Trail();
  /** Where each change that a traced actor deferred was deferred. */
  private readonly deferred = new WeakMap<object, () => LineContext>();
  private share?: ShareWorld;
  /** The entities of the chunk that is being gone through. */
  private rows?: Float64Array;
  /** The serial of the first event that this tick published. */
  private firstSerial = 0;

  /** `make` makes the world, with scripts that call this. */
  constructor(make: (hooks: Hooks) => World) {
    this.world = make(this);
    this.state.guard.listeners.add((from, to) => this.switch(from, to));
  }

  get state() {
    return this.world.state;
  }

  get labels() {
    return this.state.storage.labels;
  }

  /** Watches these from now on, in place of any others. Call between ticks. */
  watch(subjects: readonly CauseSubject[]): SubjectWatch[] {
    this.point = startOf(this.world.clock.time.tick, BETWEEN_TICKS);
    this.firstSerial = this.state.events.serial;
    this.actors = [];
    this.on = false;
    this.watches = subjects.map((subject) => new SubjectWatch(this.world, subject));
    return this.watches;
  }

  /** Call after anything that changes the world from outside. */
  lookOutside(): void {
    this.look(this.state.guard.outside);
  }

  /** Call after each tick. */
  rest(): void {
    const { tick } = this.world.clock.time;
    this.point = startOf(tick, BETWEEN_TICKS);
    this.lookOutside();
    this.firstSerial = this.state.events.serial;
  }

  at(site: Site, ...values: unknown[]): void {
    const { trail } = this;
    this.look();
    trail.endLoop();
    trail.visit = { site, values };
    for (const index of site.own) this.note(() => ownData(site, values, index, "the script's own data"));
    for (const index of site.carried)
      trail.add({
        kind: 'carried',
        reading: () => ownData(site, values, index, 'which earlier turns of the loop may have changed'),
      });
  }

  call(site?: Site, ...values: unknown[]): object {
    const called = { visit: this.trail.visit };
    if (site) this.at(site, ...values);
    return called;
  }

  back<Value>(called: object | false, value?: Value): Value | undefined {
    if (!called) return value;
    this.look();
    const { visit } = called as { visit?: StatementVisit };
    const actor = this.actors.at(-1);
    if (visit) this.trail.visit = visit;
    // The outermost function has returned, and the next share sees nothing of this one.
    else if (actor?.isShared) this.trail = actor.trail = new Trail();
    return value;
  }

  enter(row?: number, entity = row === undefined ? undefined : this.rows?.[row]): true {
    this.lookAtWatches();
    const isOutermost = entity !== undefined && this.trail.entity === undefined;
    if (isOutermost) this.nextTurn();
    if (isOutermost && this.focus?.has(entity) === false) {
      this.actors.at(-1)!.passing = entity;
      this.on = false;
    } else this.trail.enter(entity);
    return true;
  }

  leave(): void {
    const { trail } = this;
    const actor = this.actors.at(-1)!;
    const wasInTurn = actor.passing ?? trail.entity;
    this.look();
    if (actor.passing) trail.pass();
    else trail.leave();
    actor.passing = undefined;
    this.on = true;
    if (wasInTurn && trail.entity === undefined) this.nextTurn();
  }

  turn<Result>(entity: Entity | undefined, action: () => Result): Result {
    if (!this.on) return action();
    this.enter(undefined, entity);
    try {
      return action();
    } finally {
      this.leave();
    }
  }

  chunk<Result>(entities: Float64Array, action: () => Result): Result {
    const outer = this.rows;
    this.rows = entities;
    try {
      return this.turn(undefined, action);
    } finally {
      this.rows = outer;
    }
  }

  turns<Items>(items: Items): Items {
    return this.on ? (this.turnsOf(items as Iterable<unknown>) as Items) : items;
  }

  via(method: string, receiver: unknown): unknown {
    if (!this.on) return receiver;
    if (receiver instanceof ShareWorld) {
      this.share = receiver;
      this.actors.at(-1)!.isShared = true;
    }
    const call = notingCall(this, receiver, method);
    return call ? { [method]: call } : receiver;
  }

  result<Value>(site: Site, value: Value): Value {
    if (this.on && Number.isNaN(value))
      this.trail.add({ kind: 'nan', site, operands: operandsOf(site.text!, this.trail.visit) });
    return value;
  }

  drawn(value: unknown): unknown {
    if (this.on) this.note(() => ({ kind: 'end', what: 'a random number', value: valueOf(value) }));
    return value;
  }

  note(reading: () => Reading): void {
    if (this.on) this.trail.add({ kind: 'read', reading });
  }

  private nextTurn(): void {
    const { tick, span, turn } = this.point;
    this.point = { tick, span, turn: turn + 1, order: 0 };
  }

  /** Whether the acting system or observer is one that is traced, though this turn may not be. */
  private get isTracing(): boolean {
    return this.on || this.actors.at(-1)?.passing !== undefined;
  }

  private *turnsOf(items: Iterable<unknown>): Generator<unknown> {
    for (const item of items) {
      this.enter();
      try {
        touch(item);
        yield item;
      } finally {
        this.leave();
      }
    }
  }

  private switch(from: Scope, to: Scope): void {
    const { tick } = this.world.clock.time;
    if (tick !== this.point.tick) this.point = startOf(tick);
    this.look(from);
    this.point = startOf(tick, this.point.span + 1);
    if (this.actors.at(-2)?.scope === to || to.kind === 'outside') this.actors.pop();
    else this.actors.push({ scope: to, trail: new Trail() });
    this.trail = this.actors.at(-1)?.trail ?? new Trail();
    this.on = (to.kind === 'system' || to.kind === 'observer') && this.traces(to) && !this.actors.at(-1)!.passing;
  }

  /** Notes what has been written or deferred since the last look. */
  private look(scope = this.state.guard.scope): void {
    if (this.isTracing) this.noteDeferred(scope);
    this.lookAtWatches(scope);
  }

  private lookAtWatches(scope = this.state.guard.scope): void {
    const { point } = this;
    for (const watch of this.watches) {
      const change = watch.look();
      if (!change) continue;
      const by = authorOf(scope);
      const { firstNaN, ...context } = this.contextOf(scope);
      const earlier = scope.kind === 'outside' ? watch.earlierThan(point, this.firstSerial) : undefined;
      watch.steps.push({
        ...change,
        ...context,
        at: this.now(by),
        by,
        point,
        earlier,
        firstNaN: isNaNIn(change.to) ? firstNaN : undefined,
      });
    }
    if (this.on) this.point = { tick: point.tick, span: point.span, turn: point.turn, order: point.order + 1 };
  }

  private noteDeferred(scope: Scope): void {
    const { commands } = this.state;
    for (let at = commands.length - 1; commands[at]?.scope === scope.deferred && !this.isNoted(commands[at]!); at--)
      this.deferred.set(commands[at]!, this.keepContext());
    const orders = this.share?.defer.orders ?? [];
    for (let at = orders.length - 1; at >= 0 && !this.deferred.has(orders[at]!); at--)
      this.deferred.set(orders[at]!, this.keepContext());
  }

  private isNoted(command: DeferredCommand): boolean {
    return command.order !== undefined || this.deferred.has(command);
  }

  private contextOf(scope: Scope): LineContext {
    const { applying } = this.state;
    if (scope.kind === 'deferred') return (applying && this.deferred.get(applying.order ?? applying)?.()) ?? NO_CONTEXT;
    return this.isTracing ? this.keepContext()() : NO_CONTEXT;
  }

  /** The variables are taken at once, since rows move. */
  private keepContext(): () => LineContext {
    const passing = this.actors.at(-1)?.passing;
    if (passing) {
      const turn = this.labels.nameOf(passing);
      return () => ({ ...NO_CONTEXT, turn, isPartial: true });
    }
    const { visit, marks, entity } = this.trail;
    if (!visit) return () => NO_CONTEXT;
    const variables = namingHandles(variablesOf(visit), this.state.storage);
    const turn = entity && this.labels.nameOf(entity);
    return () => ({
      line: { file: visit.site.file, line: visit.site.line },
      variables,
      turn: turn || undefined,
      ...readingsOf(marks),
    });
  }
}

/** The span of what happens after a tick. */
const BETWEEN_TICKS = 2 ** 30;
