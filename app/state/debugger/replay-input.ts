import { counted } from '../../../engine/core/counted.ts';
import type { InputChange } from '../../../engine/debug/history/play.ts';
import { showPanel } from '../ui/navigation.ts';
import { dismissNotice, notify } from '../ui/notices.ts';
import { ask } from '../world/world.ts';

/** The most ticks whose input goes to the world in one call. */
const STRETCH = 2000;

/**
 * Runs a stopped world for so many ticks under recorded input, each `seconds` long or else as in Play. Gives the hash of
 * the world that it comes to, or undefined if it was stopped on the way.
 */
export async function replayInput(ticks: number, changes: readonly InputChange[], seconds?: number) {
  showPanel('timeline');
  const notice = notify({ kind: 'info', text: `Replaying ${counted(ticks, 'tick')}. Stop ends this.`, lasting: true });
  try {
    for (let from = 0; ;) {
      const next = changes.filter(({ after }) => after >= from && after < from + STRETCH);
      const reached = await ask('replayInput', { from, to: ticks, most: STRETCH, changes: next, seconds });
      if (!reached || reached.hash !== undefined) return reached?.hash;
      from = reached.tick;
    }
  } finally {
    dismissNotice(notice);
  }
}
