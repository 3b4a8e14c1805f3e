import { type Fault, formatFault } from '../../../engine/project/fault.ts';
import type { LogEntry } from '../../../engine/protocol/messages.ts';

export type LogLevel = LogEntry['level'];

/** A log entry, or with no `tick` a fault that stands for as long as its cause does. */
export interface ConsoleRow extends Fault {
  readonly key: string;
  readonly level: LogLevel;
  readonly tick?: number;
  readonly times: number;
}

const LEVELS: readonly LogLevel[] = ['log', 'warn', 'error'];

/** Standing faults come last, where the console rests, and take the place of entries that say the same. */
export function consoleRows(entries: readonly LogEntry[], faults: readonly Fault[]): ConsoleRow[] {
  const standing = new Set(faults.map(formatFault));
  const logged = entries.map(({ serial, text, ...entry }) => ({ ...entry, key: `entry ${serial}`, message: text }));
  return [
    ...logged.filter((row) => !standing.has(formatFault(row))),
    ...faults.map((fault, index) => ({ ...fault, key: `fault ${index}`, level: 'error' as const, times: 1 })),
  ];
}

/** Keeps the rows of at least this level whose message or place holds the text, in any case. */
export function filterRows(rows: readonly ConsoleRow[], least: LogLevel, text: string): ConsoleRow[] {
  const wanted = text.trim().toLowerCase();
  return rows.filter(
    (row) => LEVELS.indexOf(row.level) >= LEVELS.indexOf(least) && formatFault(row).toLowerCase().includes(wanted),
  );
}
