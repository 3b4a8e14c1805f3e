import type { Entity } from '../core/handle.ts';
import type { Action } from '../debug/actions.ts';
import { Breakpoints, type Hit } from '../debug/breakpoints.ts';
import type { Condition } from '../debug/conditions.ts';
import type { Playhead } from '../debug/history/playhead.ts';
import { Replica } from '../debug/history/replica.ts';
import { Scan } from '../debug/history/scan.ts';
import type { Instant, Segment } from '../debug/history/segment.ts';
import type { Timeline } from '../debug/history/timeline.ts';
import type { LiveEdit } from '../debug/live-edits.ts';
import { Profiler } from '../debug/profiler.ts';
import type { Program } from '../debug/program.ts';
import type { Fault } from '../project/fault.ts';
import { faultOf } from '../project/scripts/script-faults.ts';
import type { Moment } from '../schedule/tick.ts';
import type { World } from '../schedule/world.ts';
import type { Log } from './log.ts';
import type { WhatIf } from './what-if.ts';

/** How many ticks plots reach back in a world that keeps no past. */
const PLOTTED_TICKS = 600;

/** A world from Play until Stop: recorded, timed, and watched for breakpoints. */
export class Run {
  readonly replica = new Replica();
  readonly profiler = new Profiler();
  /** Told after each tick that is recorded. */
  readonly tickListeners = new Set<() => void>();
  /** Told of each segment that comes into the recording whole, and not tick by tick. */
  readonly segmentListeners = new Set<(segment: Segment) => void>();
  /** Given where a future can be run again. */
  readonly whatIf?: WhatIf;
  /** Told the last tick that is left as it was, whenever the recording loses its future. */
  readonly branchListeners = new Set<(tick: number) => void>();
  /** Told as the world on show is about to play or step, but not for a seek. What each returns is called afterwards. */
  readonly runListeners = new Set<() => () => void>();
  /** How often the recording has lost its future. */
  branches = 0;
  /** What stopped it last, until it moves again. */
  error?: Fault;
  hit?: Hit;
  /** Called after each moment, and at the end of a tick, before breakpoints are tested. It is not timed. */
  afterMoment?: (moment: Moment | undefined) => void;
  protected conditions: readonly Condition[] = [];
  /** Dropped whenever the world changes other than by running, so that it starts again from what is there. */
  protected breakpoints?: Breakpoints;

  constructor(
    protected readonly log: Log,
    readonly timeline: Timeline,
  ) {
    timeline.onBranch = (tick) => {
      this.branches++;
      this.profiler.forgetAfter(tick);
      for (const listener of this.branchListeners) listener(tick);
    };
  }

  get world(): World {
    return this.timeline.head.world;
  }

  get program(): Program {
    return this.timeline.head.segment.program;
  }

  /** The ticks that the timeline shows, with those that are about to run again. */
  get span(): { readonly first: number; readonly last: number } {
    const { keepsPast, recording, head } = this.timeline;
    if (keepsPast) return { first: recording.first, last: recording.last + (this.whatIf?.ticksAhead ?? 0) };
    const { tick } = head.instant;
    return { first: Math.max(0, tick - PLOTTED_TICKS), last: tick };
  }

  /** True where the recording ahead ran under other scripts or definitions than the latest, and would be replayed so. */
  replaysOlderProgram?(): boolean;

  /** Puts a question to the past, in the replica. */
  scan<Finding>(examine: (head: Playhead) => () => Finding): Scan<Finding> {
    return new Scan(this.timeline.recording, this.replica, examine);
  }

  announce(segment: Segment): void {
    for (const listener of this.segmentListeners) listener(segment);
  }

  setBreakpoints(conditions: readonly Condition[]): void {
    this.conditions = conditions;
    this.breakpoints = undefined;
  }

  /** Runs to the end of the tick, or to its next moment. Returns false if an error, a breakpoint or a divergence stopped it. */
  advance(seconds: number, until: 'tick' | 'moment'): boolean {
    const { timeline, log } = this;
    this.error = this.hit = undefined;
    this.quietly(() => timeline.prepare());
    if (timeline.divergence) return false;
    const { world } = this;
    const recording = !timeline.inPast;
    if (this.breakpoints?.world !== world)
      this.breakpoints = new Breakpoints(world, this.conditions, this.program.catalogue, timeline.head.instant);
    this.beforeRun?.(until === 'tick' && this.conditions.length === 0 && recording);
    log.muted = !recording;
    const endings = [...this.runListeners].map((listener) => listener());
    try {
      for (;;) {
        const moment = timeline.advance(seconds);
        this.afterMoment?.(moment);
        if (recording) this.profiler.note(world.clock.time.tick, moment, timeline.lastDuration);
        if (!moment) break;
        this.hit = this.breakpoints.check(timeline.head.instant, moment);
        if (this.hit || until === 'moment') return !this.hit;
      }
    } finally {
      log.muted = false;
      for (const end of endings) end();
    }
    if (recording) for (const listener of this.tickListeners) listener();
    this.noteError(recording);
    return !this.error && !timeline.divergence;
  }

  apply(action: Action, applyEdit?: (edit: LiveEdit) => Entity): unknown {
    this.breakpoints = undefined;
    return this.timeline.apply(action, applyEdit);
  }

  seek(target: Instant): void {
    this.breakpoints = this.hit = undefined;
    this.profiler.dropTick();
    this.quietly(() => this.timeline.seek(target));
    this.noteError(false);
  }

  branch(): void {
    this.timeline.branch();
  }

  /** `unwatched` is true if nobody will look at the world between its systems. */
  protected beforeRun?(unwatched: boolean): void;

  /** A replay logs nothing new. */
  protected quietly(replay: () => void): void {
    this.log.muted = true;
    try {
      replay();
    } finally {
      this.log.muted = false;
    }
  }

  private noteError(isNews: boolean): void {
    const { error } = this.timeline.head;
    this.error = error === undefined ? undefined : faultOf(error, this.world);
    if (this.error && isNews) this.log.add('error', this.error.message, this.error.place);
  }
}
