// The names are taken from the namespace, since 0.3 lacks many of them, and an import by name would fail unexplained.
import * as bitecs from 'bitecs';
import { UsageError } from '../core/errors.ts';
import { isRecord, mapValues } from '../core/json.ts';
import type { Adapter, AdapterOptions, ComponentView } from './adapter.ts';
import { type Life, Lives } from './bitecs-lives.ts';
import { type Pairs, withRelations } from './relations.ts';
import { blankRow, holdsValues, readRow, writeRow } from './rows.ts';

type Relation = bitecs.Relation<object>;

/**
 * A bitECS 0.4 world, with the components and relations that the editor is to show, by name. A component is an array that
 * is indexed by entity, an object of such, or a tag. They are read and written directly, as `getComponent` only calls observers.
 */
export function fromBitecs(
  world: bitecs.World,
  components: Readonly<Record<string, object>>,
  { references = [], hierarchy, views = {} }: AdapterOptions<number> = {},
): Adapter<Life> {
  if (!('observe' in bitecs))
    throw new UsageError(
      'fromBitecs needs bitECS 0.4, and this game has an older one. Upgrade with `npm install bitecs@0.4`, or give attach an Adapter of your own.',
    );
  const lives = new Lives(world);
  const given = Object.entries(components);
  const relations = given.filter((entry): entry is [string, Relation] => bitecs.isRelation(entry[1]));
  const named = given.filter(([, store]) => !bitecs.isRelation(store));
  const prefab =
    named.find(([, store]) => store === bitecs.Prefab)?.[0] ?? ('Prefab' in components ? 'IsPrefab' : 'Prefab');
  if (!(prefab in components)) named.push([prefab, bitecs.Prefab]);
  const stores = Object.fromEntries(named);
  /** Whatever has a pair also has its relation's wildcard. */
  const wildcards = () => relations.map(([, relation]) => relation(bitecs.Wildcard));
  const checkNotPrefab = (name: string) => {
    if (name === prefab) throw new UsageError('Only addPrefab makes a prefab, and it stays one.');
  };

  const adapter: Adapter<Life> = {
    engine: 'bitECS',
    world,
    names: Object.keys(components),
    entities: () => lives.all(),
    idOf: ({ id }) => id,
    alive: (life) => lives.has(life),
    read(life) {
      const has = (store: object) => bitecs.hasComponent(world, life.eid, store);
      if (has(bitecs.Prefab) || wildcards().some(has)) lives.overhear(life);
      return Object.fromEntries(
        named.flatMap(([name, store]) => (has(store) ? [[name, readRow(store, life.eid) ?? true]] : [])),
      );
    },
    write: ({ eid }, name, value) => writeRow(stores[name]!, eid, value),
    add({ eid }, name, example) {
      checkNotPrefab(name);
      // The arrays still hold what the id's last owner left in them.
      const store = stores[name]!;
      const holdsObjects = Array.isArray(store) && typeof store.find(Boolean) === 'object';
      writeRow(store, eid, holdsObjects ? example() : blankRow(store));
      bitecs.addComponent(world, eid, store);
    },
    remove({ eid }, name) {
      checkNotPrefab(name);
      bitecs.removeComponent(world, eid, stores[name]);
    },
    spawn: () => lives.of(bitecs.addEntity(world))!,
    despawn: ({ eid }) => bitecs.removeEntity(world, eid),
    watch: (changed) => lives.watch([...Object.values(stores), ...wildcards()], changed),
    resets: () => lives.resets(),
    stores: { indexOf: ({ eid }) => eid, of: (name) => stores[name] },
    views: mapValues(views, byLife),
    references: { paths: references, entityOf: (eid) => lives.of(eid), numberOf: (life) => life?.eid ?? 0 },
    prefab,
  };
  const pairs = relations.map(([name, relation]) => [name, pairsOf(world, lives, relation)] as const);
  return withRelations(adapter, Object.fromEntries(pairs), hierarchy);
}

function byLife(view: ComponentView<number>): ComponentView<Life> {
  return {
    read: (value, { eid }) => view.read(value, eid),
    write: view.write && ((value, shown, { eid }) => view.write!(value, shown, eid)),
  };
}

function pairsOf(world: bitecs.World, lives: Lives, relation: Relation): Pairs<Life> {
  const storesOf = ({ eid }: Life) => {
    const store = relation(eid);
    return (isRecord(store) && !ArrayBuffer.isView(store) ? store : { value: store }) as Record<string, object>;
  };
  const data: ReturnType<Pairs<Life>['data']> = {
    readers({ eid }, target) {
      const stores = Object.entries(storesOf(target)).filter(([, store]) => typeof store === 'object' && store);
      return Object.fromEntries(stores.map(([name, store]) => [name, () => readRow(store, eid)]));
    },
    write: ({ eid }, target, name, value) => writeRow(storesOf(target)[name]!, eid, value),
  };
  const settings = Reflect.get(relation, Symbol.for('bitecs-relationData')) as { exclusiveRelation: boolean };
  return {
    isExclusive: settings.exclusiveRelation,
    targetsOf: ({ eid }) => bitecs.getRelationTargets(world, eid, relation).flatMap((target) => lives.of(target) ?? []),
    add({ eid }, target) {
      const pair = relation(target.eid);
      writeRow(pair, eid, blankRow(pair));
      bitecs.addComponent(world, eid, pair);
    },
    remove: ({ eid }, target) => bitecs.removeComponent(world, eid, relation(target.eid)),
    data: () => (holdsValues(relation(bitecs.Wildcard)) ? data : undefined),
  };
}
