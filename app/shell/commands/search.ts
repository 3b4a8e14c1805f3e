import type { LucideIcon } from 'lucide-react';
import { groupBy } from '../../../engine/project/group-by.ts';

/** Something that the palette can find. */
export interface SearchResult {
  readonly group: string;
  readonly label: string;
  /** Tells it from another of its group with the same label. */
  readonly key?: string;
  readonly icon: LucideIcon;
  readonly detail?: string;
  run(): unknown;
}

const MOST_IN_A_GROUP = 12;

/** Lower is better; undefined is no match. Both texts are in lower case. */
function rankOf(label: string, text: string, more: string): number | undefined {
  if (label === text) return 0;
  if (label.startsWith(text)) return 1;
  if (label.includes(` ${text}`)) return 2;
  if (label.includes(text)) return 3;
  return text.split(/\s+/).every((word) => label.includes(word) || more.includes(word)) ? 4 : undefined;
}

/** The matches by group: the best group first, and the best of each first. Those that are `given` match whatever they say. */
export function search(
  findings: readonly SearchResult[],
  typed: string,
  given: readonly SearchResult[] = [],
): [string, SearchResult[]][] {
  const text = typed.trim().toLowerCase();
  const rank = ({ label, group }: SearchResult) =>
    text === '' ? 0 : rankOf(label.toLowerCase(), text, group.toLowerCase());
  const ranked = [
    ...findings.map((finding) => ({ finding, rank: rank(finding) })),
    ...given.map((finding) => ({ finding, rank: rank(finding) ?? 5 })),
  ];
  const matches = ranked.filter(({ rank }) => rank !== undefined).sort((a, b) => a.rank! - b.rank!);
  const best = matches.map(({ finding }) => finding);
  const most = text === '' ? Infinity : MOST_IN_A_GROUP;
  return [...groupBy(best, ({ group }) => group)].map(([group, all]) => [group, all.slice(0, most)]);
}
