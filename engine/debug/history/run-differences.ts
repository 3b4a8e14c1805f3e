import type { StateSnapshot } from '../../core/saving/snapshot.ts';
import type { WorldSnapshot } from '../../schedule/world-snapshot.ts';
import { sameData } from './data.ts';
import { type Difference, diffSnapshots } from './diff.ts';

/** All in which two runs differ at one instant, by a key that stays the same for as long as it is the same value. */
export function differencesBetween(a: WorldSnapshot, b: WorldSnapshot): Map<string, Difference> {
  const unseen = unseenDifferences(a, b).map((subject): Difference => ({ kind: 'changed', subject }));
  const all = [...valueDifferences(a.state, b.state), ...unseen];
  return new Map(all.map((difference) => [JSON.stringify([difference.ref, difference.subject]), difference]));
}

function valueDifferences(a: StateSnapshot, b: StateSnapshot): readonly Difference[] {
  if (sameData([a.tables, a.resources], [b.tables, b.resources])) return [];
  // A world meets a resource when that is first used, which by itself changes nothing.
  return diffSnapshots(a, b, Infinity).list.filter(({ ref, kind }) => ref !== undefined || kind !== 'removed');
}

/** Names what differs that is in no entity and no resource. */
function unseenDifferences(a: WorldSnapshot, b: WorldSnapshot): string[] {
  const subjects: string[] = [];
  const states = new Map(b.systems);
  for (const [name, { state }] of a.systems)
    if (states.has(name) && !sameData(state, states.get(name)!.state)) subjects.push(`the state of ${name}`);
  for (const name of new Set([...a.state.events, ...b.state.events].map(([name]) => name)))
    if (!sameData(eventsIn(a.state, name), eventsIn(b.state, name))) subjects.push(`the events ${name}`);
  if (!sameData(a.state.random, b.state.random)) subjects.push('the random numbers');
  if (!sameData(a.off.toSorted(), b.off.toSorted())) subjects.push('the systems that are off');
  if (a.state.scene !== b.state.scene) subjects.push('the scene');
  return subjects;
}

function eventsIn({ events }: StateSnapshot, name: string) {
  const { current = [], next = [] } = events.find(([known]) => known === name)?.[1] ?? {};
  return [current, next];
}
