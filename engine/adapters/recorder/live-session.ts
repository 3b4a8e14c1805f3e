import { describe, UsageError } from '../../core/errors.ts';
import { type Action, applyAction } from '../../debug/actions.ts';
import type { Instant } from '../../debug/history/segment.ts';
import { GAME, USER } from '../../debug/write-log.ts';
import type { Answers } from '../../host/answers/answer-types.ts';
import type { Fault } from '../../project/fault.ts';
import type { Landmark } from '../../protocol/debug-shapes.ts';
import type { Lacks, Status } from '../../protocol/world-shapes.ts';
import { GAME_PHASE } from '../past/seen-graph.ts';
import { READ_ONLY, TapeSession } from '../past/tape-session.ts';
import type { Audience, Conductor } from './conductor.ts';
import { writeBack } from './write-back.ts';
import { type Piece, piecesOf } from '../file/write-tape.ts';

const NO_SYSTEMS = 'The game has not handed its systems to attach().';
const GOES_ON = 'The game goes on, and only its recording is paused.';
/** After so many milliseconds without a tick, what the game changes is recorded by the clock. */
const IDLE = 100;
const MOST_MARKS = 500;

/** Another engine's running game, as one editor sees it: its tape, whose end is the present that can be changed. */
export class LiveSession extends TapeSession implements Audience {
  /** How many of the recorder's problems have been logged. */
  private problemsTold = 0;
  private hasFailed = false;
  /** The rest of the file that the editor is fetching. */
  private pieces?: Generator<Piece, void>;

  constructor(private readonly conductor: Conductor) {
    conductor.capture(GAME);
    super(conductor.recorder.tape, conductor.recorder.adapter.engine);
    this.playing = true;
    conductor.audience = this;
  }

  protected override get present(): Instant {
    const { lastTick: tick } = this.tape;
    const moment = this.conductor?.midTick ? this.tape.momentsIn(tick) : 0;
    return moment > 0 ? { tick, moment } : { tick };
  }

  private get hasSystems(): boolean {
    return this.tape.writers.size > 0;
  }

  protected override get lacks(): Lacks {
    const { profile: _profile, edit: _edit, ...always } = super.lacks;
    return {
      ...always,
      ...(this.past && { edit: READ_ONLY }),
      ...(!this.hasSystems && { systems: NO_SYSTEMS, profile: NO_SYSTEMS }),
      ...(!this.hasSystems && !this.past && { step: NO_SYSTEMS }),
      ...(!this.hasSystems && this.playing && !this.past && { play: NO_SYSTEMS }),
    };
  }

  override get status(): Status {
    const { cost, frame, share, every, listsEvery } = this.conductor.pace;
    const tidy = (milliseconds: number) => Number(milliseconds.toPrecision(2));
    const answering = tidy(this.busyShare * frame);
    return {
      ...super.status,
      taped: 'game',
      aboutPause: this.hasSystems ? undefined : GOES_ON,
      cost: { recording: tidy(cost), answering, frame: tidy(frame), share, every, listsEvery },
    };
  }

  override ownAnswers(): Partial<Answers> {
    return { ...super.ownAnswers(), setShare: ({ share }) => this.setShare(share) };
  }

  override ownQuestions(): Partial<Answers<'question'>> {
    return { tapePiece: ({ name }) => this.nextPiece(name) };
  }

  override entitiesOf(refs: readonly string[]): unknown[] {
    const { roster } = this.conductor.recorder;
    return refs.map((ref) => roster.find(ref)).filter((entity) => entity !== undefined);
  }

  override refsOf(entities: readonly unknown[]): string[] {
    if (!this.past) this.record(GAME);
    return entities.flatMap((entity) => this.conductor.recorder.roster.idOf(entity) ?? []);
  }

  override look(): number {
    const { conductor } = this;
    const isIdle = conductor.halted || performance.now() - conductor.calledAt > IDLE;
    // While the past is on show nothing is recorded, so that the ring does not drop it.
    if (isIdle && !this.past) {
      // With no ticks of the game's to count, each look is one.
      if (this.hasSystems) conductor.capture(GAME);
      else if (!conductor.halted) conductor.tick([], false);
    }
    for (const problem of [...conductor.recorder.problems].slice(this.problemsTold)) this.log.add('warn', problem);
    this.problemsTold = conductor.recorder.problems.size;
    const rest = super.look();
    // Answers get a share of their own, by coming less often.
    return rest * Math.min(10, Math.max(1, this.busyShare / conductor.pace.share));
  }

