import { PartingSearch } from '../../debug/history/parting.ts';
import type { ProjectSession } from '../project-session.ts';
import type { OtherRun } from '../what-if.ts';
import type { Feed } from './answer-types.ts';

/** Milliseconds of one piece of work. A play's pieces are longer, since each leaves a keyframe. */
const TURN = 8;
const PLAY_TURN = 100;

/** One search serves all who ask. */
const searches = new WeakMap<OtherRun, { readonly branches: number; readonly search: PartingSearch }>();

export function partingFeed(session: ProjectSession): Feed<'parting'> {
  /** Whether the last answer was a final one. Another feed may have finished the search since. */
  let toldAll = false;
  function searchNow(): PartingSearch | undefined {
    const { run } = session;
    const other = run?.whatIf.ready;
    if (!other || run.whatIf.isRunningAgain) return undefined;
    const { branches, timeline } = run;
    const known = searches.get(other);
    const isForgotten = known && !known.search.parting && known.search.tick < timeline.recording.first;
    if (known?.branches !== branches || isForgotten)
      searches.set(other, { branches, search: new PartingSearch(other.recording, timeline.recording, other.from) });
    return searches.get(other)!.search;
  }
  return {
    work() {
      const whatIf = session.run?.whatIf;
      if (!whatIf?.other) return false;
      const search = searchNow();
      if (search?.isDone) {
        const isNews = !toldAll;
        toldAll = true;
        return isNews;
      }
      toldAll = false;
      // While the world plays, there would be a new tick to compare for ever.
      if (search) return !session.playing && search.work(TURN);
      if (whatIf.isUnsettled) return true;
      if (!whatIf.work()) whatIf.other.file!.work(PLAY_TURN);
      // The timeline has new marks, and there may be ghosts.
      if (searchNow()) session.revision++;
      return true;
    },
    answer() {
      const other = session.run?.whatIf.other;
      if (!other) return null;
      const search = searchNow();
      const endsOtherwise = other.file?.endsOtherwise ?? false;
      toldAll = search?.isDone ?? false;
      if (!search) return { state: 'running', first: other.from, reached: other.from, given: [], endsOtherwise };
      const { first, tick, last, given, parting, cursors, isDone } = search;
      const divergence = cursors[0].divergence ?? cursors[1].divergence;
      const state = isDone ? 'done' : 'comparing';
      return { state, first, reached: Math.min(tick, last), given, parting, divergence, endsOtherwise };
    },
  };
}
