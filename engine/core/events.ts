import type { Event } from './definitions.ts';
import type { Cells } from './layout.ts';
import type { Scope } from './scope.ts';

export interface EventQueue {
  /** Oldest first. */
  current: { readonly serial: number; readonly cells: Cells }[];
  /** Those for the next tick. */
  next: Cells[];
}

/** How many events of one kind wait for a system that takes its turns without asking for them. */
const MOST_PASSED_OVER = 10_000;

/** Events that some reader has yet to see. */
export class Events {
  readonly queues = new Map<Event, EventQueue>();
  /** The serial that the next event gets. */
  serial = 0;

  emit(event: Event, cells: Cells, when: 'now' | 'next'): void {
    let queue = this.queues.get(event);
    if (!queue) this.queues.set(event, (queue = { current: [], next: [] }));
    if (when === 'next') queue.next.push(cells);
    else queue.current.push({ serial: this.serial++, cells });
  }

  /** Those that `reader` has not been given before. A system is given the same ones until its turn ends. */
  read(event: Event, reader: Scope): readonly Cells[] {
    const given = reader.given.get(event);
    if (given) return given;
    const unread = this.peek(event, reader);
    reader.cursors.set(event, this.serial);
    if (reader.kind === 'system') reader.given.set(event, unread);
    return unread;
  }

  /** What `read` would give. */
  peek(event: Event, reader: Scope): readonly Cells[] {
    const given = reader.given.get(event);
    if (given) return given;
    const cursor = cursorOf(reader, event);
    const from = reader.kind === 'system' ? cursor : Math.max(cursor, reader.firstEvent);
    const current = this.queues.get(event)?.current ?? [];
    return current.filter(({ serial }) => serial >= from).map(({ cells }) => cells);
  }

  /** After a run that began at the serial `start`: what it did not ask for waits, if it is `awaited` or has ever been read. */
  passOver(reader: Scope, start: number, awaited: readonly Event[]): void {
    for (const event of awaited) reader.cursors.set(event, cursorOf(reader, event));
    reader.firstEvent = start;
    if (reader.cursors.size === 0) return;
    for (const [event, cursor] of reader.cursors) {
      if (cursor >= start) continue;
      const oldest = this.queues.get(event)?.current.at(-MOST_PASSED_OVER)?.serial ?? cursor;
      if (oldest > cursor) reader.cursors.set(event, Math.min(oldest, start));
    }
  }

  /** `reader` will not be given what came before the serial `start`. */
  miss(reader: Scope, start: number): void {
    reader.firstEvent = start;
    if (reader.cursors.size === 0) return;
    for (const [event, cursor] of reader.cursors) if (cursor < start) reader.cursors.set(event, start);
  }

  /** Drops what is older than `keepFrom` and behind every reader, and publishes what was waiting for this tick. */
  startTick(readers: readonly Scope[], keepFrom: number): void {
    for (const [event, queue] of this.queues) {
      const oldest = readers.reduce((oldest, reader) => Math.min(oldest, cursorOf(reader, event)), keepFrom);
      const kept = queue.current.findIndex(({ serial }) => serial >= oldest);
      if (kept !== 0) queue.current = kept < 0 ? [] : queue.current.slice(kept);
      for (const cells of queue.next.splice(0)) this.emit(event, cells, 'now');
    }
  }
}

function cursorOf(reader: Scope, event: Event): number {
  return reader.cursors.get(event) ?? reader.firstEvent;
}
