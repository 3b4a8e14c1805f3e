import { type Author, GAME, SEVERAL } from '../../debug/write-log.ts';
import { RecordingPace } from './pace.ts';
import type { Recorder } from './recorder.ts';
import { faultOf } from '../../project/scripts/script-faults.ts';
import type { Fault } from '../../project/fault.ts';

/** One run of a system that the game asked for. */
export interface SystemCall {
  readonly name: string;
  /** The game's function, which tells two systems of one name apart. */
  readonly system: unknown;
  run(): unknown;
  /** True if none of the game's other code ran between the call before and this one. */
  readonly follows?: boolean;
}

/** An editor that is looking. */
export interface Audience {
  /** Whether it has switched a system off. */
  skips(name: string): boolean;
  /** Told of each run, with its milliseconds, and of the end of each tick. */
  timed(name: string | undefined, milliseconds: number): void;
  /** Told after each capture. It may halt the game. */
  captured(): void;
  /** Takes what a system threw, which then does not reach the game. */
  failed(fault: Fault): void;
}

/** Ticks that are fewer milliseconds apart than this follow no clock. */
const HURRIED = 3;

/** Runs a game's systems and has each recorded. While it is halted, the game's calls do nothing. */
export class Conductor {
  readonly pace = new RecordingPace(() => this.recorder.hasHeavyLists);
  audience?: Audience;
  halted = false;
  /** When the game last asked for a system. */
  calledAt = -Infinity;
  /** What is left of a tick that was halted. Undefined between ticks. */
  private rest?: SystemCall[];
  /** The calls of the game's latest frame, with which the editor steps. */
  private frame: SystemCall[] = [];
  private startsFrame = true;
  /** True while the frame under way is the one that was halted. */
  private isHaltedFrame = false;
  /** True while a call of the game's is being served. */
  private isInTick = false;
  private isTimed = false;
  /** True if systems have run since the last capture. */
  private isBehind = false;
  /** True if the last capture left out heavy lists. */
  private areListsBehind = false;
  private acting?: Author;
  /** Milliseconds from one tick to the next, lately. */
  private gap = 0;
  private openedAt = -Infinity;

  /** `expected` are the calls to step with until the game has made any. */
  constructor(
    readonly recorder: Recorder,
    expected: readonly SystemCall[],
  ) {
    this.frame = [...expected];
    recorder.capture(GAME);
  }

  get midTick(): boolean {
    return this.rest !== undefined;
  }

  /** How often the game has ticked lately. A loop that does not wait, such as a test's, counts as 60. */
  get ticksASecond(): number {
    return this.gap < HURRIED ? 60 : 1000 / this.gap;
  }

  /** Records what has changed since the last capture, as the doing of whoever is running. */
  catchUp(): void {
    this.capture(this.acting ?? GAME);
  }

  /** A tick begins. Unless it `isOfGame`, it is one that the clock makes for a game that has none. */
  tick(calls: readonly SystemCall[], isOfGame = true): void {
    this.startsFrame = true;
    for (const call of calls) this.call(call);
    if (calls.length > 0 || this.halted) return;
    if (isOfGame) this.calledAt = performance.now();
    this.openTick();
    this.frame = [];
    this.startsFrame = false;
    if (this.pace.recordsEachSystem) this.capture(GAME);
    else this.isBehind = true;
  }

  /** Where the game does not say, a tick begins when a system comes round again. */
  call(call: SystemCall): unknown {
    if (this.acting) return this.run(call, false);
    const { frame } = this;
    const isTwin = frame.at(-1)?.name === call.name && !frame.some(({ system }) => system === call.system);
    const starts = this.startsFrame || (!isTwin && frame.some(({ name }) => name === call.name));
    if (starts) {
      this.frame = [];
      this.startsFrame = this.isHaltedFrame = false;
      this.calledAt = performance.now();
      if (!this.halted) this.openTick();
    }
    this.frame.push(call);
    this.isInTick = true;
    try {
      if (!this.halted && !call.follows && this.pace.recordsEachSystem) this.capture(GAME, this.pace.defersLists);
      if (!this.halted) return this.run(call, false);
      if (this.isHaltedFrame) this.rest?.push(call);
      return undefined;
    } finally {
      this.isInTick = false;
    }
  }

  /** In the middle of a tick, the rest of it is kept for later. */
  halt(): void {
    this.halted = true;
    if (this.isInTick && !this.rest) {
      this.rest = [];
      this.isHaltedFrame = true;
    }
    if (!this.rest) this.closeTick();
  }

  /** Finishes a tick that was halted, and lets the game go on. */
  resume(): void {
    this.halted = false;
    while (this.rest && !this.halted) this.step();
    this.startsFrame = true;
  }

  /** Runs one system with the arguments that the game last gave, or ends the tick. Returns false if it ended it. */
  step(): boolean {
    this.isHaltedFrame = false;
    this.capture(GAME);
    if (!this.rest) {
      this.addTick();
      this.rest = [...this.frame];
    }
    let call = this.rest.shift();
    while (call && this.audience?.skips(call.name)) call = this.rest.shift();
    if (call) this.run(call, true);
    else {
      this.rest = undefined;
      this.closeTick();
    }
    return call !== undefined;
  }

  /** Records what has changed since the last capture as the doing of `by`, unless unrecorded systems ran meanwhile. */
  capture(by: Author, defersLists = false): void {
    const { recorder, isBehind } = this;
    const started = performance.now();
    const catchesUp = this.areListsBehind && !defersLists && !isBehind;
    recorder.capture(isBehind ? SEVERAL : by, defersLists || catchesUp);
    this.isBehind = false;
    this.areListsBehind = defersLists;
    this.audience?.captured();
    if (!this.halted) this.pace.spend(performance.now() - started);
    if (catchesUp) this.captureLists();
  }

  private captureLists(): void {
    const started = performance.now();
    this.recorder.capture(SEVERAL);
    this.audience?.captured();
    this.pace.spendOnLists(performance.now() - started);
  }

  private openTick(): void {
    const now = performance.now();
    if (now - this.openedAt < 1000) this.gap += (now - this.openedAt - this.gap) / 16;
    this.openedAt = now;
    const isDue = this.pace.betweenTicks(now);
    if (this.isBehind ? isDue : this.areListsBehind && this.pace.areListsDue) this.capture(GAME);
    if (!this.halted) this.addTick();
  }

  private addTick(): void {
    this.closeTick();
    this.recorder.tape.addTick();
    this.isTimed = true;
  }

  private closeTick(): void {
    if (this.isTimed) this.audience?.timed(undefined, 0);
    this.isTimed = false;
  }

  private run({ name, run }: SystemCall, isStep: boolean): unknown {
    const { audience, acting: outer } = this;
    if (audience?.skips(name)) return undefined;
    const isRecorded = isStep || this.pace.recordsEachSystem;
    const defersLists = !isStep && this.pace.defersLists;
    if (outer && isRecorded) this.capture(outer, defersLists);
    const author = (this.acting = { kind: 'system', name } as const);
    const started = performance.now();
    try {
      return run();
    } catch (error) {
      if (outer) throw error;
      const { message, place } = faultOf(error);
      const fault = { message: `System "${name}" threw: ${message}`, place };
      this.recorder.tape.addError(fault);
      if (!audience) throw error;
      audience.failed(fault);
      return undefined;
    } finally {
      if (!outer) audience?.timed(name, performance.now() - started);
      this.acting = outer;
      if (isRecorded) this.capture(author, defersLists);
      else this.isBehind = true;
    }
  }
}
