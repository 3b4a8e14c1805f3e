// Records ticks in a hidden world, under input that is known beforehand.
import type { World } from '../../schedule/world.ts';
import { keyframeOf } from './keyframe.ts';
import type { Playhead } from './playhead.ts';
import type { Recording } from './recording.ts';
import type { Replica } from './replica.ts';
import type { SegmentEntry, Segment } from './segment.ts';

/** The most ticks in one segment. */
export const STRETCH = 240;

/** What was recorded beyond a head. */
export function entriesAhead({ segments }: Recording, { segment, index }: Playhead): SegmentEntry[] {
  const later = segments.slice(segments.indexOf(segment) + 1);
  return [...segment.entries.slice(index), ...later.flatMap(({ entries }) => entries)];
}

/**
 * Gives the segment that `present` is recording its end, and leaves that head where it is. A tick that is under way is
 * finished in the replica, with the actions that it takes from the front of `ahead`.
 */
export function closePresent(present: Playhead, replica: Replica, ahead: SegmentEntry[]): void {
  const { segment } = present;
  let head = present;
  if (present.midTick) {
    segment.entries.push(...takeActions(ahead));
    segment.version++;
    head = replica.open(segment);
    head.runTo(present.instant);
    while (head.midTick) head.advance();
  }
  segment.end = keyframeOf(head.world, segment.start);
}

/** How far one call may run. */
export interface Reach {
  readonly milliseconds: number;
  readonly tick?: number;
}

/**
 * Adds a segment to a closed recording, with as much from the front of `ahead` as is in reach, and at least one tick.
 * `onTick` sees the world at the start and after each tick. Gives the world at the end.
 */
export function extend(
  recording: Recording,
  replica: Replica,
  ahead: SegmentEntry[],
  { milliseconds, tick = Infinity }: Reach,
  onTick?: (world: World) => void,
): World {
  const { program, end } = recording.newest;
  const segment: Segment = { program, start: end!, entries: takeActions(ahead), version: 0 };
  const head = replica.open(segment);
  const deadline = performance.now() + milliseconds;
  head.applyActions();
  onTick?.(head.world);
  for (let ticks = 0; ticks < STRETCH && ahead[0]?.kind === 'tick'; ticks++) {
    const { seconds } = ahead[0];
    ahead.shift();
    segment.entries.push({ kind: 'tick', seconds, moments: 0 }, ...takeActions(ahead));
    while (head.advance());
    onTick?.(head.world);
    if (head.instant.tick >= tick || performance.now() > deadline) break;
  }
  segment.end = keyframeOf(head.world, segment.start);
  recording.segments.push(segment);
  return head.world;
}

function takeActions(ahead: SegmentEntry[]): SegmentEntry[] {
  const tick = ahead.findIndex(({ kind }) => kind === 'tick');
  return ahead.splice(0, tick < 0 ? ahead.length : tick);
}
