/** Tells when more than so many messages have come within a second. */
export class Rate {
  private since = 0;
  private count = 0;

  constructor(private readonly most: number) {}

  /** Counts one message. */
  isExceeded(): boolean {
    const now = performance.now();
    if (now - this.since > 1000) [this.since, this.count] = [now, 0];
    return ++this.count > this.most;
  }
}
