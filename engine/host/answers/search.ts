import { Breakpoints, type Hit } from '../../debug/breakpoints.ts';
import { type Condition, detectorOf } from '../../debug/conditions.ts';
import type { Playhead } from '../../debug/history/playhead.ts';
import type { Scan } from '../../debug/history/scan.ts';
import { compareInstants, type Instant, lastTickOf } from '../../debug/history/segment.ts';
import type { Topics } from '../../protocol/table.ts';
import type { Moment } from '../../schedule/tick.ts';
import type { Session } from '../session.ts';
import { type Feed, orFault } from './answer-types.ts';
import { latestPerRun } from './cache.ts';

export function conditionFault({ world, catalogue }: Session, condition: Condition) {
  return orFault(() => detectorOf(condition, world.state.storage, catalogue)).fault;
}

/** Replays history from the oldest segment on, until the condition comes true. */
export function searchFeed(session: Session): Feed<'search'> {
  const scans = latestPerRun<Scan<Hit | undefined>>();
  function standing({ condition, after }: Topics['search']['request']) {
    const { history: run, playing } = session;
    if (!run) return undefined;
    const scan = scans(run, [condition, after], () => run.scan((head) => search(head, condition, after)));
    const segments = scan
      .segments(playing)
      .filter((segment) => !after || (segment.end?.time.tick ?? lastTickOf(segment)) >= after.tick);
    const frontier = segments.find((segment) => !scan.isDone(segment) || scan.findingOf(segment));
    const hit = frontier && scan.isDone(frontier) ? scan.findingOf(frontier) : undefined;
    return { scan, segments, hit, next: hit ? undefined : frontier, fault: conditionFault(session, condition) };
  }
  return {
    work(request) {
      const { scan, next, fault } = standing(request) ?? {};
      if (!next || fault || request.held) return false;
      scan!.run(next);
      return true;
    },
    answer(request) {
      const found = standing(request);
      if (!found) return null;
      const { scan, segments, hit, fault } = found;
      const progress = scan.progress(segments);
      return { hit, fault, progress: hit ? { ...progress, done: 1 } : progress };
    },
  };
}

function search(head: Playhead, condition: Condition, after?: Instant): () => Hit | undefined {
  const breakpoints = new Breakpoints(head.world, [condition], head.segment.program.catalogue, head.instant);
  let hit = after ? undefined : breakpoints.initial;
  const look = (moment?: Moment) => {
    const found = breakpoints.check(head.instant, moment);
    if (!found || (after && compareInstants(found.at, after) <= 0)) return;
    hit = found;
    head.listener = undefined;
  };
  if (!hit) head.listener = { afterMoment: look, afterAction: look };
  return () => hit;
}
