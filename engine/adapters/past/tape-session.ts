import { UsageError } from '../../core/errors.ts';
import type { Entity } from '../../core/handle.ts';
import type { Action } from '../../debug/actions.ts';
import type { Hit } from '../../debug/breakpoints.ts';
import type { Condition } from '../../debug/conditions.ts';
import type { Instant } from '../../debug/history/segment.ts';
import { type Answers, plain } from '../../host/answers/answer-types.ts';
import type { Landmark, TimelineState } from '../../protocol/debug-shapes.ts';
import type { Lacks, Status } from '../../protocol/world-shapes.ts';
import { GAME_LACKS } from '../game-lacks.ts';
import { GameSession } from '../game-session.ts';
import { Mirror } from '../tape/mirror.ts';
import type { Tape } from '../tape/tape.ts';
import { changesFeed, comparisonFeed, plotsFeed, searchFeed, writesFeed } from './feeds.ts';
import { GAME_PHASE, seenGraph } from './seen-graph.ts';
import { TapeWatcher } from './watcher.ts';
import { despawnsFeed } from './despawns.ts';

export const READ_ONLY = "A game's past is read-only. Go to the end of the timeline to change the game.";
/** Milliseconds between looks while it plays and while it is paused. */
const LOOK = { playing: 30, paused: 250 };
const TICKS_A_SECOND = 60;

/** Shows a tape: any instant of it, and the answers to questions about it. By itself it has no game, as for a file. */
export class TapeSession extends GameSession {
  readonly view: Mirror;
  /** Where the view stands. Undefined at the present, which it then follows. */
  protected past?: Instant;
  protected hit?: Hit;
  protected watcher: TapeWatcher;
  protected readonly marks: Landmark[] = [];
  protected readonly off = new Set<string>();
  private playedAt = 0;

  constructor(
    readonly tape: Tape,
    protected readonly engine: string,
  ) {
    const view = new Mirror(tape);
    super(view.world);
    this.view = view;
    this.playing = false;
    this.watcher = new TapeWatcher(view, [], this.catalogue);
    this.follow(false);
    for (const { tick, fault } of tape.errors) {
      this.world.clock.time.tick = tick;
      this.log.add('error', fault.message, fault.place);
    }
    this.show(tape.end);
  }

  /** The end of the tape. */
  protected get present(): Instant {
    return { tick: this.tape.lastTick };
  }

  get instant(): Instant {
    return this.past ?? this.present;
  }

  protected get lacks(): Lacks {
    const { engine } = this;
    const unknown = `Orrery cannot do this in a ${engine} world.`;
    return {
      ...GAME_LACKS,
      speed: 'The game keeps its own time.',
      'why-not': `Orrery does not know what a ${engine} system queries.`,
      tables: `${engine} has its own storage, and no tables of Orrery's.`,
      rename: `${engine} gives the ids.`,
      copy: unknown,
      ...(!this.world.state.storage.registry.foreign.hierarchy && { reparent: 'This game has no hierarchy.' }),
      profile: 'A recording holds no timings.',
      edit: 'This is a recording, so it is read-only.',
    };
  }

  override get status(): Status {
    const { tick } = this.instant;
    const error = this.playing ? undefined : this.tape.errors.findLast((error) => error.tick === tick)?.fault;
    return { ...super.status, tick, error };
  }

  /** Another engine's ids are only numbers. */
  override titleOf(entity: Entity): string | undefined {
    return this.nameOf(entity) || undefined;
  }

  override ownAnswers(): Partial<Answers> {
    return {
      ...super.ownAnswers(),
      timeline: plain(() => this.timeline()),
      graph: plain(() => ({ graph: seenGraph(this.tape, this.off), places: {} })),
      despawns: () => despawnsFeed(this.tape),
      writes: () => writesFeed(this),
      search: () => searchFeed(this),
      plots: () => plotsFeed(this),
      comparison: () => comparisonFeed(this),
      changes: () => changesFeed(this),
      stepBack: ({ by }) => this.stepBack(by),
      branch: () => this.refuseChange(),
    };
  }

