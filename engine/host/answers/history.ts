import { diffSnapshots } from '../../debug/history/diff.ts';
import type { Divergence } from '../../debug/history/divergence.ts';
import type { Instant } from '../../debug/history/segment.ts';
import { SnapshotReader } from '../../debug/history/snapshot-reader.ts';
import type { Topics } from '../../protocol/table.ts';
import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';
import { cachedFeed, latestPerRun } from './cache.ts';

const MOST_DIFFERENCES = 500;

/** The last past state that was asked for, which stays what it is until history branches. */
function pastOf(): (run: Run, instant: Instant) => WorldSnapshot | Divergence {
  const latest = latestPerRun<WorldSnapshot | Divergence>();
  return (run, instant) => {
    const { recording } = run.timeline;
    const stillOpen = instant.tick >= recording.last && recording.newest.version;
    return latest(run, [instant, run.branches, stillOpen], () => run.replica.snapshotAt(recording, instant));
  };
}

export function differences(before: WorldSnapshot, after: WorldSnapshot, ref: string | undefined) {
  const find = ({ state }: WorldSnapshot) => new SnapshotReader(state).find(ref!);
  return diffSnapshots(
    before.state,
    after.state,
    MOST_DIFFERENCES,
    ref === undefined ? undefined : find(after) || find(before),
  );
}

export function comparisonFeed(session: Session): Feed<'comparison'> {
  const earlier = pastOf();
  const later = pastOf();
  return cachedFeed(session, (request: Topics['comparison']['request']) => {
    const { history: run } = session;
    if (!run) return null;
    const before = earlier(run, { tick: request.from });
    const after = request.to === undefined ? takeSnapshot(run.world) : later(run, { tick: request.to });
    if (!('state' in before)) return { divergence: before };
    return 'state' in after ? differences(before, after, request.ref) : { divergence: after };
  });
}

export function changesFeed(session: Session): Feed<'changes'> {
  const earlier = pastOf();
  return {
    answer({ ref }) {
      const { history: run, playing } = session;
      if (!run || playing || !run.timeline.head.midTick) return null;
      const before = earlier(run, run.timeline.before(run.timeline.head.instant));
      return 'state' in before ? differences(before, takeSnapshot(run.world), ref) : null;
    },
  };
}
