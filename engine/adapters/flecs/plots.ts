import type { Json } from '../../core/json.ts';
import { Series } from '../../debug/series.ts';
import type { Watch } from '../../protocol/debug-shapes.ts';
import type { Topics } from '../../protocol/table.ts';
import type { TextFault } from '../../protocol/world-shapes.ts';
import { GAME_ENTITIES } from './census.ts';
import type { FlecsClock } from './clock.ts';
import { stepsOf, valueAt } from '../field-paths.ts';
import { orTextFault } from './query-text.ts';
import type { Reader } from './reader.ts';
import { valuesOf } from './traits.ts';

/** Watched values, sampled whenever they are asked for. A sample stands for the ticks since the one before. */
export class Plots {
  private lanes = new Map<string, { readonly series: Series; sampled: number }>();

  constructor(
    private readonly reader: Reader,
    private readonly clock: FlecsClock,
  ) {}

  async answer({ watches, buckets, from, to }: Topics['plots']['request']) {
    const { first, last } = await this.clock.timeline();
    const samples = await Promise.all(watches.map((watch) => this.sample(watch)));
    const before = this.lanes;
    this.lanes = new Map();
    const plots = samples.map(({ value: now = null, fault }, index) => {
      const key = JSON.stringify(watches[index]);
      const lane = before.get(key) ?? { series: new Series(), sampled: last - 1 };
      this.lanes.set(key, lane);
      const number = Array.isArray(now) ? now.length : now === null || now === '' ? NaN : Number(now);
      for (let tick = Math.max(first, lane.sampled + 1); tick <= last; tick++) lane.series.set(tick, number);
      lane.sampled = last;
      lane.series.keep(first, last);
      return { now, fault, plot: lane.series.plot(Math.max(first, from ?? 0), Math.min(last, to ?? last), buckets) };
    });
    return { plots, done: 1 };
  }

  count(query: string): Promise<{ value?: number; fault?: TextFault }> {
    return orTextFault(query, () => this.reader.rest.count(query.trim() || GAME_ENTITIES));
  }

  private async sample(watch: Watch): Promise<{ value?: Json; fault?: TextFault }> {
    if ('query' in watch) return this.count(watch.query);
    const [name, ...steps] = stepsOf(watch.path);
    const [entity] = await this.reader.entities([watch.ref ?? String(name)]);
    const part = entity?.parts.find((each) => each.name === name);
    if (steps.length === 0) return { value: entity && (part !== undefined || entity.flags.includes(String(name))) };
    return { value: part && valueAt(valuesOf(part, this.reader.refOf), steps) };
  }
}
