import { type Path, UsageError } from '../core/errors.ts';
import type { Json } from '../core/json.ts';
import { readPlay } from '../debug/history/play.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import { formatFault, ProjectError } from '../project/fault.ts';
import { formatCount, LIMITS } from '../project/limits.ts';
import { MAIN_SCENE, viewScene } from '../project/scenes.ts';
import { type Job, runTrial, shareOut } from './jobs.ts';
import type { ExperimentSpec, TestSpec } from './specs.ts';
import { sameTarget, targetOf } from './targets.ts';
import type { Outcome, Trial } from './trial.ts';
import { listOf } from './values.ts';
import { checkSet, checkValues, inSpec, SpecError } from './variant.ts';

export type SweepSpec = Omit<ExperimentSpec & TestSpec, 'name'>;

/** A target that is varied. */
export interface Variable {
  readonly target: string;
  readonly values: readonly Json[];
}

/** One run's result. Where it has an `error`, its measures are null. */
export interface RunRow {
  readonly run: number;
  readonly seed: number;
  readonly set: Named<Json>;
  readonly ticks: number;
  readonly measures: Named<Json>;
  readonly error?: string;
}

export type TakeRow = (row: RunRow, outcome: Outcome) => void;

/** The runs of an experiment or a test, numbered from 1. The seed changes fastest, and the first variable slowest. */
export class Sweep {
  readonly variables: readonly Variable[];
  readonly measures: readonly string[];
  readonly seeds: number;
  readonly total: number;
  private readonly ticks: number;

  /** `play` is the input in the spec's recording. Throws a SpecError. */
  constructor(
    private readonly document: ProjectDocument,
    readonly spec: SweepSpec,
    private readonly play?: string,
  ) {
    const { scene = MAIN_SCENE, set = {}, vary = {}, least } = spec;
    const view = inSpec(['scene'], '', () => viewScene(document, scene));
    checkSet(document, scene, set);
    const blank = (['until', 'least', 'finally'] as const).find((key) => spec[key]?.trim() === '');
    if (blank) refuse(`${blank} is empty, so any entity would match it. Give a query, or leave it out.`, [blank]);
    this.variables = Object.entries(vary).map(([target, given], index) =>
      inSpec(['vary', target], target, () => {
        if (sameTarget(view, target, Object.keys(set))) throw new UsageError('It is both set and varied.');
        const twin = sameTarget(view, target, Object.keys(vary).slice(0, index));
        if (twin) throw new UsageError(`It is already varied, as ${twin}. Remove one of the two.`);
        const found = targetOf(view, target);
        const values = listOf(given, found.field);
        checkValues(document, scene, found, values);
        return { target, values };
      }),
    );
    this.measures = [...new Set([...(spec.measures ?? []), ...(least === undefined ? [] : [`holds(${least})`])])];
    this.seeds = spec.seeds ?? 1;
    this.total = this.variables.reduce((total, { values }) => total * values.length, this.seeds);
    const recorded = play === undefined ? undefined : inSpec(['recording'], 'recording', () => readPlay(play).ticks);
    this.ticks = spec.ticks ?? recorded ?? refuse('It needs a number of ticks, or a recording.');
    if (this.total > LIMITS.runs)
      refuse(`That is ${formatCount(this.total)} runs, and the limit is ${formatCount(LIMITS.runs)}.`);
    if (least !== undefined && this.variables.length !== 1)
      refuse(`A search varies one target, and this varies ${this.variables.length}.`);
  }

  /** The numbers of its runs, or of those that fall to one of some shards, which count from 1. */
  runs(shard = 1, shards = 1): number[] {
    return Array.from({ length: this.total }, (_, index) => index + 1).filter((run) => (run - shard) % shards === 0);
  }

  trial(run: number): Trial & Pick<RunRow, 'seed' | 'set'> {
    const { spec, seeds, ticks, measures, play } = this;
    let span = this.total;
    const varied = this.variables.map(({ target, values }) => {
      span /= values.length;
      return [target, values[Math.floor((run - 1) / span) % values.length]!] as const;
    });
    const seed = spec.seeds === undefined ? (this.document.settings?.seed ?? 1) : ((run - 1) % seeds) + 1;
    const set = { ...spec.set, ...Object.fromEntries(varied) };
    const { scene, until, never } = spec;
    return { scene, seed, set, ticks, until, measures, never, finally: spec.finally, play };
  }

  row(run: number, { ticks, measures, error, refusal }: Outcome): RunRow {
    const { seed, set } = this.trial(run);
    const fault = error ?? refusal;
    const named = Object.fromEntries(this.measures.map((text, index) => [text, measures[index] ?? null]));
    return { run, seed, set, ticks, measures: named, ...(fault && { error: formatFault(fault) }) };
  }

  /** Makes the first run's world and runs no tick. Throws a SpecError or a ProjectError if no run could start. */
  async check(job: Job): Promise<void> {
    const { error, refusal } = await runTrial(job, { ...this.trial(1), ticks: 0 });
    if (refusal) throw new SpecError(refusal);
    if (error) throw new ProjectError([error]);
  }

  /** Gives `take` each row as soon as those before it are in. */
  run(jobs: readonly Job[], runs: readonly number[], take: TakeRow): Promise<void> {
    const runOne = (job: Job, run: number) => runTrial(job, this.trial(run));
    return shareOut(jobs, runs, runOne, (outcome, run) => take(this.row(run, outcome), outcome));
  }
}

function refuse(message: string, path: Path = []): never {
  throw new SpecError({ message, path });
}
