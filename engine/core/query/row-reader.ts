import type { AnyTrait } from '../definitions.ts';
import type { Storage } from '../storage/storage.ts';
import type { Accessors } from './accessors.ts';
import { CompiledLoop } from './compiled-loop.ts';
import { type AccessorClass, type Loop, rowLoop, type RowShape, type RowSources } from './generated.ts';
import type { LoopSite } from './loop-site.ts';
import { type Match, type Plan, viewsOf } from './plan.ts';
import { referencesOf } from './row-test.ts';
import type { Via } from './terms.ts';

/** Below this many rows, telling one callback from another costs more than a loop of its own gains. */
const ROWS_FOR_OWN_LOOP = 256;

/** The accessors and loops with which one scope runs `each` on one plan. */
export class RowReader {
  private readonly classes: (AccessorClass | undefined)[];
  private readonly shape: RowShape;
  private readonly allColumns: boolean;
  private latest?: { callback: object; stops: boolean; loop: Loop };
  private readonly loops = new Map<string, Loop>();
  private readonly compiled = new WeakMap<LoopSite, CompiledLoop>();

  constructor(
    private readonly plan: Plan,
    private readonly storage: Storage,
    accessors: Accessors,
  ) {
    this.classes = plan.arguments.map((argument) => {
      if (argument.kind === 'via') return argument.trait.shared ? undefined : accessors.via(argument.trait);
      return argument.shared ? undefined : accessors.own(argument);
    });
    const ownColumns = plan.arguments.map((argument) =>
      argument.kind === 'trait' && !argument.shared ? argument : undefined,
    );
    this.shape = {
      classes: this.classes.map((made, index) => ownColumns[index] && made),
      optional: plan.optional,
      isDirect({ argument, path, assigned }) {
        const trait = ownColumns[argument];
        return trait !== undefined && !plan.optional[argument] && accessors.isDirect(trait, path, assigned);
      },
    };
    this.allColumns = !ownColumns.includes(undefined);
  }

  /** A closure is new on every call, so a call site is known by its callback's text. */
  loopFor(callback: object, stops: boolean): Loop {
    const { latest } = this;
    if (latest?.callback === callback && latest.stops === stops) return latest.loop;
    const small = this.plan.rows() < ROWS_FOR_OWN_LOOP;
    const key = stops ? 'find' : small ? 'each' : callback.toString();
    let loop = this.loops.get(key);
    if (!loop) this.loops.set(key, (loop = rowLoop(this.shape, stops)));
    this.latest = small ? undefined : { callback, stops, loop };
    return loop;
  }

  /** Only for a site that has a source. */
  compiledFor(site: LoopSite): CompiledLoop {
    let loop = this.compiled.get(site);
    if (!loop) this.compiled.set(site, (loop = new CompiledLoop(site, this.shape, this.allColumns)));
    return loop;
  }

  sourcesOf(match: Match): RowSources {
    if (this.allColumns) return viewsOf(match);
    return this.plan.arguments.map((argument: AnyTrait | Via, index) => {
      if (argument.kind === 'via') return this.farSource(argument, match, this.classes[index]);
      const view = match.blocks[index]?.view;
      return view && argument.shared ? (row: number) => (view as object[])[row] : view;
    });
  }

  private farSource(term: Via, { table }: Match, Row: AccessorClass | undefined) {
    const references = referencesOf(term, table);
    if (!references) return undefined;
    return (row: number) => {
      const far = references[row]!;
      const view = this.storage.tableOf(far)?.blocks.get(term.trait)?.view;
      return view && (Row ? new Row(view, this.storage.rowOf(far)) : (view as object[])[this.storage.rowOf(far)]);
    };
  }
}
