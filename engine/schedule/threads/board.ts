/** The most tasks in one round. */
export const MAX_TASKS = 4095;
const ROUNDS = 2 ** 18;
const TICKET = 0;
const REMAINING = 1;
const SIGNAL = 2;
const HEADER_BYTES = 16;

export const now = () => performance.timeOrigin + performance.now();

/** Shared memory on which all threads claim tasks. Whoever is free takes the next, so a slow thread holds up no other. */
export class Board {
  private readonly words: Int32Array;
  /** For each task: the thread that took it, when it began, and when it ended, or 0. */
  private readonly times: Float64Array;

  constructor(readonly memory = new SharedArrayBuffer(HEADER_BYTES + MAX_TASKS * 3 * 8)) {
    this.words = new Int32Array(memory, 0, 3);
    this.times = new Float64Array(memory, HEADER_BYTES);
  }

  get remaining(): number {
    return Atomics.load(this.words, REMAINING);
  }

  /** Rises whenever a helper wants the world's thread. */
  get signals(): number {
    return Atomics.load(this.words, SIGNAL);
  }

  /** Starts the next round, and returns its number. */
  open(tasks: number): number {
    const round = ((Atomics.load(this.words, TICKET) >> 12) + 1) % ROUNDS;
    this.times.fill(0, 0, tasks * 3);
    Atomics.store(this.words, REMAINING, tasks);
    Atomics.store(this.words, TICKET, round << 12);
    return round;
  }

  /** Runs tasks until none is left, and returns how many. A helper that wakes after its round is over gets none. */
  work(round: number, tasks: number, thread: number, run: (task: number) => void): number {
    for (let count = 0; ;) {
      const ticket = Atomics.load(this.words, TICKET);
      const task = ticket & MAX_TASKS;
      if (ticket >> 12 !== round || task >= tasks) return count;
      if (Atomics.compareExchange(this.words, TICKET, ticket, ticket + 1) !== ticket) continue;
      this.times.set([thread, now()], task * 3);
      run(task);
      this.times[task * 3 + 2] = now();
      count++;
    }
  }

  /** Call once the results of these tasks have been handed in. */
  finish(count: number): void {
    Atomics.sub(this.words, REMAINING, count);
    this.signal();
  }

  signal(): void {
    Atomics.add(this.words, SIGNAL, 1);
    Atomics.notify(this.words, SIGNAL);
  }

  /** Returns false if no signal came after `seen` within that many milliseconds. */
  wait(seen: number, timeout: number): boolean {
    return Atomics.wait(this.words, SIGNAL, seen, timeout) !== 'timed-out';
  }

  timesOf(task: number): [thread: number, start: number, end: number] {
    return [...this.times.subarray(task * 3, task * 3 + 3)] as [number, number, number];
  }
}
