import type { LogEntry } from '../../../engine/protocol/messages.ts';
import { createStore } from '../store.ts';

const MAX_ENTRIES = 2000;

export const useLogs = createStore<{ readonly entries: readonly LogEntry[] }>('world', { entries: [] });

/** An entry with a known serial replaces the earlier one. */
export function addLogs(added: readonly LogEntry[]): void {
  useLogs.setState(({ entries }) => {
    const bySerial = new Map([...entries, ...added].map((entry) => [entry.serial, entry]));
    return { entries: [...bySerial.values()].slice(-MAX_ENTRIES) };
  });
}

export function clearLogs(): void {
  useLogs.setState({ entries: [] });
}
