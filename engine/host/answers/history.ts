import { diffSnapshots } from '../../debug/history/diff.ts';
import type { Divergence } from '../../debug/history/divergence.ts';
import { Recording } from '../../debug/history/recording.ts';
import type { Instant } from '../../debug/history/segment.ts';
import { SnapshotReader } from '../../debug/history/snapshot-reader.ts';
import type { Landmark } from '../../protocol/debug-shapes.ts';
import type { Topics } from '../../protocol/table.ts';
import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';
import { Cache, cachedFeed, latestPerRun } from './cache.ts';

const MOST_DIFFERENCES = 500;
const MOST_MARKS = 500;

export function timelineFeed(session: Session): Feed<'timeline'> {
  const summary = new Cache<{ bytes: number; marks: Landmark[] }>(session);
  return {
    answer() {
      if (!session.run) return null;
      const { timeline, hit, span } = session.run;
      const { recording, head, inPast, divergence } = timeline;
      const { bytes, marks } = summary.get(null, () =>
        timeline.keepsPast ? { bytes: recording.bytes, marks: marksOf(recording) } : { bytes: 0, marks: [] },
      );
      return {
        ...span,
        now: head.instant,
        moment: head.moment,
        inPast,
        outdated: session.run.replaysOlderProgram?.() ?? false,
        bytes,
        budget: recording.budget,
        marks,
        divergence,
        hit,
      };
    },
  };
}

function marksOf({ segments, branches }: Recording): Landmark[] {
  const marks = new Map<string, Landmark>();
  const mark = (kind: Landmark['kind'], tick: number) => marks.set(`${kind} ${tick}`, { kind, tick });
  segments.forEach(({ program, start, entries }, index) => {
    let { tick } = start.time;
    if (index > 0 && program !== segments[index - 1]!.program) mark('swap', tick);
    for (const entry of entries) {
      if (entry.kind === 'tick' && ++tick && entry.outcome?.failed) mark('error', tick);
      if (entry.kind === 'action' && entry.action.kind !== 'controls') mark('edit', tick);
    }
  });
  for (const tick of branches) mark('branch', tick);
  return [...marks.values()].slice(-MOST_MARKS);
}

/** The last past state that was asked for, which stays what it is until history branches. */
function pastOf(): (run: Run, instant: Instant) => WorldSnapshot | Divergence {
  const latest = latestPerRun<WorldSnapshot | Divergence>();
  return (run, instant) => {
    const { recording } = run.timeline;
    const stillOpen = instant.tick >= recording.last && recording.newest.version;
    return latest(run, [instant, run.branches, stillOpen], () => run.replica.snapshotAt(recording, instant));
  };
}

function differences(before: WorldSnapshot, after: WorldSnapshot, ref: string | undefined) {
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
