import { describe, UsageError } from '../errors.ts';
import { type Entity, NONE } from '../handle.ts';
import type { ChunkCallback, RowArguments } from './argument-types.ts';
import { type Callback, callChunks, Pass, visitChunks, visitRows } from './pass.ts';
import type { QueryContext } from './query-context.ts';
import type { Selection } from './selection.ts';
import type { Term } from './terms.ts';
import { Places } from '../space/places.ts';
import { worldPoseOf } from '../space/world-pose.ts';
import { Transform } from '../built-ins.ts';

/** The entities that match some terms. Making one is cheap, and it stays current, so it can be kept or made anew. */
export class Query<Terms extends readonly Term[] = readonly Term[]> {
  /** @internal */
  readonly selection: Selection;

  /** @internal */
  constructor(selection: Selection) {
    this.selection = selection;
  }

  /** The arguments read and write the entity's row, until rows next move. Copy values out with `world.get`. */
  each(callback: (...args: [...RowArguments<Terms>, entity: Entity]) => void): void {
    this.selection.visitOwn(visitRows, new Pass(this.selection, callback as Callback, 'each'), true);
  }

  /** Like `each`, but stops at the first entity for which `predicate` is true, and returns it; 0 if there is none. */
  find(predicate: (...args: [...RowArguments<Terms>, entity: Entity]) => unknown): Entity {
    const pass = new Pass(this.selection, predicate as Callback, 'find');
    this.selection.visit(visitRows, pass);
    return pass.found;
  }

  /** Calls back with whole columns, once for each run of matching rows `start <= i < end`. */
  chunks(callback: ChunkCallback<Terms>): void {
    if (this.selection.plan.followsReferences) {
      throw new UsageError("via() reads other entities' rows, which are no column. Use each.");
    }
    const pass = new Pass(this.selection, callback as Callback, 'chunks');
    if (pass.offer) this.selection.visitOwn(visitChunks, pass, false);
    else this.selection.visitOwn(callChunks, callback as Callback, false);
  }

  /** A fresh array, safe to loop over while changing the world. */
  entities(): Entity[] {
    return this.selection.entities();
  }

  count(): number {
    let count = 0;
    this.selection.visitRuns((_match, start, end) => {
      count += end - start;
      return false;
    });
    return count;
  }

  /** The match that `each` would visit at `index`, counting from 0; or 0 if there are not that many. */
  at(index: number): Entity {
    if (!Number.isInteger(index) || index < 0)
      throw new UsageError(`at() counts from 0, so it cannot take ${describe(index)}.`);
    let found = NONE;
    let left = index;
    this.selection.visitRuns(({ table }, start, end) => {
      if (left < end - start) found = table.entities[start + left]!;
      left -= end - start;
      return left < 0;
    });
    return found;
  }

  /** Where the matches stand in the world now, to find those near a point or in a box. It reads Transform. */
  places(): Places {
    const { storage, guard } = this.selection.context;
    guard.checkRead(Transform);
    guard.checkSerial('call places()');
    const entities = this.entities();
    const points = entities.map((entity) => worldPoseOf(storage, entity));
    return new Places(entities, points);
  }

  /** The same query over just these entities, in this order. The dead, and those that do not match, are skipped. */
  among(entities: Iterable<Entity>): Query<Terms> {
    if (typeof entities?.[Symbol.iterator] !== 'function') {
      throw new UsageError(`among() takes a list of entities, not ${describe(entities)}.`);
    }
    const { context, terms, order } = this.selection;
    return new Query(context.select(terms, { ...order, among: [...new Set(entities)] }));
  }

  /** The same query with every entity after its ancestors. `via(ChildOf, Trait)` gives the parent's values. */
  parentsFirst(): Query<Terms> {
    const { context, terms, order } = this.selection;
    return new Query(context.select(terms, { ...order, parentsFirst: true }));
  }
}

/** Refuses anything but a query of this world, on behalf of `world[call]`. */
export function selectionOf(query: unknown, context: QueryContext, call: string): Selection {
  if (!(query instanceof Query))
    throw new UsageError(`world.${call} takes an entity or a query, not ${describe(query)}.`);
  if (query.selection.context !== context) throw new UsageError(`world.${call} was given a query of another world.`);
  return query.selection;
}
