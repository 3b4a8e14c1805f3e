import { describe, UsageError } from '../core/errors.ts';

/** Every tick of Play lasts this long, at any speed and on any machine, so that a run can be repeated. */
export const FRAME_SECONDS = 1 / 60;

/** A sum of 1/60s may fall a hair short of a whole step, and must still count as one. */
const ROUNDING = 1e-9;

export interface Time {
  tick: number;
  step: number;
  /** The part of a steady step that has elapsed and not yet been run. */
  alpha: number;
}

/** Turns elapsed time into whole steady steps. */
export class Clock {
  time: Time = { tick: 0, step: 0, alpha: 0 };
  /** The share of the way to the next steady state that the latest tick covered. */
  blend = 0;
  /** Steps that the latest tick was owed and did not run. */
  dropped = 0;

  constructor(
    readonly steadyHz: number,
    readonly maxSteps: number,
  ) {
    if (!(steadyHz > 0 && steadyHz < Infinity))
      throw new UsageError(`steadyHz must be above 0, not ${describe(steadyHz)}.`);
    if (!(maxSteps >= 1)) throw new UsageError(`maxSteps must be 1 or more, not ${describe(maxSteps)}.`);
  }

  /** How many steady steps a tick of this length would be owed. */
  stepsIn(seconds: number): number {
    return Math.floor(this.time.alpha + seconds * this.steadyHz + ROUNDING);
  }

  /** Starts a tick, and returns how many steady steps it has. */
  advance(seconds: number): number {
    if (typeof seconds !== 'number' || !(seconds >= 0 && seconds < Infinity)) {
      throw new UsageError(`world.tick takes the seconds that have elapsed, not ${describe(seconds)}.`);
    }
    const { time } = this;
    const elapsed = seconds * this.steadyHz;
    const owed = this.stepsIn(seconds);
    const steps = Math.min(owed, Math.floor(this.maxSteps));
    const rest = time.alpha + elapsed - owed;
    time.tick++;
    time.alpha = rest < ROUNDING ? 0 : rest;
    this.blend = elapsed / (elapsed + 1 - time.alpha);
    this.dropped = owed - steps;
    return steps;
  }
}
