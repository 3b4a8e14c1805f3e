import type { Entity } from '../../core/handle.ts';
import type { Moment } from '../../schedule/tick.ts';
import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { World } from '../../schedule/world.ts';
import { type Action, applyAction } from '../actions.ts';
import type { LiveEdit } from '../live-edits.ts';
import type { Program } from '../program.ts';
import type { Divergence } from './divergence.ts';
import { keyframeOf } from './keyframe.ts';
import { Playhead } from './playhead.ts';
import type { Recording } from './recording.ts';
import { compareInstants, type Instant, lastTickOf, type Segment } from './segment.ts';

/**
 * A keyframe is due after this many milliseconds of ticking, which bounds the time of a seek; but no sooner than keeps
 * its own cost to a tenth of that time, and no later than so many ticks.
 */
const KEYFRAME_WORK = 20;
const KEYFRAME_SHARE = 0.1;
const KEYFRAME_TICKS = 240;

/** A world that is recorded as it runs, and can be put back to any instant of its past. */
export class Timeline {
  head: Playhead;
  /** Set while the world stands at a keyframe because the instant that was asked for does not replay. */
  divergence?: Divergence;
  /** Told the last tick that is left as it was, whenever the recording loses its future. */
  onBranch?: (tick: number) => void;
  /** Told just before that, while the future is still there. */
  beforeBranch?: () => void;
  /** The milliseconds that the world took over the latest `advance`. */
  lastDuration = 0;
  private readonly verified = new WeakMap<Segment, number>();
  private work = { since: 0, ticks: 0 };
  /** What the latest keyframes took. The least counts, so that a pause of the garbage collector does not. */
  private keyframeCosts: number[] = [];

  /** Unless it `keepsPast`, it forgets each tick as that ends, and its keyframe is never looked at. */
  constructor(
    world: World,
    readonly recording: Recording,
    readonly keepsPast = true,
  ) {
    this.head = new Playhead(world, recording.newest);
  }

  /** True while some of the recording lies ahead. */
  get inPast(): boolean {
    return !this.head.atEnd || this.head.segment !== this.recording.newest;
  }

  /** Call before a tick. In the past, it may move the head on to the next segment, and so to another world. */
  prepare(): void {
    this.divergence = undefined;
    if (!this.inPast || this.head.midTick) return;
    const { tick } = this.head.instant;
    const segment = this.recording.segmentAt({ tick });
    if (segment !== this.head.segment || !this.isVerified(segment)) this.replayTo(segment, { tick }, 'end');
  }

  /** Runs to the next moment, or to the end of the tick: as recorded in the past, and `seconds` long at the present. */
  advance(seconds: number): Moment | undefined {
    const { head, work } = this;
    const recording = !this.inPast;
    if (recording) this.reopen();
    if (recording && !head.midTick) head.segment.entries.push({ kind: 'tick', seconds, moments: 0 });
    const started = performance.now();
    const moment = head.advance();
    this.lastDuration = performance.now() - started;
    if (recording) work.since += this.lastDuration;
    if (moment) return moment;
    if (!this.keepsPast) head.index = head.segment.entries.length = 0;
    else if (head.strayedAt !== undefined) this.replayTo(head.segment, head.instant, 'end');
    else if (recording && this.isKeyframeDue()) this.startSegment(head.segment.program, head.world, this.close());
    return undefined;
  }

  /** Applies and records an action. In the past, what came after is dropped, unless the action is refused. */
  apply(action: Action, applyEdit?: (edit: LiveEdit) => Entity): unknown {
    const { world, segment, instant } = this.head;
    const record = () => {
      this.branch();
      this.head.index = segment.entries.push({ kind: 'action', action, ...instant });
    };
    try {
      const result = applyAction(world, segment.program, action, applyEdit);
      record();
      return result;
    } catch (error) {
      if (world.state.guard.culpritOf(error)?.kind === 'observer') record();
      throw error;
    }
  }

  /** Only between ticks. `change` gives the world under its new program, or nothing if it changed nothing. */
  swap(change: () => { readonly world: World; readonly program: Program } | undefined): void {
    const before = takeSnapshot(this.head.world);
    const after = change();
    if (!after) return;
    this.branch();
    this.head.segment.end = before;
    this.startSegment(after.program, after.world, takeSnapshot(after.world));
  }

  /** Only between ticks, at the present. Something that no replay repeats has changed the world `from` one keyframe `to` another. */
  leap(from: WorldSnapshot, to: WorldSnapshot): void {
    const { segment, world } = this.head;
    this.reopen();
    segment.end = from;
    this.startSegment(segment.program, world, to);
  }

