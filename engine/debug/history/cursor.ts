import type { Divergence } from './divergence.ts';
import type { Playhead } from './playhead.ts';
import type { Recording } from './recording.ts';
import { Replica } from './replica.ts';
import { compareInstants, type Instant } from './segment.ts';

/** A hidden world of its own that goes through a whole recording. A step forward costs only that step. */
export class Cursor {
  /** The first stretch that it met which does not replay. */
  divergence?: Divergence;
  private readonly replica = new Replica();
  private head?: Playhead;

  constructor(readonly recording: Recording) {}

  /** What the user did at that instant has been done. The head is good until the next call. */
  goTo(target: Instant): Playhead {
    const segment = this.recording.segmentAt(target);
    let { head } = this;
    if (head && (head.strayedAt !== undefined || (head.segment !== segment && head.atEnd))) {
      head.runTo();
      this.divergence ??= head.verify();
    }
    if (head?.segment !== segment || compareInstants(head.instant, target) > 0) head = this.replica.open(segment);
    head.runTo(target);
    this.head = head;
    return head;
  }
}
