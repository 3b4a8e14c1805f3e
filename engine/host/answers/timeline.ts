import type { Recording } from '../../debug/history/recording.ts';
import type { Landmark } from '../../protocol/debug-shapes.ts';
import type { Session } from '../session.ts';
import type { Feed } from './answer-types.ts';
import { Cache } from './cache.ts';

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
        inPast: inPast || session.run.whatIf?.isRunningAgain === true,
        outdated: session.run.replaysOlderProgram?.() ?? false,
        bytes,
        budget: recording.budget,
        marks,
        divergence,
        hit,
        other: session.run.whatIf?.summary,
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
      if (entry.kind === 'tick') tick++;
      if (entry.kind === 'tick' && entry.outcome?.failed) mark('error', tick);
      if (entry.kind === 'action' && entry.action.kind !== 'controls') mark('edit', tick);
    }
  });
  for (const tick of branches) mark('branch', tick);
  return [...marks.values()].slice(-MOST_MARKS);
}
