import { progressText } from '../experiments/time-left.ts';

const CLEAR = '\r\x1b[K';

/** A line on a terminal that says how far a sweep has come. Anywhere else it writes nothing. */
export class ProgressLine {
  private readonly started = performance.now();
  private timed = 0;
  private readonly isShown = process.stderr.isTTY;

  constructor(
    private readonly total: number,
    private readonly before = 0,
  ) {
    this.show();
  }

  /** Counts one run, and keeps out of the way of `write`, which may print its row. */
  around(write: () => void): void {
    if (this.isShown) process.stderr.write(CLEAR);
    write();
    this.timed++;
    this.show();
  }

  end(): void {
    if (this.isShown) process.stderr.write(CLEAR);
  }

  private show(): void {
    const { before, timed, total, started } = this;
    if (this.isShown) process.stderr.write(progressText(before + timed, total, timed, performance.now() - started));
  }
}
