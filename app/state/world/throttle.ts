/** Runs tasks with a rest between them. Of those that come during a rest, only the last is run. */
export class Throttle {
  #timer: ReturnType<typeof setTimeout> | undefined;
  #waiting: (() => void) | undefined;

  /** `rest` is in milliseconds, and is asked anew after each task. */
  constructor(private readonly rest: () => number) {}

  run(task: () => void): void {
    if (this.#timer !== undefined) {
      this.#waiting = task;
      return;
    }
    task();
    const rest = this.rest();
    if (rest > 0) this.#timer = setTimeout(() => this.flush(), rest);
  }

  /** Ends the rest now. */
  flush(): void {
    const task = this.#waiting;
    this.cancel();
    if (task) this.run(task);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#timer = this.#waiting = undefined;
  }
}
