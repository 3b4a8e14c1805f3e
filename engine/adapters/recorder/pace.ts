/** A game that ticks faster than this is still given so many milliseconds for a frame, as a test's loop is. */
const SHORTEST_FRAME = 1000 / 60;
/** A longer gap between two ticks is a pause of the game's own, or if they keep coming counts as this long. */
const LONGEST_FRAME = 100;
/** How many ticks or captures a decision rests on. Their median counts, so that a pause of the garbage collector does not. */
const SAMPLES = 9;
/** Milliseconds of recording in one tick, after which its other systems are not told apart. */
const EMERGENCY = 60;
/** It goes back to a finer recording only if that would take less than this of its share, or it would go to and fro. */
const ROOM_TO_SPARE = 0.7;
/** The part of the share that is left to heavy lists, at the least, while they are recorded by themselves. */
const LEAST_FOR_LISTS = 0.1;
/**
 * After so many decisions a finer recording is tried anyway, since what made it dear may have passed, as a compiler's warming
 * up does. The wait doubles with each try.
 */
const PATIENCE = { first: 8, last: 256 };
const DEFAULT_SHARE = 0.25;

/** Keeps what recording costs a game within a share of its frame, by recording more coarsely. */
export class RecordingPace {
  /** Of a frame, from 0 to 1. */
  share = DEFAULT_SHARE;
  /** 0 records after each system. Any other number records once in so many ticks. */
  every = 0;
  /** The first step to coarseness: heavy lists are recorded once in so many ticks. At 0 they go with all else. */
  listsEvery = 0;
  /** Milliseconds from one tick to the next, and those that recording takes of them. */
  frame = SHORTEST_FRAME;
  cost = 0;
  private spent = 0;
  /** Milliseconds that heavy lists took when they were last recorded by themselves. */
  private listsCost = 0;
  private ticksSinceLists = 0;
  private samples: number[] = [];
  private lastTickAt = -Infinity;
  private longGaps = 0;
  private ticksSinceCapture = 0;
  /** For each step to coarseness, what a tick cost before it, and how many times dearer the part that turned coarse was. */
  private finer: { readonly cost: number; times?: number }[] = [];
  private patience = PATIENCE.first;
  private waited = 0;

  constructor(private readonly hasHeavyLists = () => false) {}

  get recordsEachSystem(): boolean {
    return this.every === 0 && this.spent < EMERGENCY;
  }

  spend(milliseconds: number): void {
    this.spent += milliseconds;
  }

  get defersLists(): boolean {
    return this.listsEvery > 0;
  }

  /** Whether it is time to record the lists that were left out. */
  get areListsDue(): boolean {
    return this.ticksSinceLists >= this.listsEvery;
  }

  spendOnLists(milliseconds: number): void {
    this.listsCost = milliseconds;
    this.ticksSinceLists = 0;
  }

  setShare(share: number): void {
    this.share = share;
    this.every = 0;
    this.listsEvery = 0;
    this.samples = [];
    this.finer = [];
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
    this.ticksSinceLists++;
    if (++this.ticksSinceCapture < this.every) return false;
    this.ticksSinceCapture = 0;
    return true;
  }

  private decide(): void {
    const median = this.samples.splice(0).sort((a, b) => a - b)[SAMPLES >> 1]!;
    const allowed = this.share * this.frame;
    const isSplit = this.every === 0 && this.defersLists;
    const lists = isSplit ? this.listsCost : 0;
    this.cost = median / Math.max(1, this.every) + lists / Math.max(1, this.listsEvery);
    const room = isSplit ? allowed * (1 - LEAST_FOR_LISTS) : allowed;
    const costIfFiner = isSplit ? this.costIfFiner(lists, median) : this.costIfFiner(median, 0);
    const mayFit = costIfFiner < Infinity && median + lists < allowed / 2;
    const tries = mayFit && ++this.waited >= this.patience;
    if (tries) this.patience = Math.min(2 * this.patience, PATIENCE.last);
    if (this.every === 0 && median > room) {
      this.waited = 0;
      this.finer.push({ cost: median });
      if (!isSplit && this.hasHeavyLists()) this.listsEvery = 1;
      else this.every = 1;
    } else if (tries || costIfFiner < allowed * ROOM_TO_SPARE) {
      this.waited = 0;
      this.finer.pop();
      if (isSplit) this.listsEvery = 0;
      this.every = 0;
    } else if (isSplit) this.listsEvery = Math.max(1, Math.ceil(lists / (allowed - median)));
    else if (this.every > 0) this.every = Math.ceil(median / allowed);
  }

  /** What a tick would cost one step finer, from what its coarse part and the rest cost now. */
  private costIfFiner(coarse: number, rest: number): number {
    const finer = this.finer.at(-1);
    if (!finer) return Infinity;
    if (coarse > 0) finer.times ??= Math.max(1, (finer.cost - rest) / coarse);
    return rest + coarse * (finer.times ?? 1);
  }
}
