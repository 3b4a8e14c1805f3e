import type { TimelineState } from '../../protocol/debug-shapes.ts';
import { valueAt } from './field-paths.ts';
import { Recent } from './recent.ts';
import { BadQuery, type Rest } from './rest.ts';

/** How many ticks back the plots reach. */
const SPAN = 36_000;

/**
 * Flecs tells its frame only if the game imports its stats module. Otherwise the tick counts the times that it has said
 * so, and thus still stands while the game does not answer.
 */
export class FlecsClock {
  private readonly recent = new Recent<number>(200);
  private looks = 0;
  private first?: number;

  constructor(private readonly rest: Rest) {}

  tick(): Promise<number> {
    return this.recent.get(async () => (await this.frame()) ?? ++this.looks);
  }

  async timeline(): Promise<TimelineState> {
    const last = await this.tick();
    const first = Math.max((this.first ??= last), last - SPAN);
    return { first, last, now: { tick: last }, inPast: false, outdated: false, bytes: 0, budget: 0, marks: [] };
  }

  private async frame(): Promise<number | undefined> {
    const reply = await this.rest.query('flecs.stats.WorldSummary').catch((error) => {
      if (!(error instanceof BadQuery)) throw error;
    });
    const frame = Number(valueAt(reply?.results?.[0]?.fields?.values, [0, 'frame_count']));
    return Number.isSafeInteger(frame) ? frame : undefined;
  }
}
