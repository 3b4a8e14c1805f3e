// Another engine's relations, as components of an adapter.
import { UsageError } from '../core/errors.ts';
import type { Fields } from '../core/field.ts';
import { own } from '../core/json.ts';
import type { Adapter } from './adapter.ts';

/** One relation, in its engine's own calls. A pair is an entity and one of its targets. */
export interface Pairs<Entity> {
  readonly isExclusive: boolean;
  targetsOf(entity: Entity): readonly Entity[];
  add(entity: Entity, target: Entity): void;
  remove(entity: Entity, target: Entity): void;
  /** Undefined where pairs carry no data. */
  data(): PairData<Entity> | undefined;
}

interface PairData<Entity> {
  /** Gives a function that reads each of a pair's values, by name. */
  readers(entity: Entity, target: Entity): Record<string, () => unknown>;
  write(entity: Entity, target: Entity, name: string, value: unknown): void;
}

/** The adapter, with these relations among its components. Its `watch` must tell of every pair that comes or goes. */
export function withRelations<Entity>(
  adapter: Adapter<Entity>,
  relations: Readonly<Record<string, Pairs<Entity>>>,
  hierarchy = own(relations, 'ChildOf') && 'ChildOf',
): Adapter<Entity> {
  const named = Object.entries(relations);
  if (named.length === 0 && hierarchy === undefined) return adapter;
  const hasOneTarget = (name: string) => relations[name]!.isExclusive || name === hierarchy;
  /** How many targets the user has added and has yet to choose, by the entity's id. The engines cannot hold such a pair. */
  const unchosen = new Map(named.map(([name]) => [name, new Map<string, number>()]));

  function valueOf(entity: Entity, name: string): object | undefined {
    const targets = relations[name]!.targetsOf(entity);
    const waiting = unchosen.get(name)!;
    if (waiting.size > 0 && targets.length > 0 && hasOneTarget(name)) waiting.delete(adapter.idOf(entity));
    const blanks = waiting.size > 0 ? (waiting.get(adapter.idOf(entity)) ?? 0) : 0;
    if (targets.length + blanks === 0) return undefined;
    const all = [...targets, ...new Array<null>(blanks).fill(null)];
    const data = relations[name]!.data();
    if (hasOneTarget(name)) {
      const others = targets.length > 1 && { others: Object.freeze(targets.slice(1)) };
      return Object.assign(pairOf(data, entity, all[0]!), others);
    }
    return { targets: data ? all.map((target) => pairOf(data, entity, target)) : Object.freeze(all) };
  }

  function point(entity: Entity, name: string, wanted: readonly (Entity | null)[]): void {
    const pairs = relations[name]!;
    const chosen: Entity[] = wanted.filter((target) => target !== null);
    if (new Set(chosen).size < chosen.length) throw new UsageError(`${name} cannot have the same target twice.`);
    const before = pairs.targetsOf(entity);
    for (const target of before) if (!chosen.includes(target)) pairs.remove(entity, target);
    for (const target of chosen) if (!before.includes(target)) pairs.add(entity, target);
    if (chosen.length === wanted.length) unchosen.get(name)!.delete(adapter.idOf(entity));
    else unchosen.get(name)!.set(adapter.idOf(entity), wanted.length - chosen.length);
  }

  function fieldsOf(name: string): Fields {
    const pair = { target: 'entity' } as const;
    if (hasOneTarget(name)) return pair;
    return { targets: { type: 'list', of: relations[name]!.data() ? { type: 'struct', fields: pair } : 'entity' } };
  }

  const isRelation = (name: string) => unchosen.has(name);
  const { stores } = adapter;
  return {
    ...adapter,
    relations: { names: Object.keys(relations), hierarchy, point },
    read(entity) {
      const record = adapter.read(entity);
      for (const [name] of named) {
        const value = valueOf(entity, name);
        if (value) record[name] = value;
      }
      return record;
    },
    add: (entity, name, example) =>
      isRelation(name) ? point(entity, name, [null]) : adapter.add(entity, name, example),
    remove: (entity, name) => (isRelation(name) ? point(entity, name, []) : adapter.remove(entity, name)),
    fieldsOf: (name) => (isRelation(name) ? fieldsOf(name) : adapter.fieldsOf?.(name)),
    stores: stores && { ...stores, of: (name) => (isRelation(name) ? undefined : stores.of(name)) },
  };
}

/** Its data goes on showing the engine's, and is written straight to it. */
function pairOf<Entity>(data: PairData<Entity> | undefined, entity: Entity, target: Entity | null): object {
  const pair = { target };
  if (!data || target === null) return pair;
  for (const [name, get] of Object.entries(data.readers(entity, target))) {
    const set = (value: unknown) => data.write(entity, target, name, value);
    Object.defineProperty(pair, TAKEN.includes(name) ? `${name}_` : name, { enumerable: true, get, set });
  }
  return pair;
}

const TAKEN = ['target', 'targets', 'others'];
