import type { Activity } from '../../engine/protocol/messages.ts';

/** Milliseconds of silence that a piece of the project's code is given, and that the engine is given for a call. */
const SCRIPT_LIMIT = 2200;
const ENGINE_LIMIT = 30_000;
/** A page that was itself busy may have messages waiting, and gets this long to read them. */
const GRACE = 200;

/** Notices a world that has gone silent while it owes an answer or runs a script. Idle, it holds no timer. */
export class Watchdog {
  activity: Activity | null = null;
  private owed = false;
  private heardAt = 0;
  private timer?: ReturnType<typeof setTimeout>;
  private askedAt = 0;

  /** `onQuiet` is told now and then while an answer is slow to come, as it is from an engine that is busy or dead. */
  constructor(
    private readonly onStuck: (activity: Activity | null) => void,
    private readonly onQuiet: () => void,
  ) {}

  /** Call on every message, and whenever a call is made or answered. */
  note(owed: boolean, heard: boolean): void {
    if (heard || (!this.owed && !this.activity)) this.heardAt = performance.now();
    this.owed = owed;
    if (owed || this.activity) this.timer ??= setTimeout(() => this.check(false), GRACE);
  }

  stop(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.activity = null;
    this.owed = false;
  }

  private check(suspected: boolean): void {
    this.timer = undefined;
    if (!this.owed && !this.activity) return;
    const now = performance.now();
    if (!this.activity && now - Math.max(this.heardAt, this.askedAt) > SCRIPT_LIMIT) {
      this.askedAt = now;
      this.onQuiet();
    }
    const overdue = now - this.heardAt > (this.activity ? SCRIPT_LIMIT : ENGINE_LIMIT);
    if (overdue && suspected) this.onStuck(this.activity);
    else this.timer = setTimeout(() => this.check(overdue), GRACE);
  }
}
