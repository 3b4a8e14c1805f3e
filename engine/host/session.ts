import { describe, UsageError } from '../core/errors.ts';
import type { Entity } from '../core/handle.ts';
import type { Action } from '../debug/actions.ts';
import type { Condition } from '../debug/conditions.ts';
import { nameOf } from '../debug/entities.ts';
import { DEFAULT_BUDGET, type Instant } from '../debug/history/segment.ts';
import { type Catalogue, TextQuery } from '../debug/query/compile.ts';
import { BY_TRANSFORM, type Placing } from '../frame/placing.ts';
import { Smoothing } from '../frame/smoothing.ts';
import type { SpacePlacing } from '../frame/space/space-poses.ts';
import { catalogueOf } from '../project/world/catalogue.ts';
import type { WorldSchema } from '../protocol/project-shapes.ts';
import type { Status } from '../protocol/world-shapes.ts';
import type { World } from '../schedule/world.ts';
import type { Answers } from './answers/answer-types.ts';
import type { RunningProject } from './loading/running-project.ts';
import { Log } from './log.ts';
import type { Run } from './run.ts';

const LEAST_BUDGET = 2 ** 20;

/** A world as the editor plays, pauses and rewinds it: a project's, or a game's. */
export abstract class Session<Kind extends Run = Run> {
  readonly log = new Log(() => this.world.clock.time.tick);
  readonly smoothing = new Smoothing();
  /** Told after each tick of Play, with the serial of its first event. Steps, seeks and hidden replays tell nobody. */
  readonly playListeners = new Set<(since: number) => void>();
  /** Missing while the world is stopped. */
  run?: Kind;
  breakpoints: readonly Condition[] = [];
  /** Rises whenever the world may have changed. */
  revision = 0;
  private budget = DEFAULT_BUDGET;

  abstract readonly project: RunningProject;
  abstract readonly world: World;
  abstract readonly playing: boolean;
  abstract readonly status: Status;
  abstract readonly schema: WorldSchema;
  /** How many threads parallel systems share, and if it is one, why. */
  abstract readonly threads: { readonly count: number; readonly reason?: string };

  abstract play(): void;
  abstract pause(): void;
  abstract apply(action: Action): unknown;
  /** The calls and topics that not every session has, or that it answers in its own way. */
  abstract ownAnswers(): Partial<Answers>;
  protected abstract changeSpeed(speed: number): void;
  /** Gives the run, ready to run. */
  protected abstract start(): Kind;

  get placing(): Placing {
    return BY_TRANSFORM;
  }

  /** Given where a game's own fields place its entities in three dimensions. */
  get spacePlacing(): SpacePlacing | undefined {
    return undefined;
  }

  /** The run, if it keeps its past. */
  get history(): Kind | undefined {
    return this.run?.timeline.keepsPast ? this.run : undefined;
  }

  get catalogue(): Catalogue {
    return catalogueOf(this.project.sources.document);
  }

  /** Empty if it has none. */
  nameOf(entity: Entity): string {
    return nameOf(this.world.state.storage, entity);
  }

  /** Its name where that says more than its id, as in another engine's game. */
  titleOf(_entity: Entity): string | undefined {
    return undefined;
  }

  /** Throws a QueryError. */
  query(text: string): TextQuery {
    return new TextQuery(text, this.world.state.storage, this.catalogue);
  }

  /** Refuses a call that needs a running world. */
  running(): Kind {
    if (this.run) return this.run;
    throw new UsageError('A stopped world has no history, and is changed by editing its project.');
  }

  /** Refuses a call that needs a past. */
  recorded(): Kind {
    const run = this.running();
    if (this.history) return run;
    throw new UsageError(this.status.lacks!.history!);
  }

  step(until: 'tick' | 'moment' = 'tick'): void {
    const run = this.start();
    this.pause();
    const stepOnce = () => run.advance(1 / this.world.clock.steadyHz, until);
    const wasInside = run.timeline.head.midTick;
    // The end of a tick is no moment, so a step by system goes on into the next.
    if (stepOnce() && until === 'moment' && wasInside && !run.timeline.head.midTick) stepOnce();
  }

  seek(target: Instant): void {
    const run = this.recorded();
    this.pause();
    run.seek(target);
  }

  setSpeed(speed: number): void {
    if (!(speed > 0 && speed <= 1000))
      throw new UsageError(`A speed must be above 0 and at most 1000, not ${describe(speed)}.`);
    this.changeSpeed(speed);
  }

  setBudget(bytes: number): void {
    if (!(bytes >= LEAST_BUDGET)) throw new UsageError('History needs at least 1 MB.');
    this.budget = bytes;
    const timeline = this.run?.timeline;
    if (!timeline) return;
    timeline.recording.budget = bytes;
    timeline.recording.trim(timeline.head.segment);
  }

  setBreakpoints(conditions: readonly Condition[]): void {
    this.breakpoints = conditions;
    this.run?.setBreakpoints(conditions);
  }

  protected adopt(run: Kind): Kind {
    run.timeline.recording.budget = this.budget;
    run.setBreakpoints(this.breakpoints);
    return (this.run = run);
  }
}
