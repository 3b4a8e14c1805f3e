import * as z from 'zod/mini';
import type { MatchesRequest } from '../../../engine/protocol/world-shapes.ts';
import { preference } from '../preference.ts';
import { createStore } from '../store.ts';

const MOST_RECENT = 10;
const stored = preference('recent-queries', 1, z.array(z.string()));

interface QueryConsole {
  readonly text: string;
  readonly sort?: MatchesRequest['sort'];
  /** Whether the viewport marks the matches. */
  readonly highlight: boolean;
  /** Newest first. */
  readonly recent: readonly string[];
}

export const useQuery = createStore<QueryConsole>('world', { text: '', highlight: true, recent: stored.read() ?? [] }, [
  'highlight',
  'recent',
]);

export const setQuery = (text: string) => useQuery.setState({ text });

export function rememberQuery(text: string): void {
  const recent = [...new Set([text.trim(), ...useQuery.getState().recent])].slice(0, MOST_RECENT);
  useQuery.setState({ recent });
  stored.write(recent);
}

export function highlightedQuery(): string | undefined {
  const { text, highlight } = useQuery.getState();
  return highlight && text.trim() !== '' ? text : undefined;
}
