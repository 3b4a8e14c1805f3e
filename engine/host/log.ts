import { preview } from '../core/preview.ts';
import type { Place } from '../project/fault.ts';
import { placeOf } from '../project/scripts/script-faults.ts';
import type { LogEntry } from '../protocol/messages.ts';

/** Between two frames. Finding a line costs a stack trace, and nobody reads more than this. */
const MOST_ENTRIES = 200;
const LONGEST_TEXT = 10_000;

export const SILENT_CONSOLE = new Proxy({}, { get: () => () => undefined });

/** Collects what scripts log until the host sends it. */
export class Log {
  /** Told of each line, since a script may print from a promise or a timer while nothing else happens. */
  onPrint?: () => void;
  readonly console: Partial<Console> = {
    log: (...values) => this.print('log', values),
    info: (...values) => this.print('log', values),
    debug: (...values) => this.print('log', values),
    table: (value) => this.print('log', [value]),
    dir: (value) => this.print('log', [value]),
    trace: (...values) => this.print('log', values),
    warn: (...values) => this.print('warn', values),
    error: (...values) => this.print('error', values),
    assert: (holds?: unknown, ...values: unknown[]) => {
      if (!holds) this.print('error', ['Assertion failed', ...values]);
    },
  };
  /** While set, what scripts print is dropped. */
  muted = false;
  private waiting: LogEntry[] = [];
  private last?: LogEntry;
  private printed = 0;

  constructor(private readonly tick: () => number) {
    // The rest of the console, such as timers and groups, goes to the browser's own.
    Object.setPrototypeOf(this.console, console);
  }

  add(level: LogEntry['level'], text: string, place?: Place): void {
    const { last } = this;
    const repeats =
      last?.text === text &&
      last.level === level &&
      last.place?.line === place?.line &&
      last.place?.file === place?.file;
    if (repeats && this.waiting.at(-1) === last) this.waiting.pop();
    const serial = (last?.serial ?? 0) + (repeats ? 0 : 1);
    this.last = { serial, level, text, place, tick: this.tick(), times: repeats ? last.times + 1 : 1 };
    this.waiting.push(this.last);
  }

  take(): LogEntry[] {
    const dropped = this.printed - MOST_ENTRIES;
    if (dropped > 0) this.add('warn', `${dropped} more lines were logged in this frame, and are not shown.`);
    this.printed = 0;
    return this.waiting.splice(0);
  }

  private print(level: LogEntry['level'], values: readonly unknown[]): void {
    if (this.muted || ++this.printed > MOST_ENTRIES) return;
    this.add(level, values.map(textOf).join(' ').slice(0, LONGEST_TEXT), placeOf(new Error()));
    this.onPrint?.();
  }
}

function textOf(value: unknown): string {
  if (typeof value !== 'object' || value === null || value instanceof Error) return String(value);
  const { toJSON } = value as { toJSON?: unknown };
  return JSON.stringify(preview(typeof toJSON === 'function' ? toJSON.call(value) : value));
}
