import type { TimelineState } from '../../protocol/debug-shapes.ts';
import { valueAt } from '../field-paths.ts';
import { Recent } from './recent.ts';
import { BadQuery, type Rest } from './rest.ts';

/** How many ticks back the plots reach. */
const SPAN = 36_000;

export const SUMMARY = 'flecs.stats.WorldSummary';

/** What the stats module says of the game's time. */
export interface Summary {
  /** The id of the entity that holds it. */
  readonly holder: number;
  readonly frame: number;
  readonly timeScale: number;
  readonly fps: number;
  /** 0 where the game sets none. */
  readonly targetFps: number;
}

/**
 * Flecs tells its frame only if the game imports its stats module. Otherwise the tick counts the times that it has said
 * so, and thus still stands while the game does not answer.
 */
export class FlecsClock {
  private readonly recent = new Recent<Summary | undefined>(200);
  private looks = 0;
  private first?: number;

  constructor(private readonly rest: Rest) {}

  /** Undefined without the stats module. */
  summary(): Promise<Summary | undefined> {
    return this.recent.get(() => this.read());
  }

  forget(): void {
    this.recent.forget();
  }

  async tick(): Promise<number> {
    return (await this.summary())?.frame ?? this.looks;
  }

  async timeline(): Promise<TimelineState> {
    const last = await this.tick();
    const first = Math.max((this.first ??= last), last - SPAN);
    return { first, last, now: { tick: last }, inPast: false, outdated: false, bytes: 0, budget: 0, marks: [] };
  }

  private async read(): Promise<Summary | undefined> {
    const reply = await this.rest.query(SUMMARY).catch((error) => {
      if (!(error instanceof BadQuery)) throw error;
    });
    this.looks++;
    const { id: holder = 0, fields } = reply?.results?.[0] ?? {};
    const member = (name: string) => Number(valueAt(fields?.values, [0, name]));
    const frame = member('frame_count');
    if (!Number.isSafeInteger(frame)) return undefined;
    return { holder, frame, timeScale: member('time_scale'), fps: member('fps'), targetFps: member('target_fps') };
  }
}
