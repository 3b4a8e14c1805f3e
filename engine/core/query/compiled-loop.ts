import { compiledChunks, compiledRows, type Loop, type RowShape, type Sources } from './generated.ts';
import type { LoopSite } from './loop-site.ts';
import { type Match, viewsOf } from './plan.ts';
import type { RowTest } from './row-test.ts';

// V8 reads an array several times faster when it is a constant of the function. So a large table gets a loop of its own,
// once it has been gone through often enough, with the same arrays, to pay for compiling that.
const LARGE = 512;
const ROWS_TO_PAY = 400_000;
/** A loop that is called often is optimised whole. One that runs long is replaced as it runs, by code that has no constants. */
const SLICE = 4096;

interface TableLoop {
  readonly views: Sources;
  rows: number;
  loop?: Loop;
}

/** One callback of a script, compiled for one plan and one scope's rights. */
export class CompiledLoop {
  /** For any table. Missing for `chunks`, whose callback is that already, and where generated code is forbidden. */
  readonly general?: Loop;
  private readonly byTable = new WeakMap<Match, TableLoop>();

  /** `allColumns` is false where some arguments are looked up row by row, and so are no constants. */
  constructor(
    private readonly site: LoopSite,
    private readonly shape: RowShape,
    private readonly allColumns: boolean,
  ) {
    if (site.method !== 'chunks') this.general = compiledRows(site, shape);
  }

  /** Returns the row at which it stopped early, or -1. */
  rows(
    captured: unknown[],
    match: Match,
    sources: Sources,
    start: number,
    end: number,
    test: RowTest | undefined,
  ): number {
    const { entities } = match.table;
    const own = end - start >= LARGE && this.allColumns ? this.loopOf(match, end - start) : undefined;
    if (!own) return this.general!(captured, sources, entities, start, end, test);
    for (let first = start; first < end; first += SLICE) {
      const row = own(captured, sources, entities, first, Math.min(end, first + SLICE), test);
      if (row >= 0) return row;
    }
    return -1;
  }

  /** Returns false if the callback itself is to be called. */
  chunk(captured: unknown[], match: Match, start: number, end: number): boolean {
    const own = end - start >= LARGE ? this.loopOf(match, end - start) : undefined;
    own?.(captured, match.views, match.table.entities, start, end, undefined);
    return own !== undefined;
  }

  private loopOf(match: Match, rows: number): Loop | undefined {
    const views = viewsOf(match);
    let known = this.byTable.get(match);
    if (known?.views !== views) {
      known = { views, rows: 0 };
      this.byTable.set(match, known);
    }
    if (known.loop || known.rows >= ROWS_TO_PAY) return known.loop;
    known.rows += rows;
    if (known.rows < ROWS_TO_PAY) return undefined;
    const { site, shape } = this;
    known.loop =
      site.method === 'chunks'
        ? compiledChunks(site, [...views, match.table.entities])
        : compiledRows(site, shape, views);
    return known.loop;
  }
}
