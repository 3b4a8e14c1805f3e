import { Input } from '../core/built-ins.ts';
import { UsageError } from '../core/errors.ts';
import type { Recording } from '../debug/history/recording.ts';
import { Replica } from '../debug/history/replica.ts';
import { closePresent, entriesAhead, extend, type Reach } from '../debug/history/rerun.ts';
import { compareInstants, type SegmentEntry, type Instant, type Segment } from '../debug/history/segment.ts';
import type { Timeline } from '../debug/history/timeline.ts';
import type { TimelineState } from '../protocol/debug-shapes.ts';
import { readsInput } from './controls.ts';
import type { World } from '../schedule/world.ts';

/** Milliseconds of running again, after which messages have their turn. */
const TURN = 20;
/** An edit within this many milliseconds of the last is taken for part of a drag. */
const DRAG_PAUSE = 150;

/** What it needs of the run on show. */
interface ShownRun {
  readonly timeline: Timeline;
  readonly replica: Replica;
  branch(): void;
  seek(target: Instant): void;
  announce(segment: Segment): void;
}

/** A run that is held beside the one on show. */
export interface OtherRun {
  readonly recording: Recording;
  readonly replica: Replica;
  /** The two are the same before this tick. */
  from: number;
  /** Given for one that came from a file. */
  readonly file?: RunFile;
}

export interface RunFile {
  readonly name: string;
  readonly isReady: boolean;
  /** True for a play that did not end as it had for the player. */
  readonly endsOtherwise: boolean;
  /** Does a piece of what is left to make its recording. */
  work(milliseconds: number): void;
}

/** A future that was dropped, and can still be had. */
interface Offer extends OtherRun {
  readonly at: Instant;
  readonly entries: readonly SegmentEntry[];
  /** Sets Input to what it was then. */
  readonly controls: readonly SegmentEntry[];
}

/**
 * Keeps the future that a run last dropped, on offer. Once another run is held, a dropped future is run again instead,
 * with its input and its edits.
 */
export class WhatIf {
  other?: OtherRun;
  /** Told of each tick that runs again, in a hidden world. */
  readonly tickListeners = new Set<(world: World) => void>();
  private offer?: Offer;
  private droppedAt = -Infinity;
  /** What has been dropped and has yet to run again. */
  private ahead: SegmentEntry[] = [];

  constructor(private readonly run: ShownRun) {
    run.timeline.beforeBranch = () => this.noteDrop();
  }

  /** The other run, once all of it is there. */
  get ready(): OtherRun | undefined {
    return this.other?.file?.isReady === false ? undefined : this.other;
  }

  get isRunningAgain(): boolean {
    return this.ahead.length > 0;
  }

  get ticksAhead(): number {
    return this.ahead.reduce((ticks, { kind }) => ticks + Number(kind === 'tick'), 0);
  }

  /** True while the next edit is likely to drop whatever runs again now. */
  get isUnsettled(): boolean {
    return this.isRunningAgain && performance.now() - this.droppedAt < DRAG_PAUSE;
  }

  get summary(): TimelineState['other'] {
    const run = this.other ?? this.offer;
    if (!run) return undefined;
    const from = run === this.offer ? this.offer.at.tick : run.from;
    return { held: run === this.other, from, last: run.recording.last, name: run.file?.name };
  }

  /** Holds the run as it is, from the past on, and runs its future again under the project's latest. */
  begin(): void {
    const { run } = this;
    if (!run.timeline.inPast) throw new UsageError('Go back in time first, so that there is a future to run again.');
    run.branch();
    if (this.offer) this.hold(this.offer, [...this.offer.entries]);
  }

  /** Runs the future that is on offer again, in the place of whatever has been recorded since it was dropped. */
  accept(): void {
    const { run, offer } = this;
    const { timeline } = run;
    if (!offer) throw new UsageError('No future has been dropped.');
    if (!timeline.inPast && compareInstants(timeline.head.instant, offer.at) === 0)
      return this.hold(offer, [...offer.entries]);
    const { tick } = offer.at;
    run.seek({ tick });
    if (timeline.head.instant.tick !== tick)
      throw new UsageError(`History no longer reaches tick ${tick}, so nothing can run again from there.`);
    timeline.branch();
    this.hold(offer, [...offer.controls, ...offer.entries]);
  }

  compareWith(recording: Recording, file: RunFile): void {
    if (this.other && !this.other.file) throw new UsageError('An old run is held. Keep it or the new one first.');
    this.hold({ recording, file, replica: new Replica(), from: 0 }, this.ahead);
  }

  keepNew(): void {
    this.runUpTo(Infinity);
    this.other = this.offer = undefined;
  }

  /** The world stays at its tick, if the old run has that. */
  keepOld(): void {
    const { run } = this;
    const old = this.other ?? this.offer;
    if (!old || old.file) throw new UsageError('No old run is held.');
    const { tick } = run.timeline.head.instant;
    this.other = this.offer = undefined;
    this.ahead = [];
    run.timeline.adopt(old.recording, old.from);
    run.seek({ tick });
    for (const segment of old.recording.segments) run.announce(segment);
  }

  runUpTo(tick: number): void {
    while (this.isRunningAgain && this.run.timeline.recording.last < tick) this.work();
  }

  /** Runs a stretch again. Returns false if none was waiting. */
  work(reach: Reach = { milliseconds: TURN }): boolean {
    if (!this.isRunningAgain) return false;
    const { run, ahead } = this;
    const { timeline, replica } = run;
    const { recording } = timeline;
    if (!timeline.inPast && !timeline.head.midTick) run.branch();
    if (!recording.newest.end) {
      closePresent(timeline.head, replica, ahead);
      if (timeline.head.midTick) run.announce(recording.newest);
    }
    extend(recording, replica, ahead, reach, (world) => {
      for (const listener of this.tickListeners) listener(world);
    });
    recording.trim(timeline.head.segment);
    run.announce(recording.newest);
    return true;
  }

  private hold({ recording, replica, from, file }: OtherRun, ahead: SegmentEntry[]): void {
    this.other = { recording, replica, from, file };
    this.offer = undefined;
    this.ahead = ahead;
  }

  private noteDrop(): void {
    const { recording, head } = this.run.timeline;
    const { instant: at, world } = head;
    const from = head.midTick ? at.tick - 1 : at.tick;
    const entries = entriesAhead(recording, head);
    if (this.other) {
      this.other.from = Math.min(this.other.from, from);
      this.droppedAt = performance.now();
      this.ahead = [...entries, ...this.ahead];
      return;
    }
    const controls: SegmentEntry[] = readsInput(world)
      ? [{ kind: 'action', tick: at.tick, action: { kind: 'controls', values: world.get(Input) } }]
      : [];
    this.offer = { recording: recording.copy(), replica: new Replica(), from, at, entries, controls };
  }
}
