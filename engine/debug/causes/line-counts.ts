import { namingHandles, variablesOf } from './context.ts';
import type { Site } from './hooks.ts';
import { LineListener } from './line-listener.ts';
import type { Variables } from './steps.ts';

export interface LineCount {
  readonly line: number;
  readonly count: number;
  /** As the line last began in the turn of the entity that was asked about, or outside any query's turns. */
  readonly variables?: Variables;
}

/** Outside any entity's turn, the values of a line that runs more often than this are left out. */
const FEW = 1;

/** Counts how often each line of one file runs. */
export class LineCounts extends LineListener {
  private readonly bySite = new Map<Site, { count: number; variables?: Variables; isOwn?: boolean }>();
  private asked?: { readonly file: string; readonly ref?: string };

  /** Counts from now on. */
  start(file: string, ref?: string): void {
    this.bySite.clear();
    this.asked = { file, ref };
  }

  /** Of the statements on one line, that which ran most often counts. */
  finish(): LineCount[] {
    const lines = new Map<number, LineCount>();
    for (const [{ line }, { count, variables, isOwn }] of this.bySite) {
      if (count > (lines.get(line)?.count ?? 0))
        lines.set(line, { line, count, variables: isOwn || count <= FEW ? variables : undefined });
    }
    this.asked = undefined;
    return [...lines.values()];
  }

  at(site: Site, ...values: unknown[]): void {
    const { asked } = this;
    if (site.file !== asked?.file) return;
    const seen = this.bySite.get(site) ?? { count: 0 };
    this.bySite.set(site, seen);
    seen.count++;
    const { storage } = this.world.state;
    const isOwn = asked.ref !== undefined && this.open.includes(storage.labels.find(asked.ref));
    seen.isOwn ||= isOwn;
    if (isOwn || (!this.entity && seen.count <= FEW))
      seen.variables = namingHandles(variablesOf({ site, values }, this.row), storage);
  }
}
