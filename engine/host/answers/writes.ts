import type { Json } from '../../core/json.ts';
import { sameData } from '../../debug/history/data.ts';
import type { Playhead } from '../../debug/history/playhead.ts';
import type { Scan } from '../../debug/history/scan.ts';
import { compareInstants, type Instant } from '../../debug/history/segment.ts';
import { probeOf, type ValueRef } from '../../debug/probe.ts';
import { GAME, instantOfWrite, USER, type Write, WriteLog } from '../../debug/write-log.ts';
import type { Topics } from '../../protocol/table.ts';
import type { Run } from '../run.ts';
import type { Session } from '../session.ts';
import { type Feed, orFault } from './answer-types.ts';
import { latestPerRun } from './cache.ts';

interface Stretch {
  readonly before: Json;
  readonly writes: readonly Write[];
  readonly after: Json;
}

/** It outlasts its feed, so that a list which is put away for a chain of causes comes back whole. */
const lastScans = latestPerRun<Scan<Stretch>>();

/** Replays history from where the world stands back, so that the writes behind its values come first; then the rest. */
export function writesFeed(session: Session): Feed<'writes'> {
  const scans = latestPerRun<Scan<Stretch>>();
  const scanOf = (run: Run, subject: ValueRef) =>
    scans(run, subject, () => lastScans(run, subject, () => run.scan((head) => logWrites(head, subject))));
  const faultOf = (subject: ValueRef) => orFault(() => probeOf(session.world.state.storage, subject)).fault;
  const now = () => session.running().timeline.head.instant;
  return {
    work({ subject, held }) {
      if (!session.history || held || faultOf(subject)) return false;
      const scan = scanOf(session.history, subject);
      const left = scan.segments(session.playing).filter((segment) => !scan.isDone(segment));
      const next = left.findLast(({ start }) => start.time.tick <= now().tick) ?? left[0];
      if (next) scan.run(next);
      return Boolean(next);
    },
    answer(request) {
      const { subject } = request;
      if (!session.history) return null;
      const scan = scanOf(session.history, subject);
      const segments = scan.segments(session.playing);
      const stretches = segments.map((segment) => scan.findingOf(segment));
      const writes = stretches.flatMap((stretch, index) => {
        const earlier = stretches[index - 1];
        if (!stretch || !earlier || sameData(earlier.after, stretch.before)) return stretch?.writes ?? [];
        // Between segments, either an edit of the project swapped the program or a game changed its world.
        const { program, start } = segments[index]!;
        const by = program === segments[index - 1]!.program ? GAME : USER;
        return [{ at: { tick: start.time.tick }, by, from: earlier.after, to: stretch.before }, ...stretch.writes];
      });
      return { ...windowOf(writes, request, now()), progress: scan.progress(segments), fault: faultOf(subject) };
    },
  };
}

/** The part of `writes`, which are oldest first, that a request asks for. */
export function windowOf(writes: readonly Write[], request: Topics['writes']['request'], now: Instant) {
  const instant = request.origin === 'now' ? now : request.origin;
  const ahead = instant ? writes.filter(({ at }) => compareInstants(at, instant) > 0).length : 0;
  const first = Math.max(0, ahead + request.first);
  return { total: writes.length, ahead, first, writes: writes.toReversed().slice(first, first + request.count) };
}

function logWrites(head: Playhead, subject: ValueRef): () => Stretch {
  const probe = orFault(() => probeOf(head.world.state.storage, subject)).value;
  if (!probe) return () => ({ before: null, writes: [], after: null });
  const log = new WriteLog(head.world, probe, (by) => instantOfWrite(head.instant, by));
  const before = log.value;
  head.listener = { afterAction: () => log.look() };
  return () => {
    log.close();
    return { before, writes: log.writes, after: log.value };
  };
}
