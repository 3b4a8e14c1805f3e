import { type Moment, runTick } from '../../schedule/tick.ts';
import { restoreSnapshot, takeSnapshot } from '../../schedule/world-snapshot.ts';
import type { World } from '../../schedule/world.ts';
import { applyAction } from '../actions.ts';
import { differencesOf, type Divergence } from './divergence.ts';
import { fingerprintOf } from './fingerprint.ts';
import { compareInstants, type Instant, lastTickOf, type Segment, type TickEntry } from './segment.ts';

/** Told after each moment, action and tick of a replay. */
export interface ReplayListener {
  afterMoment?(moment: Moment): void;
  afterAction?(): void;
  afterTick?(): void;
}

/** Moves one world through one segment, a moment at a time. The same steps record it and replay it. */
export class Playhead {
  /** The next entry. */
  index = 0;
  /** The latest moment of the tick under way. */
  moment?: Moment;
  /** What the latest tick threw, if it did. */
  error?: unknown;
  /** The first tick that did not match its fingerprint. */
  strayedAt?: number;
  listener?: ReplayListener;
  private running?: { entry: TickEntry; readonly moments: Generator<Moment, void>; count: number };

  /** The world must be as the segment starts. */
  constructor(
    readonly world: World,
    readonly segment: Segment,
  ) {}

  get instant(): Instant {
    const { tick } = this.world.clock.time;
    return this.running ? { tick, moment: this.running.count } : { tick };
  }

  get midTick(): boolean {
    return this.running !== undefined;
  }

  /** True if nothing that was recorded lies ahead in the segment. */
  get atEnd(): boolean {
    const { running } = this;
    if (running && (running.entry.outcome || running.count < running.entry.moments)) return false;
    return this.index === this.segment.entries.length;
  }

  /** Puts the world back to one of the segment's keyframes. */
  restore(keyframe: 'start' | 'end'): void {
    this.abandon();
    restoreSnapshot(this.world, this.segment[keyframe]!);
    this.index = keyframe === 'start' ? 0 : this.segment.entries.length;
    this.error = this.strayedAt = undefined;
  }

  /** Only between ticks. Returns a way back to this point, which is quicker than a replay. */
  bookmark(): () => void {
    const { index, error } = this;
    const snapshot = takeSnapshot(this.world);
    return () => {
      restoreSnapshot(this.world, snapshot);
      Object.assign(this, { index, error });
    };
  }

  /** Drops the tick under way, after which the world is good only for restoring. */
  abandon(): void {
    this.running?.moments.return();
    this.running = this.moment = undefined;
  }

  /** Runs to the next moment and returns it, or to the end of the tick. The next entry must be a tick if none is under way. */
  advance(): Moment | undefined {
    if (!this.running) {
      const entry = this.segment.entries[this.index++] as TickEntry;
      this.running = { entry, moments: runTick(this.world, entry.seconds), count: 0 };
      this.error = undefined;
    }
    try {
      this.moment = this.running.moments.next().value ?? undefined;
    } catch (error) {
      this.moment = undefined;
      this.error = error;
    }
    const { moment } = this;
    if (moment) {
      const { entry } = this.running;
      if (++this.running.count > entry.moments && !entry.outcome) entry.moments++;
      this.listener?.afterMoment?.(moment);
    } else this.endTick();
    this.applyActions();
    return moment;
  }

  /** Does again what the user did at this very point. */
  applyActions(): void {
    const { entries, program } = this.segment;
    for (let entry = entries[this.index]; entry?.kind === 'action'; entry = entries[this.index]) {
      if (this.running && entry.moment !== this.running.count) return;
      this.index++;
      try {
        applyAction(this.world, program, entry.action);
      } catch {
        // It set off an observer that threw, as it did when it was recorded.
      }
      this.listener?.afterAction?.();
    }
  }

  /** Replays up to `target`, or as far as was recorded. */
  runTo(target: Instant = { tick: Infinity }): void {
    this.applyActions();
    while (!this.atEnd && compareInstants(this.instant, target) < 0) this.advance();
  }

  /** Only at the segment's end. Says how the replay differed from the recording, if it did. */
  verify(): Divergence | undefined {
    const { start, end } = this.segment;
    const differences = end ? differencesOf(end, takeSnapshot(this.world)) : [];
    if (differences.length === 0 && this.strayedAt === undefined) return undefined;
    if (differences.length === 0) differences.push(`Values differ in tick ${this.strayedAt}.`);
    const to = lastTickOf(this.segment);
    return { from: start.time.tick, to, tick: this.strayedAt ?? to, differences };
  }

  /** Drops all that was recorded beyond this point. */
  forgetFuture(): void {
    this.segment.entries.length = this.index;
    const { running, segment } = this;
    if (!running) return;
    // A copy of the recording may hold the entry too.
    const entry: TickEntry = { kind: 'tick', seconds: running.entry.seconds, moments: running.count };
    segment.entries[segment.entries.lastIndexOf(running.entry)] = entry;
    running.entry = entry;
  }

  private endTick(): void {
    const { entry } = this.running!;
    const fingerprint = fingerprintOf(this.world);
    this.running = undefined;
    entry.outcome ??= { fingerprint, failed: this.error !== undefined };
    if (fingerprint !== entry.outcome.fingerprint) this.strayedAt ??= this.world.clock.time.tick;
    this.listener?.afterTick?.();
  }
}
