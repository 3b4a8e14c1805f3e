// The links that are open in the chain of causes. They outlast the Why panel, which is dropped while it is hidden.
import { questionOf, type Reading } from '../../../engine/debug/causes/steps.ts';
import type { Asked } from '../../../engine/protocol/cause-shapes.ts';
import { createStore } from '../store.ts';
import { useWhy } from './debugger.ts';

/** The reading that a link gives the cause of. */
export interface FollowedReading {
  readonly index: number;
  readonly reading: Reading;
  /** How many more links a NaN is followed through without a click. */
  readonly hunts: number;
}

export interface OpenLink extends FollowedReading {
  readonly asked: Asked;
  /** Rises for each, so that one which takes another's place starts afresh. */
  readonly key: number;
}

interface Chain {
  /** The change that the links hang from. */
  readonly under?: object;
  readonly links: readonly OpenLink[];
}

export const useChain = createStore<Chain>('world', { links: [] });

/** Those under the change that is on show. */
export function openLinks({ under, links }: Chain = useChain.getState()): readonly OpenLink[] {
  return under === useWhy.getState().opened ? links : [];
}

export function closeLinks(from: number): void {
  useChain.setState({ links: openLinks().slice(0, from) });
}

/** Opens the cause of what the system `by` had read at that level, in place of all links below. */
export function followReading(level: number, followed: FollowedReading, by: string): OpenLink {
  const links = openLinks();
  const link = { ...followed, asked: questionOf(followed.reading, by)!, key: (links.at(-1)?.key ?? 0) + 1 };
  useChain.setState({ under: useWhy.getState().opened, links: [...links.slice(0, level), link] });
  return link;
}

/** For a chain that leaves the screen, so that its links do not hunt again when they come back. */
export function endHunt(): void {
  useChain.setState({ links: openLinks().map((link) => ({ ...link, hunts: 0 })) });
}

/** `name` is a field, such as `Jaws.force`, or one entity's, such as `bruce:Jaws.force`. */
export function isReadingOf(reading: Reading, name: string): boolean {
  return reading.kind === 'field' && [reading.field, `${reading.entity}:${reading.field}`].includes(name);
}