  /** Playing in the past shows what was recorded, at the usual pace of a game. */
  look(): number {
    if (this.playing && this.past) {
      const ticks = Math.floor(((performance.now() - this.playedAt) * TICKS_A_SECOND) / 1000);
      this.playedAt += (ticks * 1000) / TICKS_A_SECOND;
      if (ticks > 0) this.replayTo({ tick: this.past.tick + ticks });
      if (this.playing && !this.past) this.reachPresent();
    }
    this.show(this.tape.positionOf(this.instant));
    this.revision++;
    return this.playing ? LOOK.playing : LOOK.paused;
  }

  override play(): void {
    super.play();
    this.hit = undefined;
    this.playedAt = performance.now();
    if (!this.past) this.reachPresent();
  }

  override step(until: 'tick' | 'moment' = 'tick'): void {
    this.pause();
    this.hit = undefined;
    const { tape, view } = this;
    const { tick, moment } = this.instant;
    const next =
      until === 'moment' ? tape.instantAt(view.cursor.position + 1) : { tick: moment === undefined ? tick + 1 : tick };
    if (this.past) this.replayTo(until === 'moment' && view.cursor.position === tape.end ? this.present : next);
  }

  override seek(target: Instant): void {
    this.pause();
    this.hit = undefined;
    this.standAt(target);
  }

  override setBudget(bytes: number): void {
    super.setBudget(bytes);
    this.tape.budget = bytes;
    this.tape.trim();
    if (this.past) this.standAt(this.past);
  }

  override setBreakpoints(conditions: readonly Condition[]): void {
    this.breakpoints = conditions;
    this.show(this.tape.positionOf(this.instant));
    this.watcher = new TapeWatcher(this.view, conditions, this.catalogue);
  }

  apply(_action: Action): unknown {
    return this.refuseChange();
  }

  override release(): void {}

  /** Play has come to the end of the tape. */
  protected reachPresent(): void {
    this.playing = false;
  }

  protected refuseChange(): never {
    throw new UsageError(this.lacks.edit ?? READ_ONLY);
  }

  protected show(position: number): void {
    this.view.show(position);
    this.world.clock.time.tick = this.instant.tick;
  }

  /** Goes to the nearest instant that the tape holds. */
  private standAt({ tick, moment }: Instant): void {
    const { tape, present } = this;
    const nearest = Math.max(tape.firstTick, Math.min(tick, tape.lastTick));
    const inside = nearest === tick && moment !== undefined ? Math.min(moment, tape.momentsIn(tick)) : 0;
    const instant =
      inside > 0 ? { tick, moment: inside } : { tick: moment === 0 && tick > tape.firstTick ? nearest - 1 : nearest };
    const isPresent =
      instant.tick === present.tick && (instant.moment === undefined || instant.moment === present.moment);
    this.past = isPresent ? undefined : instant;
    this.show(tape.positionOf(instant));
  }

  private replayTo(target: Instant): void {
    this.hit = this.watcher.runTo(this.tape.positionOf(target));
    if (this.hit) this.pause();
    this.standAt(this.hit?.at ?? target);
  }

  private stepBack(by: 'tick' | 'system'): void {
    const { tick, moment = this.tape.momentsIn(tick) } = this.instant;
    this.seek(by === 'system' && moment > 1 ? { tick, moment: moment - 1 } : { tick: tick - 1 });
  }

  private timeline(): TimelineState {
    const { tape, instant: now, hit } = this;
    const errors = [...new Set(tape.errors.map(({ tick }) => tick))].map((tick) => ({ kind: 'error', tick }) as const);
    const by = now.moment === undefined ? undefined : tape.momentTo(tape.positionOf(now))?.by;
    return {
      first: tape.firstTick,
      last: tape.lastTick,
      now,
      moment: by && (by.kind === 'system' ? { phase: GAME_PHASE, system: by.name } : { phase: GAME_PHASE, by }),
      inPast: this.past !== undefined,
      outdated: false,
      bytes: tape.bytes,
      budget: tape.budget,
      marks: [...this.marks, ...errors].filter(({ tick }) => tick >= tape.firstTick),
      hit,
    };
  }
}
