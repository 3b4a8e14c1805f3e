import { compiledChunks, compiledRows } from './compiled-text.ts';
import type { Loop, RowShape, Sources } from './generated.ts';
import type { LoopSite } from './loop-site.ts';
import { type Match, viewsOf } from './plan.ts';
import type { RowTest } from './row-test.ts';
import type { Table } from '../storage/table.ts';

// V8 reads an array several times faster when it is a constant of the function. So a table gets a loop of its own,
// once it has been gone through often enough, with the same arrays, to pay for compiling that.
const LEAST_ROWS = 64;
const ROWS_TO_PAY = 400_000;
/** A loop that is called often is optimised whole. One that runs long is replaced as it runs, by code that has no constants. */
const SLICE = 4096;

interface TableLoop {
  readonly views: Sources;
  rows: number;
  loop: Loop | undefined;
}

/** One callback of a script, compiled for one plan and one scope's rights. */
export class CompiledLoop {
  /** For any table whose rows all match. Missing for `chunks`, whose callback is that already, and where generated code is forbidden. */
  readonly general?: Loop;
  private tested?: Loop;
  /** By the table's index. */
  private readonly byTable: (TableLoop | undefined)[] = [];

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
    if (test)
      return (this.tested ??= compiledRows(this.site, this.shape, { tested: true })!)(
        captured,
        sources,
        entities,
        start,
        end,
        test,
      );
    const own =
      end - start >= LEAST_ROWS && this.allColumns ? this.loopOf(captured, match, sources, end - start) : undefined;
    if (!own || end - start <= SLICE) return (own ?? this.general!)(captured, sources, entities, start, end, test);
    for (let first = start; first < end; first += SLICE) {
      const row = own(captured, sources, entities, first, Math.min(end, first + SLICE), test);
      if (row >= 0) return row;
    }
    return -1;
  }

  /** Returns false if the callback itself is to be called. */
  chunk(captured: unknown[], match: Match, start: number, end: number): boolean {
    const own = end - start >= LEAST_ROWS ? this.loopOf(captured, match, viewsOf(match), end - start) : undefined;
    own?.(captured, match.views, match.table.entities, start, end, undefined);
    return own !== undefined;
  }

  private loopOf(captured: unknown[], { table }: Match, views: Sources, rows: number): Loop | undefined {
    const known = this.byTable[table.index];
    return known?.views === views && known.loop ? known.loop : this.count(captured, table, views, rows);
  }

  /** Counts rows toward a loop of the table's own, and gives that once it pays. */
  private count(captured: unknown[], { index, entities }: Table, views: Sources, rows: number): Loop | undefined {
    if (this.byTable[index]?.views !== views) this.byTable[index] = { views, rows: 0, loop: undefined };
    const known = this.byTable[index]!;
    known.rows += rows;
    if (known.rows < ROWS_TO_PAY) return undefined;
    const { site, shape } = this;
    // The first is the script's runtime.
    const numeric = captured.slice(1).every((value) => typeof value === 'number');
    known.loop =
      site.method === 'chunks'
        ? compiledChunks(site, [...views, entities])
        : compiledRows(site, shape, { views, numeric });
    return known.loop;
  }
}
