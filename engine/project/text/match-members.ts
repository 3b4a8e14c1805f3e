import { isRecord } from '../../core/json.ts';
import { groupBy } from '../group-by.ts';
import type { JsonMember } from './layout.ts';

/**
 * For each member after an edit, the index of the member that it was before, if any. Members are known by key, by
 * identity or by id; one that takes the place of another that is gone is that one, renamed or changed.
 */
export function matchMembers(before: readonly JsonMember[], after: readonly JsonMember[]): (number | undefined)[] {
  const sources: (number | undefined)[] = after.map(() => undefined);
  const free = new Set(before.keys());
  const pair = (index: number, source: number | undefined) => {
    if (source !== undefined && free.delete(source)) sources[index] = source;
  };

  const identityOf = ({ key, value }: JsonMember) => key ?? value;
  after.forEach((member, index) => {
    if (index < before.length && identityOf(before[index]!) === identityOf(member)) pair(index, index);
  });

  const idOf = ({ key, value }: JsonMember) => (key === undefined && isRecord(value) ? value.id : undefined);
  for (const markOf of [identityOf, idOf]) {
    const candidates = groupBy([...free].reverse(), (source) => markOf(before[source]!));
    candidates.delete(undefined);
    after.forEach((member, index) => {
      if (sources[index] === undefined) pair(index, candidates.get(markOf(member))?.pop());
    });
  }

  let previous = -1;
  after.forEach((_, index) => {
    if (sources[index] === undefined) pair(index, previous + 1);
    previous = sources[index] ?? previous;
  });
  return sources;
}
