import type { AnyTrait } from '../../core/definitions.ts';
import type { Entity } from '../../core/handle.ts';
import { QueryContext } from '../../core/query/query-context.ts';
import { forEachRun, type VisitOrder, Selection, type Visitor } from '../../core/query/selection.ts';
import type { Term } from '../../core/query/terms.ts';
import type { ChangeRecord } from '../../core/storage/tracker.ts';
import type { Share } from './share.ts';

/** Queries as a parallel system sees them. */
export class ShareQueries extends QueryContext {
  share!: Share;

  override select(terms: readonly Term[], order?: VisitOrder): Selection {
    if (order?.parentsFirst) this.share.refuse('go parents first', 'Take `parallel` off');
    return new ShareSelection(this, terms, order);
  }

  override changesOf(trait: AnyTrait): ChangeRecord {
    return this.share.changesOf(trait);
  }
}

class ShareSelection extends Selection {
  declare readonly context: ShareQueries;

  /** Counting, listing, finding and a query inside another see every row, and so only what no share writes. */
  override visit<Given>(visitor: Visitor<Given>, given: Given): void {
    for (const subject of this.plan.reads) this.context.share.checkFarRead(subject);
    super.visit(visitor, given);
  }

  override visitOwn<Given>(visitor: Visitor<Given>, given: Given, byRow: boolean): void {
    const { share, guard } = this.context;
    if (guard.loops > 0) return this.visit(visitor, given);
    for (const subject of this.plan.farReads) share.checkFarRead(subject);
    share.passes++;
    try {
      super.visit((match, first, last, test) => {
        const start = Math.max(first, share.boundary(match.table, share.index));
        const end = Math.min(last, share.boundary(match.table, share.index + 1));
        share.table = match.table;
        if (start >= end) return false;
        if (byRow) {
          const enter = (row: number) => {
            share.end = (share.start = row) + 1;
            return test === undefined || test(row);
          };
          return visitor(match, start, end, enter, given);
        }
        const run = (start: number, end: number) =>
          visitor(match, (share.start = start), (share.end = end), undefined, given);
        return test ? forEachRun(start, end, test, run) : run(start, end);
      }, undefined);
    } finally {
      share.table = undefined;
    }
  }

  /** Only the world's own thread has the relations' indexes, so a target is found by looking at every row. */
  protected override listed(): readonly Entity[] | undefined {
    return this.order.among;
  }
}
