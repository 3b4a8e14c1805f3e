import type { Table } from '../storage/table.ts';
import { compiledChunks, compiledRows, type Filter } from './compiled-text.ts';
import type { Loop, RowShape, RowSources } from './generated.ts';
import type { LoopSite } from './loop-site.ts';
import { type Match, viewsOf } from './plan.ts';
import type { RowTest } from './row-test.ts';

// V8 reads an array about twice as fast when it is a constant of the function. So a table gets a loop of its own, once
// it has been gone through often enough, with the same arrays, to pay for compiling that.
const LEAST_ROWS = 64;
const ROWS_TO_PAY = 400_000;
/** A loop that is called often is optimised whole. One that runs long is replaced as it runs, by code that has no constants. */
const SLICE = 4096;

interface TableLoop {
  readonly views: RowSources;
  readonly filter: Filter;
  rows: number;
  loop: Loop | undefined;
}

/** One callback of a script, compiled for one plan and one scope's rights. */
export class CompiledLoop {
  /** Those that serve any table. `chunks` has none, since its callback is that already. */
  private readonly general: Record<Filter, Loop | undefined> = { all: undefined, flags: undefined, test: undefined };
  /** By the table's index. */
  private readonly byTable: (TableLoop | undefined)[] = [];

  /** `allColumns` is false where some arguments are looked up row by row, and so are no constants. Only where code can be generated. */
  constructor(
    private readonly site: LoopSite,
    private readonly shape: RowShape,
    private readonly allColumns: boolean,
  ) {}

  /** Returns the row at which it stopped early, or -1. */
  rows(
    captured: unknown[],
    { table }: Match,
    sources: RowSources,
    start: number,
    end: number,
    test: RowTest | undefined,
  ): number {
    const { entities } = table;
    const filter = !test ? 'all' : test.bits ? 'flags' : 'test';
    const own = this.allColumns ? this.loopOf(captured, table, sources, filter, end - start) : undefined;
    if (!own) {
      const loop = (this.general[filter] ??= compiledRows(this.site, this.shape, { filter })!);
      return loop(captured, sources, entities, start, end, test);
    }
    if (end - start <= SLICE) return own(captured, sources, entities, start, end, test);
    for (let first = start; first < end; first += SLICE) {
      const row = own(captured, sources, entities, first, Math.min(end, first + SLICE), test);
      if (row >= 0) return row;
    }
    return -1;
  }

  /** Returns false if the callback itself is to be called. */
  chunk(captured: unknown[], match: Match, start: number, end: number): boolean {
    const own = this.loopOf(captured, match.table, viewsOf(match), 'all', end - start);
    own?.(captured, match.views, match.table.entities, start, end, undefined);
    return own !== undefined;
  }

  private loopOf(captured: unknown[], table: Table, views: RowSources, filter: Filter, rows: number): Loop | undefined {
    const known = this.byTable[table.index];
    if (known?.views === views && known.filter === filter)
      return known.loop ?? this.count(captured, table, known, rows);
    if (rows < LEAST_ROWS) return undefined;
    const fresh = { views, filter, rows: 0, loop: undefined };
    this.byTable[table.index] = fresh;
    return this.count(captured, table, fresh, rows);
  }

  /** Counts rows toward a loop of the table's own, and gives that once it pays. */
  private count(captured: unknown[], { entities }: Table, known: TableLoop, rows: number): Loop | undefined {
    known.rows += rows;
    if (known.rows < ROWS_TO_PAY) return undefined;
    const { site, shape } = this;
    const { views, filter } = known;
    // The first is the script's runtime.
    const numeric = captured.slice(1).every((value) => typeof value === 'number');
    known.loop =
      site.method === 'chunks'
        ? compiledChunks(site, [...views, entities])
        : compiledRows(site, shape, { filter, views, numeric });
    return known.loop;
  }
}
