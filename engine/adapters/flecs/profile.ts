import { type Timing, timingOf } from '../../debug/profiler.ts';
import { groupBy } from '../../project/group-by.ts';
import type { Topics } from '../../protocol/table.ts';
import type { FlecsClock, Summary } from './clock.ts';
import { isBuiltIn } from './paths.ts';
import { Recent } from './recent.ts';
import { type Metric, SYSTEM_STATS_REPLY, WORLD_STATS_REPLY } from './replies.ts';
import type { Rest } from './rest.ts';
import type { FlecsSystems } from './systems.ts';

/** Flecs takes this many samples in a second of the game's time, and keeps as many. */
const SAMPLES = 60;
const OWN_WORK = 'Flecs itself';
const NOTE = "Flecs's 60 samples of the last second. Tick numbers are estimates.";

const numbersOf = ({ avg }: Metric) => avg.map((sample) => Math.max(0, Number(sample) || 0));
const millisecondsOf = (metric: Metric) => numbersOf(metric).map((seconds) => seconds * 1000);
const sumOf = (lists: readonly (readonly number[])[]) =>
  Array.from({ length: SAMPLES }, (_, at) => lists.reduce((sum, list) => sum + (list[at] ?? 0), 0));

/** The stats module's times. Asking for them ends a game that lacks the module, so its summary is looked for first. */
export class FlecsProfile {
  private readonly recent = new Recent<Awaited<ReturnType<FlecsProfile['readSystems']>>>(900);
  private last?: Topics['profile']['answer'];

  constructor(
    private readonly rest: Rest,
    private readonly clock: FlecsClock,
    private readonly systems: FlecsSystems,
  ) {}

  async answer(): Promise<Topics['profile']['answer']> {
    const summary = await this.clock.summary();
    if (!summary) return null;
    // The samples stand while the game's time does, though its frames count on.
    if (summary.timeScale !== 0 || !this.last) this.last = await this.read(summary);
    return this.last;
  }

  async loads(): Promise<Topics['systemLoads']['answer']> {
    if (!(await this.clock.summary())) return {};
    const { ofGame } = await this.recent.get(() => this.readSystems());
    return Object.fromEntries(
      ofGame.map(({ system, times, entities }) => [system.name, { mean: timingOf(times).mean, entities }]),
    );
  }

  private async read(summary: Summary): Promise<Topics['profile']['answer']> {
    const [world, { ofGame, ofFlecs }] = await Promise.all([
      this.rest.get(WORLD_STATS_REPLY, 'stats/world'),
      this.recent.get(() => this.readSystems()),
    ]);
    const rows = [
      ...ofGame.map(({ system: { name, phase }, times }) => ({ phase, system: name, times })),
      { phase: OWN_WORK, system: 'its own systems', times: ofFlecs },
      { phase: OWN_WORK, system: undefined, times: millisecondsOf(world['performance.merge_time']) },
    ];
    const samples = [...samplesByTick(summary)];
    const kept = (times: readonly number[]) => samples.map(([, index]) => times[index] ?? 0);
    const timing = (times: readonly number[]): Timing => timingOf(kept(times));
    const phases = [...groupBy(rows, ({ phase }) => phase)].map(([phase, within]) => ({
      phase,
      ...timing(sumOf(within.map(({ times }) => times))),
      rows: within.map(({ times, ...row }) => ({ ...row, ...timing(times) })),
    }));
    const whole = millisecondsOf(world['performance.frame_time']);
    return {
      ticks: samples.map(([tick]) => tick),
      durations: kept(whole),
      timings: { total: timing(whole), phases },
      budget: 1000 / (summary.targetFps || SAMPLES),
      threads: { count: 1 },
      note: NOTE,
    };
  }

  /** Flecs keeps the last times of a system that is off, so those are left out. */
  private async readSystems() {
    const [stats, systems] = await Promise.all([
      this.rest.get(SYSTEM_STATS_REPLY, 'stats/pipeline'),
      this.systems.list(),
    ]);
    const byPath = new Map(stats.map((each) => [each.name, each]));
    const ofGame = systems.flatMap(({ path, system }) => {
      const found = byPath.get(path);
      if (!found || !system.enabled) return [];
      const matched = found.matched_entity_count && numbersOf(found.matched_entity_count).at(-1);
      return { system, times: millisecondsOf(found.time_spent), entities: matched && Math.round(matched) };
    });
    const own = stats.filter(({ name }) => isBuiltIn(name));
    return { ofGame, ofFlecs: sumOf(own.map(({ time_spent }) => millisecondsOf(time_spent))) };
  }
}

/** For each tick that has a sample, its index. A slow game's sample is repeated, and counts once. */
function samplesByTick({ frame, fps, timeScale }: Summary): Map<number, number> {
  const ticksInSample = fps / SAMPLES / (timeScale || 1);
  const step = ticksInSample > 0 && ticksInSample < Infinity ? ticksInSample : 1;
  const all = Array.from({ length: SAMPLES }, (_, at) => [Math.round(frame - (SAMPLES - 1 - at) * step), at] as const);
  return new Map(all.filter(([tick]) => tick >= 0));
}
