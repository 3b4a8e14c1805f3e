import { takeSnapshot, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import type { Author } from '../write-log.ts';
import { Cursor } from './cursor.ts';
import type { Difference, Differences } from './diff.ts';
import type { Recording } from './recording.ts';
import { differencesBetween } from './run-differences.ts';
import type { Instant } from './segment.ts';

const MOST_LISTED = 20;

/** Where code first made two runs differ. Each difference goes `from` the first run `to` the second. */
export interface Parting {
  /** As the second run counts its moments. */
  readonly at: Instant;
  /** Missing where a tick ended with an error. */
  readonly by?: Author;
  readonly differences: Differences;
}

/** A difference that no system made: one in the start, an edit or the input. It is there once `tick` has run. */
export interface Given extends Difference {
  readonly tick: number;
}

/** One thing that happened in a tick, and the world after it. */
interface Happening {
  readonly key: string;
  readonly at: Instant;
  readonly by?: Author;
  readonly after: WorldSnapshot;
}

const EDIT: Author = { kind: 'user', name: 'you' };
const FLUSH: Author = { kind: 'deferred', name: 'changes' };

/**
 * Replays two recordings side by side, until a tick leaves a difference that was not there before it. That tick is then
 * gone through system by system.
 */
export class PartingSearch {
  parting?: Parting;
  /** Nothing parts up to here. */
  tick: number;
  readonly first: number;
  readonly cursors: readonly [Cursor, Cursor];
  private readonly givens = new Map<string, Given>();
  /** What differs as the next tick starts. */
  private standing = new Map<string, Difference>();
  private started = false;

  /** The two are known to be the same before the tick `from`. */
  constructor(a: Recording, b: Recording, from = 0) {
    this.cursors = [new Cursor(a), new Cursor(b)];
    this.tick = this.first = Math.max(from, a.first, b.first);
  }

  /** The last whole tick that both have. It is below `first` if they have none in common. */
  get last(): number {
    const wholeIn = (recording: Recording) => {
      const { first, last } = recording;
      return last > first && !recording.entryOf(last)?.outcome ? last - 1 : last;
    };
    return Math.min(...this.cursors.map(({ recording }) => wholeIn(recording)));
  }

  /** The first few, each as it was when it was first seen. */
  get given(): Given[] {
    return [...this.givens.values()];
  }

  get isDone(): boolean {
    if (this.parting || this.cursors.some(({ divergence }) => divergence)) return true;
    return this.started ? this.tick >= this.last : this.first > this.last;
  }

  /** Returns false if there was nothing to do. */
  work(milliseconds: number): boolean {
    if (this.isDone) return false;
    const deadline = performance.now() + milliseconds;
    this.started = true;
    // The user may have edited this tick since the last call.
    this.settle();
    while (!this.isDone) {
      this.compareTick();
      if (performance.now() > deadline) break;
    }
    return true;
  }

  private compareTick(): void {
    const [a, b] = this.cursors.map((cursor) => endOfTick(cursor, this.tick));
    const ended = differencesBetween(a!.after, b!.after);
    const parts = [...ended.keys()].some((key) => !this.standing.has(key));
    const parting = parts ? this.compareMoments() : undefined;
    for (const cursor of this.cursors) cursor.goTo({ tick: this.tick + 1 });
    if (this.cursors.some(({ divergence }) => divergence)) return;
    this.parting = parting;
    if (parting) return;
    this.tick++;
    if (a!.isLeftAlone && b!.isLeftAlone) this.standing = ended;
    else this.settle();
  }

  private settle(): void {
    const [a, b] = this.snapshots();
    this.noteGiven(this.newsIn(a, b), this.tick);
  }

  private snapshots() {
    const { tick } = this;
    return this.cursors.map((cursor) => takeSnapshot(cursor.goTo({ tick }).world)) as [WorldSnapshot, WorldSnapshot];
  }

  /** What differs now that did not at the last call. */
  private newsIn(a: WorldSnapshot, b: WorldSnapshot): [string, Difference][] {
    const before = this.standing;
    this.standing = differencesBetween(a, b);
    return [...this.standing].filter(([key]) => !before.has(key));
  }

  private noteGiven(news: readonly [string, Difference][], tick: number): void {
    for (const [key, difference] of news)
      if (!this.givens.has(key) && this.givens.size < MOST_LISTED) this.givens.set(key, { ...difference, tick });
  }

  /** Undefined if only edits inside the tick made it differ. */
  private compareMoments(): Parting | undefined {
    let [a, b] = this.snapshots();
    const [left, right] = this.cursors.map((cursor) => happeningsIn(cursor, this.tick));
    let at: Instant = { tick: this.tick };
    for (const [inA, inB] of paired(left!, right!)) {
      a = inA?.after ?? a;
      b = inB?.after ?? b;
      at = inB?.at ?? at;
      const { by } = (inB ?? inA)!;
      const news = this.newsIn(a, b);
      if (by === EDIT) this.noteGiven(news, this.tick + 1);
      if (by === EDIT || news.length === 0) continue;
      const list = news.slice(0, MOST_LISTED).map(([, difference]) => difference);
      return { at: at.tick > this.tick ? at : { tick: this.tick + 1 }, by, differences: { list, total: news.length } };
    }
    return undefined;
  }
}

/** Runs the tick after `tick`. It is left alone if no action and no swap follows it. */
function endOfTick(cursor: Cursor, tick: number) {
  const head = cursor.goTo({ tick });
  let after: WorldSnapshot | undefined;
  let acted = false;
  head.listener = { afterTick: () => (after = takeSnapshot(head.world)), afterAction: () => (acted = true) };
  while (head.advance());
  head.listener = undefined;
  return { after: after!, isLeftAlone: !acted && !head.atEnd };
}

/** Runs the tick after `tick`. */
function happeningsIn(cursor: Cursor, tick: number): Happening[] {
  const head = cursor.goTo({ tick });
  const happenings: Happening[] = [];
  const note = (key: string, by?: Author) =>
    happenings.push({ key, by, at: head.instant, after: takeSnapshot(head.world) });
  head.listener = {
    afterMoment: ({ phase, system }) =>
      system === undefined ? note(phase, FLUSH) : note(`${phase} ${system}`, { kind: 'system', name: system }),
    afterAction: () => head.midTick && note('edit', EDIT),
    afterTick: () => note('end'),
  };
  while (head.advance());
  head.listener = undefined;
  return happenings;
}

/** Pairs what happened in both. An edit, a flush or a system that only one has goes by itself. It empties both lists. */
function* paired(left: Happening[], right: Happening[]): Generator<[Happening | undefined, Happening | undefined]> {
  while (left[0] || right[0]) {
    const a = left[0];
    const b = right[0];
    if (a?.key === b?.key) yield [left.shift(), right.shift()];
    else if (a && (!b || goesFirst(a, b, right))) yield [left.shift(), undefined];
    else yield [undefined, right.shift()];
  }
}

function goesFirst(a: Happening, b: Happening, others: readonly Happening[]): boolean {
  if (a.by === EDIT || b.by === EDIT) return a.by === EDIT;
  return a.by === FLUSH || (b.by !== FLUSH && !others.some(({ key }) => key === a.key));
}
