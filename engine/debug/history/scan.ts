import type { Divergence } from './divergence.ts';
import type { Playhead } from './playhead.ts';
import type { Recording } from './recording.ts';
import type { Replica } from './replica.ts';
import { lastTickOf, type Segment } from './segment.ts';

export interface Progress {
  /** The share of the recorded ticks that has been gone through, from 0 to 1. */
  readonly done: number;
  /** The stretches that did not replay, and so gave no answers. */
  readonly divergences: readonly Divergence[];
}

/** A question that is put to the past one segment at a time, so that answers come early and it can be dropped at any point. */
export class Scan<Finding> {
  private readonly results = new WeakMap<object, { version: number; finding?: Finding; divergence?: Divergence }>();
  private upTo: number;

  /** `examine` listens to a head at the start of a segment, and returns a function that gives what it found. */
  constructor(
    readonly recording: Recording,
    private readonly replica: Replica,
    private readonly examine: (head: Playhead) => () => Finding,
  ) {
    this.upTo = recording.last;
  }

  /** Those that it covers. While the world plays, that leaves out what is recorded meanwhile, or it would never end. */
  segments(playing: boolean): readonly Segment[] {
    const { segments, last } = this.recording;
    if (playing) return segments.filter(({ start, end }) => end && start.time.tick <= this.upTo);
    this.upTo = last;
    return segments;
  }

  isDone(segment: Segment): boolean {
    return this.results.get(segment)?.version === segment.version;
  }

  /** Undefined if the segment has not been examined, or did not replay. */
  findingOf(segment: Segment): Finding | undefined {
    return this.results.get(segment)?.finding;
  }

  run(segment: Segment): void {
    const head = this.replica.open(segment);
    const finish = this.examine(head);
    head.runTo();
    const finding = finish();
    const divergence = head.verify();
    this.results.set(segment, { version: segment.version, divergence, finding: divergence ? undefined : finding });
  }

  progress(segments: readonly Segment[]): Progress {
    const weigh = (segments: readonly Segment[]) =>
      segments.reduce(
        (ticks, segment) => ticks + 1 + (segment.end?.time.tick ?? lastTickOf(segment)) - segment.start.time.tick,
        0,
      );
    const done = segments.filter((segment) => this.isDone(segment));
    return {
      done: done.length === segments.length ? 1 : weigh(done) / weigh(segments),
      divergences: done.flatMap((segment) => this.results.get(segment)!.divergence ?? []).slice(-5),
    };
  }
}
