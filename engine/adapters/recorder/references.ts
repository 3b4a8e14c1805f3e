import type { Plain } from '../tape/plain.ts';
import { isList, membersOf } from './members.ts';
import { READ_LIMITS, type ReaderState } from './reading.ts';
import { endsHere, type NumberMeanings, type Way, waysInto } from './ways.ts';

/**
 * The numbers at or under one place that stand for entities. A number keeps its meaning for as long as it stays there,
 * so a reference never passes to the next owner of an id.
 */
export class References {
  readonly isHere: boolean;
  readonly meanings: (NumberMeanings | undefined)[] = [];

  constructor(
    private readonly reading: ReaderState,
    private readonly component: string,
    private readonly ways: readonly Way[],
  ) {
    this.isHere = endsHere(ways);
  }

  /** A copy of one slot's value, in which each such number is something that `ReaderState` knows as an entity, or is missing. */
  resolve(slot: number, whole: unknown): unknown {
    const before = this.meanings[slot];
    const now = new Map<unknown, Plain>();
    const resolved = (value: unknown, ways: readonly Way[], depth: number): unknown => {
      if (ways.length === 0 || depth > READ_LIMITS.depth) return value;
      if (isList(value))
        return value.length > READ_LIMITS.items ? value : Array.from(value, (item) => resolved(item, ways, depth + 1));
      if (!endsHere(ways)) {
        const names = this.reading.entities.has(value as object) ? undefined : membersOf(value);
        const memberOf = (name: string) =>
          resolved((value as Record<string, unknown>)[name], waysInto(ways, name), depth + 1);
        return names ? Object.fromEntries(names.map((name) => [name, memberOf(name)])) : value;
      }
      if (typeof value !== 'number') return value;
      now.set(value, before?.has(value) ? before.get(value) : this.reading.referTo(this.component, value));
      return now.get(value);
    };
    const copy = resolved(whole, this.ways, 0);
    while (this.meanings.length <= slot) this.meanings.push(undefined);
    this.meanings[slot] = now.size > 0 ? now : undefined;
    return copy;
  }

  forget(slot: number): void {
    if (slot < this.meanings.length) this.meanings[slot] = undefined;
  }
}
