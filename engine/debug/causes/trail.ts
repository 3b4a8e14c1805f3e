// What one run of a system or an observer has read so far.
import type { Entity } from '../../core/handle.ts';
import type { Site } from './hooks.ts';
import type { Reading, Variables } from './steps.ts';

/** A statement, with the values that its variables had as it began. */
export interface StatementVisit {
  readonly site: Site;
  readonly values: readonly unknown[];
}

/** Most are never looked at, so they are put into words only when they are. */
export type Mark =
  | { readonly kind: 'read'; readonly reading: () => Reading }
  /** It holds only within its own turn. Once the loop is over, all that the other turns read is there to see. */
  | { readonly kind: 'carried'; readonly reading: () => Reading }
  /** Stands for the turns of a loop that were not traced. */
  | { readonly kind: 'gap' }
  | { readonly kind: 'nan'; readonly site: Site; readonly operands: Variables };

/** A list that shares its start with those that it grew from, so that any state of it can be kept for nothing. */
export interface MarkList {
  readonly before: MarkList | undefined;
  readonly mark?: Mark;
  /** The turns of a loop that has ended. */
  readonly turns?: readonly Turn[];
}

interface Turn {
  /** What had been read as it began. */
  readonly base: MarkList | undefined;
  marks: MarkList | undefined;
  /** The finished turns of a loop inside it, which that loop's later turns must not see. */
  aside?: Turn[];
  hasGap?: boolean;
  readonly entity?: Entity;
}

export class Trail {
  visit?: StatementVisit;
  private turn: Turn = { base: undefined, marks: undefined };
  private readonly outer: Turn[] = [];

  /** All that the code in this turn could have used. */
  get marks(): MarkList | undefined {
    this.endLoop();
    return this.turn.marks;
  }

  /** That of the outermost turn of a query. */
  get entity(): Entity | undefined {
    return this.outer.find(({ entity }) => entity)?.entity ?? this.turn.entity;
  }

  add(mark: Mark): void {
    this.turn.marks = { before: this.turn.marks, mark };
  }

  enter(entity?: Entity): void {
    const { marks } = this.turn;
    this.outer.push(this.turn);
    this.turn = { base: marks, marks, entity };
  }

  leave(): void {
    const done = this.turn;
    this.endLoop();
    this.turn = this.outer.pop() ?? done;
    if (done !== this.turn && done.marks !== done.base) (this.turn.aside ??= []).push(done);
  }

  /** A turn of a loop inside this one has gone by untraced. */
  pass(): void {
    this.turn.hasGap = true;
  }

  /** Call when code of this turn itself runs again, and so any loop inside it is over. */
  endLoop(): void {
    const { turn } = this;
    if (turn.aside) turn.marks = { before: turn.marks, turns: turn.aside };
    if (turn.hasGap) this.add({ kind: 'gap' });
    turn.aside = turn.hasGap = undefined;
  }
}

/** Oldest first. */
export function listMarks(latest: MarkList | undefined, base?: MarkList, into: Mark[] = [], isOver = false): Mark[] {
  const links: MarkList[] = [];
  for (let link = latest; link && link !== base; link = link.before) links.push(link);
  for (const { mark, turns = [] } of links.reverse()) {
    if (mark && !(isOver && mark.kind === 'carried')) into.push(mark);
    for (const turn of turns) listMarks(turn.marks, turn.base, into, true);
  }
  return into;
}
