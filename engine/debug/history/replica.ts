import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { World } from '../../schedule/world.ts';
import type { Divergence } from './divergence.ts';
import { Playhead } from './playhead.ts';
import type { Recording } from './recording.ts';
import type { Instant, Segment } from './segment.ts';

/** A second world in which questions about the past are replayed, so that the one on show is left alone. */
export class Replica {
  private latest?: Playhead;

  /** `make` gives a world for a segment's program. */
  constructor(private readonly make = ({ program, start }: Segment) => program.instantiate(start, true)) {}

  /** A head at the segment's start, good until the next call. */
  open(segment: Segment): Playhead {
    const { latest } = this;
    latest?.abandon();
    const fits = latest?.segment.program === segment.program && knowsAll(latest.world, segment.start);
    const head = new Playhead(fits ? latest.world : this.make(segment), segment);
    head.restore('start');
    return (this.latest = head);
  }

  /** The world as it was at `instant`, unless that does not replay. */
  snapshotAt(recording: Recording, instant: Instant): WorldSnapshot | Divergence {
    const head = this.open(recording.segmentAt(instant));
    head.runTo(instant);
    const snapshot = takeSnapshot(head.world);
    if (head.index === 0) return snapshot;
    head.runTo();
    return head.verify() ?? snapshot;
  }
}

function knowsAll(world: World, { state }: WorldSnapshot): boolean {
  return state.definitions.every(([name]) => world.state.storage.registry.byName.has(name));
}
