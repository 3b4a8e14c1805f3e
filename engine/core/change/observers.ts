import type { AnyTrait, Definition, Flag } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import type { Guard } from '../guard.ts';
import type { Entity } from '../handle.ts';
import { operands, type Term } from '../query/terms.ts';
import type { Scope } from '../scope.ts';
import type { Storage } from '../storage/storage.ts';
import { isMember } from './membership.ts';
import { type Transition, wholeTransition } from './transition.ts';

export type Trigger =
  | { readonly on: 'add' | 'remove'; readonly trait: AnyTrait | Flag }
  | { readonly on: 'set'; readonly trait: AnyTrait }
  | { readonly on: 'enter' | 'exit'; readonly query: readonly Term[] }
  | { readonly on: 'change' };

export interface Watcher {
  readonly trigger: Trigger;
  readonly scope: Scope;
  enabled(): boolean;
  run(transition: Transition): void;
}

const MAX_NESTING = 100;
const EVERY_TRAIT = {};

/** Tells observers of changes. One that throws does not stop the change: its error waits for `settle`. */
export class Observers {
  /** The world's first entities, the handles from 1 to this, were made before there were observers: see `catchUp`. */
  unannounced = 0;
  any = false;
  private heeded = new Set<object>();
  private watchers: readonly Watcher[] = [];
  /** For `enter` and `exit`, the entities that are in the query now. */
  private members = new Map<Trigger, Set<Entity>>();
  private nesting = 0;
  private failure?: unknown;

  constructor(
    private readonly storage: Storage,
    private readonly guard: Guard,
  ) {}

  /** Whether any observer could care that a live entity gains, loses or sets this. */
  heeds(subject: object): boolean {
    return (
      this.any && (this.heeded.has(subject) || (this.heeded.has(EVERY_TRAIT) && (subject as Term).kind === 'trait'))
    );
  }

  /** Whether any observer could care that a trait's values are set, or that a flag is set or cleared. */
  heedsValues(subject: Definition): boolean {
    return subject.kind === 'flag'
      ? this.heeds(subject)
      : this.watchers.some(({ trigger }) => trigger.on === 'set' && trigger.trait === subject);
  }

  /** An observer may call this in the middle of a change, so a trigger that stays keeps what it knows of its query. */
  set(watchers: readonly Watcher[]): void {
    this.watchers = watchers;
    this.any = watchers.length > 0;
    this.heeded = new Set(watchers.flatMap(({ trigger }) => subjectsOf(trigger)));
    this.count(this.members);
  }

  /** Finds out who is in each query, and tells nobody. */
  recount(): void {
    this.count(new Map());
  }

  /** Call while what is about to be removed can still be read. */
  before(transition: Transition): void {
    const { entity } = transition;
    for (const watcher of this.watchers) {
      const { trigger } = watcher;
      if (trigger.on === 'remove' && transition.removed.includes(trigger.trait)) this.tell(watcher, transition);
      else if (trigger.on === 'change' && transition.kind === 'despawn') this.tell(watcher, transition);
      else if (trigger.on === 'exit' && !isMember(this.storage, trigger.query, entity, transition)) {
        if (this.members.get(trigger)?.delete(entity)) this.tell(watcher, transition);
      }
    }
  }

  after(transition: Transition): void {
    for (const watcher of this.watchers) if (this.triggers(watcher, transition)) this.tell(watcher, transition);
  }

  /** Call once an entity is dead. */
  forget(entity: Entity): void {
    for (const members of this.members.values()) members.delete(entity);
  }

  catchUp(): void {
    const last = this.unannounced;
    this.unannounced = 0;
    if (last === 0 || !this.any) return;
    this.announce(Array.from({ length: last }, (_, index) => index + 1));
  }

  /** Tells of entities that were made unobserved, as if each had just been spawned. */
  announce(entities: readonly Entity[]): void {
    for (const entity of this.any ? entities : []) {
      this.forget(entity);
      if (this.storage.tableOf(entity)) this.after(wholeTransition(this.storage, entity, 'spawn'));
    }
    this.settle();
  }

  /** No observer hears of what `change` does. */
  unobserved(change: () => void): void {
    this.any = false;
    try {
      change();
    } finally {
      this.any = this.watchers.length > 0;
      this.recount();
    }
  }

  /** Call when a change is complete. Throws the first error that an observer threw during it. */
  settle(): void {
    const { failure } = this;
    if (failure === undefined || this.nesting > 0) return;
    this.failure = undefined;
    throw failure;
  }

  private count(known: Observers['members']): void {
    const { storage } = this;
    const search = (query: readonly Term[]) => storage.entities().filter((entity) => isMember(storage, query, entity));
    this.members = new Map();
    for (const { trigger } of this.watchers) {
      if ('query' in trigger) this.members.set(trigger, known.get(trigger) ?? new Set(search(trigger.query)));
    }
  }

  private triggers({ trigger }: Watcher, transition: Transition): boolean {
    switch (trigger.on) {
      case 'add':
        return transition.added.includes(trigger.trait);
      case 'set':
        return transition.written.includes(trigger.trait);
      case 'remove':
        return false;
      case 'change':
        return isStructural(transition);
      default: {
        const members = this.members.get(trigger);
        if (!members) return false;
        const { entity } = transition;
        if (!isMember(this.storage, trigger.query, entity)) return members.delete(entity) && trigger.on === 'exit';
        return members.size < members.add(entity).size && trigger.on === 'enter';
      }
    }
  }

  private tell(watcher: Watcher, transition: Transition): void {
    if (!watcher.enabled()) return;
    this.nesting++;
    try {
      this.guard.within(watcher.scope, () => {
        if (this.nesting <= MAX_NESTING) return watcher.run(transition);
        throw new UsageError(`Observer "${watcher.scope.name}" keeps setting itself off. Write only what differs.`);
      });
    } catch (error) {
      this.failure ??= error;
    } finally {
      this.nesting--;
    }
  }
}

function subjectsOf(trigger: Trigger): object[] {
  const named = (term: Term): object[] => {
    if (term.kind === 'exactly') return [EVERY_TRAIT];
    return [term.kind === 'to' ? term.relation : term, ...operands(term).flatMap(named)];
  };
  if ('trait' in trigger) return [trigger.trait];
  return 'query' in trigger ? trigger.query.flatMap(named) : [EVERY_TRAIT];
}

function isStructural({ kind, added, removed, retargeted }: Transition): boolean {
  return kind !== 'edit' || retargeted.length > 0 || [...added, ...removed].some(({ kind }) => kind === 'trait');
}
