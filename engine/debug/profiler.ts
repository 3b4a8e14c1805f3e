import { type Phase, PHASES } from '../schedule/graph.ts';
import type { Lane } from '../schedule/threads/parallel.ts';
import type { Moment } from '../schedule/tick.ts';

/** One run of a system, or with no `system` one flush of deferred changes. Times are in milliseconds. */
export interface TimedSpan extends Omit<Moment, 'lanes'> {
  /** From the start of the tick, leaving out any time that it stood paused. */
  readonly start: number;
  readonly duration: number;
}

export interface TickProfile {
  readonly tick: number;
  readonly duration: number;
  readonly spans: readonly TimedSpan[];
  /** The shares of parallel systems that were spread over threads, timed from the start of the tick. */
  readonly lanes: readonly Lane[];
}

/** Milliseconds in a tick, over the ticks in which it ran. */
export interface Timing {
  readonly last: number;
  readonly mean: number;
  readonly p95: number;
}

export interface Timings {
  readonly total: Timing;
  /** In the order in which they ran. A phase's deferred changes are a row with no `system`. */
  readonly phases: readonly (Timing & {
    /** A Phase, unless the game's engine has phases of its own. */
    readonly phase: string;
    readonly rows: readonly (Timing & { readonly phase: string; readonly system?: string })[];
  })[];
}

const KEPT_TICKS = 3600;

/** Times the ticks that run at the present. */
export class Profiler {
  ticks: TickProfile[] = [];
  private spans: TimedSpan[] = [];
  private lanes: Lane[] = [];
  /** Systems that ran at the same time. They divide the time that this took by how much work each had. */
  private batch?: { readonly lanes: readonly Lane[]; readonly timePerWork: number };
  private elapsed = 0;

  /** `moment` is what ran for that long; with none, the tick has ended. */
  note(tick: number, moment: Moment | undefined, measured: number): void {
    const duration = moment?.lanes ? this.partOf(moment.lanes, moment.system, measured) : measured;
    if (moment) this.spans.push({ phase: moment.phase, system: moment.system, start: this.elapsed, duration });
    this.elapsed += duration;
    if (moment) return;
    if (this.ticks.push({ tick, duration: this.elapsed, spans: this.spans, lanes: this.lanes }) > 2 * KEPT_TICKS)
      this.ticks.splice(0, KEPT_TICKS);
    this.dropTick();
  }

  /** Forgets what has been noted of a tick that will not be timed to its end. */
  dropTick(): void {
    this.spans = [];
    this.lanes = [];
    this.elapsed = 0;
  }

  forgetAfter(last: number): void {
    this.ticks = this.ticks.filter(({ tick }) => tick <= last);
    this.dropTick();
  }

  /** The latest `count` that are no later than `last`. */
  upTo(last: number, count: number): TickProfile[] {
    const end = this.ticks.findLastIndex(({ tick }) => tick <= last) + 1;
    return this.ticks.slice(Math.max(0, end - count), end);
  }

  private partOf(lanes: readonly Lane[], system: string | undefined, measured: number): number {
    const workOf = (lanes: readonly Lane[]) => lanes.reduce((work, { duration }) => work + duration, 0);
    const first = this.batch?.lanes !== lanes;
    if (first) {
      this.batch = { lanes, timePerWork: measured / (workOf(lanes) || Infinity) };
      this.lanes.push(...lanes.map((lane) => ({ ...lane, start: lane.start + this.elapsed })));
    }
    return workOf(lanes.filter((lane) => lane.system === system)) * this.batch!.timePerWork + (first ? 0 : measured);
  }
}

export function timingsOf(ticks: readonly TickProfile[]): Timings {
  const phases = new Map<Phase, { byTick: Map<number, number>; rows: Map<string | undefined, Map<number, number>> }>();
  const add = (byTick: Map<number, number>, tick: number, duration: number) =>
    byTick.set(tick, (byTick.get(tick) ?? 0) + duration);
  for (const { tick, spans } of ticks) {
    for (const { phase, system, duration } of spans) {
      if (!phases.has(phase)) phases.set(phase, { byTick: new Map(), rows: new Map() });
      const { byTick, rows } = phases.get(phase)!;
      add(byTick, tick, duration);
      rows.set(system, add(rows.get(system) ?? new Map(), tick, duration));
    }
  }
  return {
    total: timingOf(ticks.map(({ duration }) => duration)),
    phases: PHASES.filter((phase) => phases.has(phase)).map((phase) => {
      const { byTick, rows } = phases.get(phase)!;
      const timed = [...rows].map(([system, byTick]) => ({ phase, system, ...timingOf([...byTick.values()]) }));
      return { phase, ...timingOf([...byTick.values()]), rows: timed };
    }),
  };
}

export function timingOf(durations: readonly number[]): Timing {
  const sorted = Float64Array.from(durations).sort();
  const mean = sorted.reduce((sum, duration) => sum + duration, 0) / (sorted.length || 1);
  return { last: durations.at(-1) ?? 0, mean, p95: sorted[Math.ceil(sorted.length * 0.95) - 1] ?? 0 };
}

/** In the Trace Event format that Chrome's performance panel and Perfetto open. Ticks follow each other a frame apart. */
export function chromeTrace(ticks: readonly TickProfile[], frame: number): string {
  const slice = (name: string, cat: string, start: number, duration: number, tid = 1) => {
    return { name, cat, ph: 'X', pid: 1, tid, ts: start * 1000, dur: duration * 1000 };
  };
  const traceEvents: object[] = [{ name: 'thread_name', ph: 'M', pid: 1, tid: 1, args: { name: 'Orrery' } }];
  let at = 0;
  for (const { tick, duration, spans, lanes } of ticks) {
    for (const lane of lanes)
      traceEvents.push(slice(lane.system, 'share', at + lane.start, lane.duration, 2 + lane.thread));
    traceEvents.push(slice(`tick ${tick}`, 'tick', at, duration));
    for (const span of spans)
      traceEvents.push(slice(span.system ?? 'deferred changes', span.phase, at + span.start, span.duration));
    at += Math.max(frame, duration);
  }
  return JSON.stringify({ displayTimeUnit: 'ms', traceEvents });
}
