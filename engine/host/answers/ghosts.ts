import { Cursor } from '../../debug/history/cursor.ts';
import { ghostsOf } from '../../frame/ghosts.ts';
import type { ProjectSession } from '../project-session.ts';
import type { Feed } from './answer-types.ts';

export function ghostsFeed(session: ProjectSession): Feed<'ghosts'> {
  let cursor: Cursor | undefined;
  return {
    // A ghost must keep step with the frame that it is drawn on.
    isUrgent: true,
    answer({ spatial }) {
      const { run } = session;
      const recording = run?.whatIf.ready?.recording;
      if (cursor?.recording !== recording) cursor = recording && new Cursor(recording);
      if (!run || !cursor) return null;
      const { instant } = run.timeline.head;
      if (instant.tick < cursor.recording.first || instant.tick > cursor.recording.last) return null;
      const { world, strayedAt } = cursor.goTo(instant);
      return strayedAt === undefined ? ghostsOf(world, run.world, spatial) : null;
    },
  };
}
