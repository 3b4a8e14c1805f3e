import { debugViewOf } from '../../core/debug-view.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { entityOf, type EntityRef } from '../../debug/entities.ts';
import { sameData } from '../../debug/history/data.ts';
import type { Instant } from '../../debug/history/segment.ts';
import { parsePath } from '../../debug/query/parse.ts';
import type { Author, Write } from '../../debug/write-log.ts';
import type { GameMirror } from './mirror.ts';

const MOST_STATES = 2000;

interface State {
  readonly at: Instant;
  readonly by: Author;
  /** Null once it is dead. */
  readonly traits: JsonObject | null;
}

/** Each state that one watched entity has been in, and who left it so. Another engine cannot replay, so it is kept as it comes. */
export class EntityLog {
  /** When the editor last asked about it, by the wall clock. */
  attendedAt = 0;
  private readonly states: State[] = [];

  constructor(
    private readonly mirror: GameMirror,
    private readonly ref: EntityRef,
  ) {}

  /** The tick from which it knows every change. */
  get since(): number {
    return this.states[0]?.at.tick ?? 0;
  }

  look(at: Instant, by: Author): void {
    const { mirror, states } = this;
    const entity = entityOf(mirror.world, this.ref);
    if (entity) mirror.refresh(entity);
    const traits = mirror.world.alive(entity) ? debugViewOf(mirror.world.state.storage, entity, true).traits : null;
    const last = states.at(-1);
    if (last && sameData(last.traits, traits)) return;
    if (states.push({ at, by, traits }) > MOST_STATES) states.shift();
  }

  /** Oldest first. `path` is a field, or a trait that is there or not; with none, it is whether the entity lives. */
  writes(path: string | undefined): Write[] {
    const steps = path === undefined ? [] : parsePath(path).map(({ text }) => text);
    const values = this.states.map(({ traits }): Json => {
      const value = steps.reduce<Json | undefined>(
        (at, step) => (at ? own(at as JsonObject, step) : undefined),
        traits,
      );
      return steps.length > 1 ? (value ?? null) : value !== undefined && value !== null;
    });
    return this.states.flatMap(({ at, by }, index) => {
      const from = values[index - 1]!;
      const to = values[index]!;
      return index === 0 || sameData(from, to) ? [] : { at, by, from, to };
    });
  }
}
