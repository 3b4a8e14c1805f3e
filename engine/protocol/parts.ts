import type { PROTOCOL } from './table.ts';

/**
 * The worker starts with what a stopped world needs. Each of these is a file of `engine/host/parts`, which the page
 * fetches and hands over ahead of the first message that names one of its rows.
 */
export const PARTS = {
  debugger: [
    'play',
    'step',
    'stepSystem',
    'exportRecording',
    'readRecording',
    'openRecording',
    'replayInput',
    'completeQuery',
    'exportMatches',
    'exportTrace',
    'matches',
    'explanation',
    'breakpointFaults',
    'writes',
    'search',
    'plots',
    'comparison',
    'changes',
    'pending',
    'sounds',
    'profile',
    'systemLoads',
    'tables',
    'tableRows',
  ],
  tracing: ['cause', 'lineLog', 'lineCounts'],
  paths: ['paths', 'drawings'],
  'what-if': ['whatIf', 'compareWith', 'parting', 'ghosts'],
  space: ['space'],
  experiments: ['runTrial', 'recordedInput'],
} as const satisfies Record<string, readonly (keyof typeof PROTOCOL)[]>;

export type PartName = keyof typeof PARTS;

/** What the page sends the worker to give it a part. A game takes no such message. */
export interface PartMessage {
  readonly kind: 'part';
  readonly source: string;
}

export function partFor(row: string): PartName | undefined {
  return (Object.keys(PARTS) as PartName[]).find((name) => (PARTS[name] as readonly string[]).includes(row));
}
