import { type Fault, formatFault, type Place, ProjectError } from '../../../engine/project/fault.ts';
import { createStore } from '../store.ts';

const MAX_NOTICES = 4;

export interface Notice {
  readonly id: number;
  readonly kind: 'info' | 'error';
  readonly text: string;
  readonly place?: Place;
  /** It stays until it is dismissed. */
  readonly lasting?: boolean;
  readonly action?: { readonly label: string; run(): void };
}

export const useNotices = createStore<{ readonly notices: readonly Notice[] }>('app', { notices: [] });

let lastId = 0;

/** A notice replaces an earlier one with the same text. Returns its id. */
export function notify(notice: Omit<Notice, 'id'>): number {
  const id = ++lastId;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ text }) => text !== notice.text), { ...notice, id }].slice(-MAX_NOTICES),
  }));
  return id;
}

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

/** Takes away the notices of faults that have been mended. */
export function dismissFaults(faults: readonly Fault[]): void {
  for (const { id, text } of useNotices.getState().notices)
    if (faults.some(({ message }) => message === text)) dismissNotice(id);
}

export function faultsOf(error: unknown): readonly Fault[] {
  if (error instanceof ProjectError) return error.faults;
  return [{ message: error instanceof Error ? error.message : String(error) }];
}

/** An error's first fault, with its place, as one line. */
export const faultText = (error: unknown) => formatFault(faultsOf(error)[0]!);

/** Shows the first fault, if there is one: for a refusal that has no form to appear in. */
export function notifyFaults(faults: readonly Fault[] | undefined): void {
  const [fault] = faults ?? [];
  if (fault) notify({ kind: 'error', text: fault.message, place: fault.place });
}

/** For a file that was picked. A fault's place is left out, since it is not in the project on show. */
export function notifyFileFaults({ name }: File, error: unknown): void {
  notifyFaults(faultsOf(error).map(({ message }) => ({ message: `${name}: ${message}` })));
}
