import { UsageError } from '../../core/errors.ts';
import { type FlecsClock, SUMMARY } from './clock.ts';
import type { Rest } from './rest.ts';

export const ABOUT_PAUSE =
  'Pause sets the time scale to 0. Systems still run and the tick still counts, but delta_time is 0 and timers stand.';

export const needsStats = (what: string) =>
  `Flecs can be ${what} only if the game imports its stats module. Add ECS_IMPORT(world, FlecsStats), or in C++ world.import<flecs::stats>().`;
export const NO_PACE = needsStats('paused or slowed');

/** The editor's hold on the time scale. */
interface Hold {
  readonly holder: number;
  /** What the game had set, and gets back. */
  readonly own: number;
  readonly speed: number;
  readonly paused: boolean;
}

const scaleOf = ({ own, speed, paused }: Hold) => (paused ? 0 : (own || 1) * speed);
const scaleSetting = (scale: number) => ({ component: SUMMARY, value: JSON.stringify({ time_scale: scale }) });
/** Flecs keeps the scale in a float. */
const isSame = (a: number, b: number) => Math.abs(a - b) <= Math.abs(b) * 1e-5;

/** Pause and speed, through the game's time scale. A speed multiplies the game's own scale. */
export class FlecsPace {
  private hold?: Hold;
  /** Readings and changes take turns, so that a scale from before a change is never taken for the game's own. */
  private turn: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly rest: Rest,
    private readonly clock: FlecsClock,
  ) {}

  /** Undefined without the stats module. */
  read(): Promise<Hold | undefined> {
    return this.inTurn(() => this.look());
  }

  change(to: { paused: boolean } | { speed: number }): Promise<void> {
    return this.inTurn(async () => {
      if ('speed' in to && !(to.speed > 0 && to.speed < Infinity)) throw new UsageError('A speed must be above 0.');
      this.clock.forget();
      const before = await this.look();
      if (!before) throw new UsageError(NO_PACE);
      const asked = { ...before, ...to };
      // Play on a game that was found paused sets it going for good.
      const hold = asked.paused ? asked : { ...asked, own: asked.own || 1 };
      this.hold = hold;
      await this.rest.change('PUT', 'component', hold.holder, scaleSetting(scaleOf(hold)));
      this.clock.forget();
    });
  }

  release(): void {
    const { hold } = this;
    this.hold = undefined;
    if (hold && (hold.paused || hold.speed !== 1))
      this.rest.changeOnLeaving(`component/%23${hold.holder}`, scaleSetting(hold.own));
  }

  /** A game that sets a scale of its own ends the hold. */
  private async look(): Promise<Hold | undefined> {
    const summary = await this.clock.summary();
    if (!summary) return undefined;
    const { holder, timeScale } = summary;
    if (this.hold && !isSame(timeScale, scaleOf(this.hold))) this.hold = undefined;
    return this.hold ?? { holder, own: timeScale, speed: 1, paused: timeScale === 0 };
  }

  private inTurn<T>(work: () => Promise<T>): Promise<T> {
    const done = this.turn.then(work);
    this.turn = done.catch(() => undefined);
    return done;
  }
}
