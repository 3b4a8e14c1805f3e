import type { Json } from '../core/json.ts';
import type { Scope } from '../core/scope.ts';
import type { World } from '../schedule/world.ts';
import type { Instant } from './history/segment.ts';
import type { Probe } from './probe.ts';

export interface Author {
  /** `deferred` is a change that the named system or observer deferred. `game` is a game's code outside its systems.
   * `several` is whoever acted in a stretch of a game that was recorded as one. */
  readonly kind: 'system' | 'observer' | 'deferred' | 'user' | 'game' | 'several';
  readonly name: string;
}

export interface Write {
  /** Just after the write. */
  readonly at: Instant;
  readonly by: Author;
  readonly from: Json;
  readonly to: Json;
  /** What was done, where a game tells that and not the values. */
  readonly deed?: string;
}

export const USER: Author = { kind: 'user', name: 'user' };
export const GAME: Author = { kind: 'game', name: 'the game' };
export const SEVERAL: Author = { kind: 'several', name: 'some system or the game' };

export function authorOf({ kind, name }: Pick<Scope, 'kind' | 'name'>): Author {
  return kind === 'outside' || !name ? USER : { kind, name };
}

/** The instant by which a write is over that is made while a replay stands at `now`. */
export function instantOfWrite({ tick, moment }: Instant, by?: Author): Instant {
  return moment === undefined ? { tick } : { tick, moment: by?.kind === 'user' ? moment || 1 : moment + 1 };
}

/**
 * Notes each change of one value, and who made it, by looking whenever the acting system, observer or deferred change
 * gives way to another. So it sees a write by any route, and several in one run count as one.
 */
export class WriteLog {
  readonly writes: Write[] = [];
  /** The value now. */
  value: Json;
  /** The same by handle, which unlike an id cannot change without a write. */
  private exact: unknown;

  /** `now` gives the instant that a write made now will be over by. */
  constructor(
    private readonly world: World,
    private readonly probe: Probe,
    private readonly now: (by: Author) => Instant,
  ) {
    this.value = probe.json();
    this.exact = probe.exact();
    world.state.guard.listeners.add(this.onSwitch);
  }

  /** Call after anything that changes the world from outside its systems. */
  look(by: Author = USER): void {
    const exact = this.probe.exact();
    if (Object.is(exact, this.exact)) return;
    const from = this.value;
    const to = this.probe.json();
    this.writes.push({ at: this.now(by), by, from, to });
    this.exact = exact;
    this.value = to;
  }

  close(): void {
    this.world.state.guard.listeners.delete(this.onSwitch);
  }

  private readonly onSwitch = (from: Scope) => this.look(authorOf(from));
}
