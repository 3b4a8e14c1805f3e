import { Scan } from '../../debug/history/scan.ts';
import type { Segment } from '../../debug/history/segment.ts';
import { type Probe, probeOf } from '../../debug/probe.ts';
import type { Program } from '../../debug/program.ts';
import { TextQuery } from '../../debug/query/compile.ts';
import { Series } from '../../debug/series.ts';
import type { Watch } from '../../protocol/debug-shapes.ts';
import type { World } from '../../schedule/world.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import { type Feed, orFault } from './answer-types.ts';
import type { OtherRun } from '../what-if.ts';

export function gaugeOf(watch: Watch, world: World, { catalogue }: Pick<Program, 'catalogue'>) {
  return orFault((): Probe => {
    const { storage } = world.state;
    if (!('query' in watch)) return probeOf(storage, watch);
    const query = new TextQuery(watch.query, storage, catalogue);
    const count = () => query.count();
    return { json: count, exact: count, number: count };
  });
}

/**
 * Some watches' values at every recorded tick: taken as each new tick ends, and replayed for those that came before.
 * With `other`, they are that run's.
 */
class Plotter {
  readonly series: Series[];
  private readonly scan: Scan<() => void>;
  /** The segments that were there before the watches, oldest first. */
  private readonly backlog: Segment[];
  private backlogSize: number;
  private gauges?: { world: World; traits: number; probes: (Probe | undefined)[] };

  constructor(
    readonly run: Run,
    private readonly watches: readonly Watch[],
    readonly other?: OtherRun,
  ) {
    const { keepsPast } = run.timeline;
    const recording = other?.recording ?? run.timeline.recording;
    this.series = watches.map(() => new Series());
    this.backlog = watches.length > 0 && keepsPast ? [...recording.segments] : [];
    this.backlogSize = this.backlog.length;
    this.scan = new Scan(recording, (other ?? run).replica, (head) => {
      const probes = this.probesIn(head.world, head.segment.program);
      const samples: [tick: number, values: number[]][] = [];
      const sample = () => samples.push([head.instant.tick, probes.map((probe) => probe?.number() ?? NaN)]);
      sample();
      head.listener = { afterTick: sample };
      return () => () => samples.forEach(([tick, values]) => this.store(tick, values));
    });
    if (other) return;
    run.tickListeners.add(this.onTick);
    run.segmentListeners.add(this.onSegment);
  }

  get done(): number {
    return 1 - this.backlog.length / (this.backlogSize || 1);
  }

  work(): boolean {
    const segment = this.backlog.pop();
    if (segment && this.scan.recording.segments.includes(segment)) {
      this.scan.run(segment);
      this.scan.findingOf(segment)?.();
    }
    return segment !== undefined;
  }

  close(): void {
    this.run.tickListeners.delete(this.onTick);
    this.run.segmentListeners.delete(this.onSegment);
  }

  private readonly onSegment = (segment: Segment) => {
    this.backlog.push(segment);
    this.backlogSize++;
  };

  private readonly onTick = () => {
    const { world, program } = this.run;
    const traits = world.state.storage.registry.traits.size;
    if (this.gauges?.world !== world || this.gauges.traits !== traits)
      this.gauges = { world, traits, probes: this.probesIn(world, program) };
    this.store(
      world.clock.time.tick,
      this.gauges.probes.map((probe) => probe?.number() ?? NaN),
    );
  };

  private probesIn(world: World, program: Program): (Probe | undefined)[] {
    return this.watches.map((watch) => gaugeOf(watch, world, program).value);
  }

  private store(tick: number, values: readonly number[]): void {
    this.series.forEach((series, index) => series.set(tick, values[index]!));
  }
}

export function plotsFeed(session: Session): Feed<'plots'> {
  let current: { key: string; plotter: Plotter } | undefined;
  let beside: Plotter | undefined;
  function plotterOf(watches: readonly Watch[]): Plotter | undefined {
    const { run } = session;
    const key = JSON.stringify(watches);
    if (current?.key !== key || current.plotter.run !== run) {
      current?.plotter.close();
      current = run && { key, plotter: new Plotter(run, watches) };
      beside = undefined;
    }
    const other = run?.whatIf?.ready;
    if (beside?.other !== other) beside = other && new Plotter(run!, watches, other);
    return current?.plotter;
  }
  return {
    work: ({ watches }) => Boolean(plotterOf(watches)?.work() || beside?.work()),
    close: () => current?.plotter.close(),
    answer({ watches, buckets, from, to }) {
      const plotter = plotterOf(watches);
      const { first = 0, last = 0 } = session.run?.span ?? {};
      const plots = watches.map((watch, index) => {
        const { value: probe, fault } = gaugeOf(watch, session.world, session);
        const series = plotter?.series[index];
        series?.keep(first, last);
        const plotOf = (of?: Series) => of?.plot(Math.max(first, from ?? first), Math.min(last, to ?? last), buckets);
        return { now: probe ? probe.json() : null, plot: plotOf(series), other: plotOf(beside?.series[index]), fault };
      });
      return { plots, done: Math.min(plotter?.done ?? 1, beside?.done ?? 1) };
    },
  };
}
