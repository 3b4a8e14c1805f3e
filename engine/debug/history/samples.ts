import type { World } from '../../schedule/world.ts';
import type { Program } from '../program.ts';
import type { Recording } from './recording.ts';
import type { Replica } from './replica.ts';
import { Scan } from './scan.ts';
import { lastTickOf, type Segment } from './segment.ts';

/** Something that is read of a world at each tick of a recording, by replaying only the stretches that are asked for. */
export class Samples<Value> {
  private readonly values = new Map<number, Value>();
  /** The recording's first tick, when older values were last dropped. */
  private first = 0;
  private readonly scan: Scan<[number, Value][]>;

  /** `readerFor` is called once for each stretch. */
  constructor(
    readonly recording: Recording,
    replica: Replica,
    readerFor: (world: World, program: Program) => () => Value,
  ) {
    this.scan = new Scan(recording, replica, (head) => {
      const read = readerFor(head.world, head.segment.program);
      const found: [number, Value][] = [];
      const sample = () => found.push([head.instant.tick, read()]);
      sample();
      head.listener = { afterTick: sample, afterAction: () => head.midTick || sample() };
      return () => found;
    });
  }

  /** Undefined if it has yet to be replayed, or does not replay. */
  at(tick: number): Value | undefined {
    return this.values.get(tick);
  }

  /** For a tick that has just been recorded, which then needs no replay. */
  set(tick: number, value: Value): void {
    this.values.set(tick, value);
    const { first } = this.recording;
    if (first === this.first) return;
    // The recording forgets a whole segment at a time.
    for (const known of this.values.keys()) if (known < first) this.values.delete(known);
    this.first = first;
  }

  /** For a recording that has lost what followed this tick. */
  forgetAfter(tick: number): void {
    for (const known of this.values.keys()) if (known > tick) this.values.delete(known);
  }

  isDone(from: number, to: number): boolean {
    return this.lacking(from, to) === undefined;
  }

  /** Replays one segment. Returns false if these ticks needed none. */
  work(from: number, to: number): boolean {
    const segment = this.lacking(from, to);
    if (!segment) return false;
    this.scan.run(segment);
    for (const [tick, value] of this.scan.findingOf(segment) ?? []) this.values.set(tick, value);
    return true;
  }

  private lacking(from: number, to: number): Segment | undefined {
    const { recording, scan, values } = this;
    const last = Math.min(to, recording.last);
    for (let tick = Math.max(from, recording.first); tick <= last; tick++) {
      if (values.has(tick)) continue;
      const segment = recording.segmentAt({ tick });
      if (!scan.isDone(segment)) return segment;
      tick = Math.max(tick, lastTickOf(segment) - 1);
    }
    return undefined;
  }
}
