/** A game that ticks faster than this is still given so many milliseconds for a frame, as a test's loop is. */
const SHORTEST_FRAME = 1000 / 60;
/** A longer gap between two ticks is a pause of the game's own, or if they keep coming counts as this long. */
const LONGEST_FRAME = 100;
/** How many ticks or captures a decision rests on. Their median counts, so that a pause of the garbage collector does not. */
const SAMPLES = 9;
/** Milliseconds of recording in one tick, after which its other systems are not told apart. */
const EMERGENCY = 60;
export const DEFAULT_SHARE = 0.25;

/** Keeps what recording costs a game within a share of its frame, by recording more coarsely. */
export class Pace {
  /** Of a frame, from 0 to 1. */
  share = DEFAULT_SHARE;
  /** 0 records after each system. Any other number records once in so many ticks. */
  every = 0;
  /** Milliseconds from one tick to the next, and those that recording takes of them. */
  frame = SHORTEST_FRAME;
  cost = 0;
  private spent = 0;
  private samples: number[] = [];
  private lastTickAt = -Infinity;
  private longGaps = 0;
  private ticksSinceCapture = 0;
  /** What a tick cost when each system was last recorded, and how many times a single capture that was. */
  private fine?: { readonly cost: number; captures?: number };

  get recordsEachSystem(): boolean {
    return this.every === 0 && this.spent < EMERGENCY;
  }

  spend(milliseconds: number): void {
    this.spent += milliseconds;
  }

  setShare(share: number): void {
    this.share = share;
    this.every = 0;
    this.samples = [];
  }

  /** Call between two ticks. Returns whether it is time to record what the systems have left unrecorded. */
  betweenTicks(now: number): boolean {
    const gap = now - this.lastTickAt;
    this.lastTickAt = now;
    const own = Math.max(SHORTEST_FRAME, gap - this.spent);
    this.longGaps = own < LONGEST_FRAME ? 0 : this.longGaps + 1;
    if (this.longGaps === 0 || this.longGaps > 2) this.frame += (Math.min(own, LONGEST_FRAME) - this.frame) / 8;
    if (this.spent > 0 && this.samples.push(this.spent) === SAMPLES) this.decide();
    this.spent = 0;
    if (++this.ticksSinceCapture < this.every) return false;
    this.ticksSinceCapture = 0;
    return true;
  }

  private decide(): void {
    const median = this.samples.splice(0).sort((a, b) => a - b)[SAMPLES >> 1]!;
    const allowed = this.share * this.frame;
    this.cost = median / Math.max(1, this.every);
    if (this.every === 0) {
      this.fine = { cost: median };
      if (median > allowed) this.every = 1;
      return;
    }
    const fine = this.fine!;
    fine.captures ??= fine.cost / median;
    // It goes back only with room to spare, or it would go to and fro.
    this.every = median * fine.captures < allowed * 0.7 ? 0 : Math.ceil(median / allowed);
  }
}
