// One run, from building its world to measuring it.
import { Input } from '../core/built-ins.ts';
import type { Json } from '../core/json.ts';
import type { Assets } from '../core/tiles/tile-maps.ts';
import { type InputChange, inputIn } from '../debug/history/play.ts';
import { TextQuery } from '../debug/query/compile.ts';
import { tokenize } from '../debug/query/tokens.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import { setAt } from '../project/edits/paths.ts';
import { type Fault, ProjectError } from '../project/fault.ts';
import { viewScene } from '../project/scenes.ts';
import type { ScriptSetting } from '../project/scripts/modules.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import { loadScripts } from '../project/scripts/scripts.ts';
import { catalogueOf } from '../project/world/catalogue.ts';
import { openWorld } from '../project/world/open-world.ts';
import { FRAME_SECONDS } from '../schedule/clock.ts';
import { runTick } from '../schedule/tick.ts';
import type { World } from '../schedule/world.ts';
import { Expectations, type Failure } from './expectations.ts';
import { type Measure, measureOf, reachMeasure } from './measures.ts';
import type { TestSpec } from './specs.ts';
import { inSpec, switchSystems, type Variant, vary } from './variant.ts';

/** All that makes one run, beside the project. */
export interface Trial extends Variant, Pick<TestSpec, 'until' | 'never' | 'finally'> {
  readonly ticks: number;
  readonly measures?: readonly string[];
  /** The text of a play, which gives the input. */
  readonly play?: string;
  /** In place of the project's. */
  readonly steadyHz?: number;
  /** Queries that are to hold one after another. How many did is given as one more measure, after the rest. */
  readonly reaches?: readonly string[];
}

export interface Outcome {
  /** The tick in which it ended. */
  readonly ticks: number;
  /** In the order asked. None if there is an `error`. */
  readonly measures: readonly Json[];
  /** What a script threw, or where it hung. */
  readonly error?: Fault;
  /** The error is that its last tick never ended. */
  readonly hung?: boolean;
  readonly failure?: Failure;
  /** It did not start, since something that it names is not there. */
  readonly refusal?: Fault;
}

export interface TrialProject {
  readonly document: ProjectDocument;
  readonly scripts: Named<string>;
  readonly assets?: Assets;
}

export class TrialRun {
  readonly world: World;
  /** Set once it is over. */
  outcome?: Outcome;
  private readonly seconds: number;
  private readonly input?: ReadonlyMap<number, InputChange>;
  private readonly measures: Measure[];
  private readonly until?: TextQuery;
  private readonly expectations?: Expectations;

  /** The scripts are loaded anew, so that no run sees another's. Throws a SpecError or a ProjectError. */
  constructor(
    project: TrialProject,
    private readonly trial: Trial,
    host: Pick<ScriptSetting, 'console' | 'onLoad'>,
  ) {
    const { scene, play, until, measures = [], steadyHz, reaches } = trial;
    const paced = steadyHz ? setAt(project.document, ['settings', 'steadyHz'], steadyHz) : project.document;
    const { document, systems } = vary(paced, trial);
    const { world, definitions, problems, faults } = openWorld(
      document,
      (world, definitions) =>
        loadScripts(document.scripts ?? [], { ...host, sources: project.scripts, definitions, world }),
      { scene, assets: project.assets },
    );
    if (problems.length + faults.length > 0) throw new ProjectError([...problems, ...faults]);
    switchSystems(world, systems);

    const { storage } = world.state;
    // A world has a built-in only once that is used, which may be later.
    for (const { text } of tokenize([...measures, ...(reaches ?? []), until, trial.finally, trial.never].join(' '))) {
      const definition = definitions.byName.get(text);
      if (definition) storage.registry.register(definition);
    }
    const catalogue = catalogueOf(viewScene(document, scene));
    this.world = world;
    this.seconds = play === undefined ? 1 / world.clock.steadyHz : FRAME_SECONDS;
    this.input = play === undefined || definitions.byName.get(Input.name) !== Input ? undefined : inputIn(play);
    this.measures = measures.map((text, at) =>
      inSpec(['measures', at], text, () => measureOf(text, storage, catalogue)),
    );
    if (reaches) this.measures.push(inSpec(['reaches'], '', () => reachMeasure(reaches, storage, catalogue)));
    this.until =
      until === undefined ? undefined : inSpec(['until'], 'until', () => new TextQuery(until, storage, catalogue));
    if (trial.never !== undefined || trial.finally !== undefined)
      this.expectations = new Expectations(world, trial, catalogue);
    for (const measure of this.measures) measure.note?.(0);
    if (trial.ticks === 0) this.finish();
  }

  get tick(): number {
    return this.world.clock.time.tick;
  }

  /** Runs one tick. */
  advance(): void {
    const { world, expectations } = this;
    const change = this.input?.get(this.tick);
    try {
      if (change) world.set(Input, { held: change.held, pressed: change.pressed, x: change.x, y: change.y });
      if (expectations) this.tickWatched(expectations);
      else world.tick(this.seconds);
    } catch (error) {
      this.outcome = { ticks: this.tick, measures: [], error: faultOf(error, world) };
      return;
    }
    const { tick } = this;
    for (const measure of this.measures) measure.note?.(tick);
    if (tick >= this.trial.ticks || expectations?.failure || this.until?.isMet()) this.finish();
  }

  private tickWatched(expectations: Expectations): void {
    let count = 0;
    for (const moment of runTick(this.world, this.seconds)) {
      expectations.check({ tick: this.tick, moment: ++count }, moment);
      if (expectations.failure) return;
    }
  }

  private finish(): void {
    const { tick, expectations } = this;
    expectations?.finish(tick);
    this.outcome = { ticks: tick, measures: this.measures.map(({ value }) => value()), failure: expectations?.failure };
  }
}
