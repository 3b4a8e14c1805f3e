import type { Feed } from '../../host/answers/answer-types.ts';
import type { Despawn } from '../../protocol/debug-shapes.ts';
import { isNamePath } from '../names.ts';
import { TapeCursor } from '../tape/cursor.ts';
import type { ColumnChange } from '../tape/column.ts';
import type { Tape } from '../tape/tape.ts';
import { SLICE } from './feeds.ts';

/** Older ones are forgotten. */
const MOST_KEPT = 100_000;

/** The entities that have died on a tape, newest first. A filter keeps those whose id, name, components or author hold it. */
export function despawnsFeed(tape: Tape): Feed<'despawns'> {
  const cursor = new TapeCursor(tape);
  const found: { readonly despawn: Despawn; readonly words: string }[] = [];
  /** The position up to which they are known. */
  let known = 0;
  const next = () => tape.ids.changes[tape.ids.countAt(Math.max(known, tape.start))];

  function take(change: ColumnChange): void {
    const { position } = change;
    cursor.goTo(position - 1);
    const holders = tape.columns.filter(({ role }) => role === 'has');
    const namers = tape.columns.filter(({ role, path }) => role === 'value' && isNamePath(path));
    const when = {
      at: tape.instantAt(position),
      before: tape.instantAt(position - 1),
      by: tape.momentTo(position)!.by,
    };
    for (const slot of new Set(cursor.slotsChangedBy(change))) {
      const ref = cursor.valueAt(tape.ids, slot) as string | undefined;
      if (ref === undefined) continue;
      const traits = holders.flatMap((has) => (cursor.valueAt(has, slot) ? has.path[0]! : []));
      const name = namers
        .map((column) => traits.includes(column.path[0]!) && cursor.valueAt(column, slot))
        .find((value): value is string => typeof value === 'string' && value !== '');
      const words = [ref, name, when.by.name, ...traits].join('\n').toLowerCase();
      found.push({ despawn: { ...when, ref, name, traits }, words });
    }
    known = position;
  }

  return {
    work() {
      const deadline = performance.now() + SLICE;
      const start = known;
      for (let change = next(); change && performance.now() < deadline; change = next()) take(change);
      return known !== start;
    },
    answer({ filter, first, count }) {
      const oldest = found.findIndex(({ despawn }) => despawn.at.tick > tape.firstTick);
      found.splice(0, Math.max(oldest < 0 ? found.length : oldest, found.length - MOST_KEPT));
      const text = filter.trim().toLowerCase();
      const matches = (text ? found.filter(({ words }) => words.includes(text)) : found.slice()).reverse();
      const despawns = matches.slice(first, first + count).map(({ despawn }) => despawn);
      return { total: matches.length, first, despawns, done: next() === undefined };
    },
  };
}