  /** A game without systems goes on, and only its recording rests. */
  override pause(): void {
    super.pause();
    if (this.conductor.halted) return;
    this.conductor.halt();
    this.record(GAME);
  }

  /** A game without systems has not waited, so its present is where it has got to. */
  override seek(target: Instant): void {
    super.seek(target);
    if (!this.hasSystems && !this.past) this.play();
  }

  override step(until: 'tick' | 'moment' = 'tick'): void {
    if (this.past) return super.step(until);
    if (!this.hasSystems) throw new UsageError(NO_SYSTEMS);
    const { conductor } = this;
    this.pause();
    this.hit = undefined;
    this.hasFailed = false;
    if (until === 'tick') while (conductor.step() && !this.hit && !this.hasFailed);
    // The end of a tick is no moment, so a step by system goes on into the next.
    else if (!conductor.step()) conductor.step();
    this.show(this.tape.end);
  }

  override apply(action: Action): unknown {
    if (action.kind === 'enable') return this.enable(action.name, action.enabled);
    if (this.past) this.refuseChange();
    this.record(GAME);
    this.mark('edit');
    const { recorder } = this.conductor;
    try {
      return applyAction(this.world, this.running().program, action, (edit) => {
        const entity = writeBack(recorder, this.view, edit);
        // A bulk edit is recorded once, at its end.
        if (action.kind === 'edit') this.record(USER);
        return this.world.find(recorder.roster.idOf(entity) ?? '');
      });
    } finally {
      this.record(USER);
    }
  }

  override release(): void {
    this.conductor.audience = undefined;
    this.conductor.resume();
  }

  skips(name: string): boolean {
    return this.off.has(name);
  }

  timed(system: string | undefined, milliseconds: number): void {
    const moment = system === undefined ? undefined : ({ phase: GAME_PHASE, system } as const);
    this.running().profiler.note(this.tape.lastTick, moment, milliseconds);
  }

  captured(): void {
    if (this.breakpoints.length === 0 || this.past) return;
    const { tape, watcher } = this;
    const hit = watcher.runTo(tape.end);
    if (!hit || hit.by === USER) return;
    this.hit = hit;
    this.playing = false;
    this.conductor.halt();
  }

  failed(fault: Fault): void {
    this.log.add('error', fault.message, fault.place);
    this.hasFailed = true;
    this.playing = false;
    this.conductor.halt();
  }

  protected override reachPresent(): void {
    this.conductor.resume();
  }

  private record(by: typeof GAME): void {
    this.conductor.capture(by);
    if (!this.past) this.show(this.tape.end);
  }

  private nextPiece(name: string | undefined): Piece {
    const { tape, engine, conductor } = this;
    if (name !== undefined) {
      if (!this.past) this.record(GAME);
      this.pieces = piecesOf({ tape, name, engine, problems: conductor.recorder.problems });
    }
    if (!this.pieces) throw new UsageError('No recording is being fetched.');
    return this.pieces.next().value ?? { bytes: new Uint8Array(), done: 1 };
  }

  private mark(kind: Landmark['kind']): void {
    const { marks, tape } = this;
    const last = marks.at(-1);
    if (last?.kind !== kind || last.tick !== tape.lastTick) marks.push({ kind, tick: tape.lastTick });
    marks.splice(0, marks.length - MOST_MARKS);
  }

  private enable(name: string, enabled: boolean): void {
    if (!this.tape.writers.has(name)) throw new UsageError(`The game has no system ${describe(name)}.`);
    this.off[enabled ? 'delete' : 'add'](name);
  }

  private setShare(share: number): void {
    if (!(share >= 0.01 && share <= 1)) throw new UsageError('Give a share of the frame from 1% to 100%.');
    this.conductor.pace.setShare(share);
  }
}
