import { describe, UsageError } from '../errors.ts';
import { type Entity, NONE } from '../handle.ts';
import type { CompiledLoop } from './compiled-loop.ts';
import { canGenerate, type Loop } from './generated.ts';
import { type LoopMethod, type Offer, takeOffer } from './loop-site.ts';
import { type Match, viewsOf } from './plan.ts';
import type { RowReader } from './row-reader.ts';
import type { RowTest } from './row-test.ts';
import { forEachRun, type Selection } from './selection.ts';

export type Callback = (...args: unknown[]) => unknown;

/** Below this many rows, calling the callback costs less than handing a compiled loop what it captures. */
const ROWS_TO_COMPILE = 16;

/** One call of `each`, `find` or `chunks`. */
export class Pass {
  found: Entity = NONE;
  /** Set at the first rows, when it is known how many there are. So are the members below. */
  private reader: RowReader | undefined = undefined;
  private compiled: CompiledLoop | undefined = undefined;
  private captured: unknown[] | undefined = undefined;
  private loop: Loop | undefined = undefined;
  readonly offer: Offer | undefined;

  constructor(
    private readonly selection: Selection,
    private readonly callback: Callback,
    private readonly method: LoopMethod,
  ) {
    if (typeof callback !== 'function')
      throw new UsageError(`A query calls a function, and ${describe(callback)} is none.`);
    this.offer = takeOffer(callback, method);
    const { scope } = selection.context.guard;
    if (this.offer && scope.kind === 'system' && !scope.loops.has(this.offer.site)) {
      scope.loops.set(this.offer.site, this.offer.capture !== undefined && canGenerate());
    }
  }

  rows(match: Match, start: number, end: number, test: RowTest | undefined): boolean {
    const reader = this.reader ?? this.begin();
    const { callback, compiled } = this;
    const { entities } = match.table;
    const sources = reader.sourcesOf(match);
    if (!compiled) this.loop ??= reader.loopFor(callback, this.method === 'find');
    const row = compiled
      ? compiled.rows(this.captured!, match, sources, start, end, test)
      : this.loop!(callback, sources, entities, start, end, test);
    if (row >= 0) this.found = entities[row]!;
    return row >= 0;
  }

  chunk(match: Match, start: number, end: number): boolean {
    if (!this.reader) this.begin();
    if (this.compiled?.chunk(this.captured!, match, start, end)) return false;
    return callChunks(match, start, end, undefined, this.callback);
  }

  private begin(): RowReader {
    const { context, plan } = this.selection;
    const { offer } = this;
    this.reader = context.readerOf(plan);
    if (!offer?.capture || plan.rows() < ROWS_TO_COMPILE || !canGenerate()) return this.reader;
    try {
      this.captured = offer.capture();
      this.compiled = this.reader.compiledFor(offer.site);
    } catch {
      // A variable is declared further down. The callback itself fails only if it gets that far.
      const { loops } = context.guard.scope;
      if (loops.has(offer.site)) loops.set(offer.site, false);
    }
    return this.reader;
  }
}

export function visitRows(match: Match, start: number, end: number, test: RowTest | undefined, pass: Pass): boolean {
  return pass.rows(match, start, end, test);
}

export function visitChunks(match: Match, start: number, end: number, test: RowTest | undefined, pass: Pass): boolean {
  return test
    ? forEachRun(start, end, test, (first, last) => pass.chunk(match, first, last))
    : pass.chunk(match, start, end);
}

/** For a callback that is not compiled. */
export function callChunks(
  match: Match,
  start: number,
  end: number,
  test: RowTest | undefined,
  callback: Callback,
): boolean {
  if (test) return forEachRun(start, end, test, (first, last) => callChunks(match, first, last, undefined, callback));
  const views = viewsOf(match);
  const { entities } = match.table;
  // A spread costs as much as a small table's whole loop.
  if (views.length === 1) callback(start, end, views[0], entities);
  else if (views.length === 2) callback(start, end, views[0], views[1], entities);
  else callback(start, end, ...views, entities);
  return false;
}