  /** Goes to the recorded instant nearest to `target`. A tick that is under way at the present is finished first. */
  seek(target: Instant): void {
    const { recording, head } = this;
    const forward = compareInstants(target, head.instant) > 0;
    if (!this.inPast) {
      while (head.midTick) head.advance();
      if (!head.segment.end) this.close();
    }
    this.divergence = undefined;
    const segment = recording.segmentAt(target);
    if (target.moment !== undefined || target.tick < lastTickOf(segment))
      return this.replayTo(segment, target, forward ? 'end' : 'start');
    this.headIn(segment).restore('end');
  }

  /** The instant one system, or one flush of deferred changes, before `instant`. */
  before({ tick, moment = this.recording.entryOf(tick)?.moments ?? 0 }: Instant): Instant {
    return moment > 1 ? { tick, moment: moment - 1 } : { tick: tick - 1 };
  }

  /** A segment is replayed to its end and checked before any of it is shown. If it differs, the head rests at `refuge`. */
  private replayTo(segment: Segment, target: Instant, refuge: 'start' | 'end'): void {
    const goesOn =
      this.head.segment === segment &&
      this.head.strayedAt === undefined &&
      compareInstants(this.head.instant, target) <= 0;
    const head = this.headIn(segment);
    const atKeyframe = compareInstants(target, { tick: segment.start.time.tick }) <= 0 && refuge === 'start';
    if (!goesOn || !this.isVerified(segment)) {
      if (atKeyframe || (head.strayedAt === undefined && this.isVerified(segment))) head.restore('start');
      else if (!this.check(target, refuge)) return;
    }
    head.runTo(target);
    if (head.strayedAt === undefined) return;
    head.runTo();
    this.retreat(head.verify()!, refuge);
  }

  /** If the segment replays, the head is left at the last whole tick that is not past `target`. */
  private check({ tick, moment }: Instant, refuge: 'start' | 'end'): boolean {
    const { head } = this;
    if (head.strayedAt === undefined) head.restore('start');
    head.runTo({ tick: moment === undefined ? tick : tick - 1 });
    const goBack = head.midTick ? () => head.restore('start') : head.bookmark();
    head.runTo();
    const divergence = head.verify();
    if (divergence) {
      this.retreat(divergence, refuge);
      return false;
    }
    this.verified.set(head.segment, head.segment.version);
    head.abandon();
    goBack();
    return true;
  }

  private retreat(divergence: Divergence, refuge: 'start' | 'end'): void {
    this.divergence = divergence;
    this.verified.delete(this.head.segment);
    this.head.restore(refuge);
    this.head.applyActions();
  }

  private isVerified(segment: Segment): boolean {
    return this.verified.get(segment) === segment.version;
  }

  private headIn(segment: Segment): Playhead {
    const { head } = this;
    if (head.segment === segment) return head;
    head.abandon();
    const world = head.segment.program === segment.program ? head.world : segment.program.instantiate(segment.start);
    return (this.head = new Playhead(world, segment));
  }

  /** Makes this instant the present, and drops what came after it. */
  branch(): void {
    const { head, recording } = this;
    if (this.inPast) {
      const { tick } = head.instant;
      this.beforeBranch?.();
      recording.segments.length = recording.segments.indexOf(head.segment) + 1;
      recording.branches = [...recording.branches.filter((earlier) => earlier < tick), tick];
      head.forgetFuture();
      this.onBranch?.(head.midTick ? tick - 1 : tick);
    }
    this.divergence = undefined;
    this.reopen();
  }

  /** Takes over a closed recording, which is the same as its own up to the tick `shared`, and stands at its end. */
  adopt({ segments, branches }: Recording, shared: number): void {
    const { recording } = this;
    recording.segments.splice(0, Infinity, ...segments);
    recording.branches = branches;
    this.divergence = undefined;
    this.headIn(recording.newest).restore('end');
    this.onBranch?.(shared);
  }

  private reopen(): void {
    this.head.segment.end = undefined;
    this.head.segment.version++;
  }

  private isKeyframeDue(): boolean {
    const { work } = this;
    const cost = this.keyframeCosts.length > 0 ? Math.min(...this.keyframeCosts) : 0;
    return ++work.ticks >= KEYFRAME_TICKS || work.since >= Math.max(KEYFRAME_WORK, cost / KEYFRAME_SHARE);
  }

  private close(): WorldSnapshot {
    const started = performance.now();
    const { segment, world } = this.head;
    segment.end = keyframeOf(world, segment.start);
    this.keyframeCosts = [...this.keyframeCosts.slice(-3), performance.now() - started];
    return segment.end;
  }

  private startSegment(program: Program, world: World, start: WorldSnapshot): void {
    const { error } = this.head;
    const segment = { program, start, entries: [], version: 0 };
    this.recording.segments.push(segment);
    this.recording.trim(segment);
    this.head = Object.assign(new Playhead(world, segment), { error });
    this.work = { since: 0, ticks: 0 };
  }
}
