/** A stretch of ticks cut into equal buckets. A bucket with no number in it has null. */
export interface SeriesPlot {
  /** The first tick of each bucket. */
  readonly ticks: readonly number[];
  readonly least: readonly (number | null)[];
  readonly most: readonly (number | null)[];
}

/** One number for each tick, filled in in any order. */
export class Series {
  private first = 0;
  private values = new Float64Array(0);

  set(tick: number, value: number): void {
    if (tick < this.first || tick >= this.first + this.values.length) this.cover(tick);
    this.values[tick - this.first] = value;
  }

  /** Forgets all outside these ticks. */
  keep(from: number, to: number): void {
    this.values.fill(NaN, Math.max(0, to + 1 - this.first));
    if (from - this.first < this.values.length / 2) return;
    this.values = this.values.slice(from - this.first);
    this.first = from;
  }

  /** Keeps each bucket's extremes, so that a spike of one tick still shows. */
  plot(from: number, to: number, buckets: number): SeriesPlot {
    const width = Math.max(1, Math.ceil((to - from + 1) / buckets));
    const plot = { ticks: [] as number[], least: [] as (number | null)[], most: [] as (number | null)[] };
    for (let start = from - (from % width); start <= to; start += width) {
      let least = Infinity;
      let most = -Infinity;
      for (let tick = Math.max(start, from); tick < start + width && tick <= to; tick++) {
        const value = this.values[tick - this.first] ?? NaN;
        if (Number.isFinite(value)) {
          least = Math.min(least, value);
          most = Math.max(most, value);
        }
      }
      plot.ticks.push(Math.max(start, from));
      plot.least.push(least <= most ? least : null);
      plot.most.push(least <= most ? most : null);
    }
    return plot;
  }

  private cover(tick: number): void {
    const { first, values } = this;
    const spare = Math.max(256, values.length >> 1);
    if (values.length === 0 || tick < first) this.first = Math.max(0, tick - spare);
    const end = values.length > 0 && tick < first ? first + values.length : tick + spare;
    this.values = new Float64Array(end - this.first).fill(NaN);
    if (values.length > 0) this.values.set(values, first - this.first);
  }
}
