import { addedBytesOf, bytesOf } from './keyframe.ts';
import { DEFAULT_BUDGET, type Instant, lastTickOf, type Segment, type TickEntry } from './segment.ts';

const ENTRY_BYTES = 96;

/** A world's past, as segments from oldest to newest, within a budget of memory. */
export class Recording {
  budget = DEFAULT_BUDGET;
  /** The ticks at which a recorded future was left for a new one. */
  branches: number[] = [];

  constructor(readonly segments: Segment[]) {}

  get first(): number {
    return this.segments[0]!.start.time.tick;
  }

  get last(): number {
    return lastTickOf(this.newest);
  }

  get newest(): Segment {
    return this.segments.at(-1)!;
  }

  get bytes(): number {
    return this.segments.reduce((bytes, _, index) => bytes + this.bytesAt(index), this.baseAt(0));
  }

  /** The latest segment that reaches `instant`. */
  segmentAt({ tick, moment }: Instant): Segment {
    const latestStart = moment === undefined ? tick : tick - 1;
    return this.segments.findLast(({ start }) => start.time.tick <= latestStart) ?? this.segments[0]!;
  }

  entryOf(tick: number): TickEntry | undefined {
    const { start, entries } = this.segmentAt({ tick, moment: 1 });
    return entries.filter((entry) => entry.kind === 'tick')[tick - start.time.tick - 1];
  }

  /** One that stays as it is, wherever this one is cut later. The two share their keyframes. */
  copy(): Recording {
    const copy = new Recording(this.segments.map((segment) => ({ ...segment, entries: [...segment.entries] })));
    copy.branches = this.branches;
    return copy;
  }

  /** Drops the oldest segments while over budget, but never `inUse` or any after it. */
  trim(inUse: Segment): void {
    let rest = this.bytes - this.baseAt(0);
    let count = 0;
    while (this.segments[count] !== inUse && rest + this.baseAt(count) > this.budget) rest -= this.bytesAt(count++);
    this.segments.splice(0, count);
    if (count > 0) this.branches = this.branches.filter((tick) => tick >= this.first);
  }

  /** What a segment's keyframe has in common with earlier ones, which it has to pay for once it is the oldest. */
  private baseAt(index: number): number {
    const { start } = this.segments[index]!;
    return bytesOf(start) - addedBytesOf(start);
  }

  /** A keyframe that ends one segment and starts the next counts for the next. */
  private bytesAt(index: number): number {
    const { start, end, entries } = this.segments[index]!;
    const ownsEnd = end && end !== this.segments[index + 1]?.start;
    return addedBytesOf(start) + (ownsEnd ? addedBytesOf(end) : 0) + entries.length * ENTRY_BYTES;
  }
}
