import type { WorldSnapshot } from '../../schedule/world-snapshot.ts';
import { sameData } from './data.ts';
import { type Difference, diffSnapshots } from './diff.ts';

/** A replay that did not give what was recorded. The ticks between `from` and `to` cannot be shown. */
export interface Divergence {
  readonly from: number;
  readonly to: number;
  /** The first tick that is known to differ. */
  readonly tick: number;
  /** A sentence for each of the first few things that differ. */
  readonly differences: readonly string[];
}

const MOST_DIFFERENCES = 5;

/** What a replay has that the recording has not; nothing if they are the same. */
export function differencesOf(recorded: WorldSnapshot, replayed: WorldSnapshot): string[] {
  const a = recorded.state;
  const b = replayed.state;
  const resources = b.resources.filter(([name]) => a.resources.some(([known]) => known === name));
  const sentences: string[] = [];
  if (!sameData([a.tables, a.slots, a.resources], [b.tables, b.slots, resources])) {
    const { list, total } = diffSnapshots(a, b, MOST_DIFFERENCES);
    sentences.push(...list.map(sentenceOf));
    if (total > list.length) sentences.push(`${total - list.length} more values differ.`);
    if (total === 0) sentences.push('Entities were spawned, moved or despawned in another order.');
  }
  const states = new Map(replayed.systems);
  for (const [name, system] of recorded.systems)
    if (!sameData(system, states.get(name))) sentences.push(`The state of "${name}" differs.`);
  if (!sameData(a.events, b.events)) sentences.push('Other events were emitted.');
  if (!sameData(a.random, b.random)) sentences.push('Random numbers were drawn another number of times.');
  return sentences;
}

function sentenceOf({ ref, kind, subject, from, to }: Difference): string {
  if (kind === 'spawned') return `${ref} exists only in the replay.`;
  if (kind === 'despawned') return `${ref} is missing from the replay.`;
  if (kind !== 'changed') return `${ref} ${kind === 'added' ? 'has' : 'lacks'} ${subject} in the replay.`;
  return `${subject}${ref ? ` of ${ref}` : ''} was ${JSON.stringify(from)}, and replays as ${JSON.stringify(to)}.`;
}
