import type { AnyTrait, Definition, Event } from './definitions.ts';
import type { Cells } from './layout.ts';
import type { Term } from './query/terms.ts';
import type { Tracker } from './storage/tracker.ts';
import type { LoopSite } from './query/loop-site.ts';

export const NO_ACCESS = 0;
export const READ = 1;
export const WRITE = 2;
export type Access = typeof NO_ACCESS | typeof READ | typeof WRITE;

export interface Rights {
  /** What it may do with whatever is not in `declared`. */
  readonly access: Access;
  readonly declared?: ReadonlyMap<Definition, Access>;
  /** Whether it must defer structural changes. */
  readonly locked: boolean;
  /** Whether it may run on several threads. */
  readonly parallel?: boolean;
  /** Which entities its queries match. */
  readonly sees: 'booted' | 'halted' | 'all';
}

export const UNRESTRICTED: Rights = { access: WRITE, locked: false, sees: 'booted' };

/** Someone who acts on a world, with what they may do and what they have seen of it. */
export class Scope {
  readonly trackers = new Map<AnyTrait, Tracker>();
  /** The traits whose changes it has asked for since this was last emptied. */
  readonly asked = new Set<AnyTrait>();
  /** The latest terms of each distinct query that it has run, for tools to explain. */
  readonly queries = new Map<object, readonly Term[]>();
  /** The loops of scripts that it has run, and whether each is compiled. */
  readonly loops = new Map<LoopSite, boolean>();
  /** For each event that waits for it, the serial of the first that it has not been given. */
  readonly cursors = new Map<Event, number>();
  /** The events that it has been given in this turn. */
  readonly given = new Map<Event, readonly Cells[]>();
  /** Where it starts on an event that has no cursor. */
  firstEvent = 0;
  private deferredScope?: Scope;

  constructor(
    /** `outside` is any code that runs between ticks. `deferred` applies what `name` deferred. */
    readonly kind: 'system' | 'observer' | 'deferred' | 'outside',
    readonly name: string,
    public rights: Rights,
  ) {}

  /** The scope in which the changes that this one defers are applied. */
  get deferred(): Scope {
    return this.kind === 'deferred' ? this : (this.deferredScope ??= new Scope('deferred', this.name, UNRESTRICTED));
  }

  may(access: Access, definition: Definition): boolean {
    const { rights } = this;
    return rights.access >= access || (rights.declared?.get(definition) ?? NO_ACCESS) >= access;
  }
}
