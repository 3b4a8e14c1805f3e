/** Tells when more than so many messages have come within a second. */
export class Rate {
  private since = 0;
  private count = 0;

  constructor(private readonly most: number) {}

  /** Counts one message. */
  isExceeded(): boolean {
    const now = performance.now();
    if (now - this.since > 1000) {
      this.since = now;
      this.count = 0;
    }
    return ++this.count > this.most;
  }
}
