import { $internal, type Entity, getStore, type Relation, trait, type Trait, type World } from 'koota';
import { UsageError } from '../core/errors.ts';
import { isRecord, mapValues } from '../core/json.ts';
import type { Adapter, AdapterOptions } from './adapter.ts';
import { type Pairs, withRelations } from './relations.ts';

type AnyRelation = Relation<Trait>;

const isRelation = (subject: Trait | AnyRelation): subject is AnyRelation => 'exclusive' in subject[$internal];

/** A koota world, with the traits and relations that the editor is to show, by name. */
export function fromKoota(
  world: World,
  components: Readonly<Record<string, Trait | AnyRelation>>,
  { references = [], hierarchy, views }: AdapterOptions<Entity> = {},
): Adapter<Entity> {
  const all = Object.entries(components);
  const named = all.filter((entry): entry is [string, Trait] => !isRelation(entry[1]));
  const traits = Object.fromEntries(named);
  const relations = all.flatMap(([name, each]) => (isRelation(each) ? [[name, pairsOf(each)] as const] : []));
  /** How often each id is known to have been used before, and its generation then, which starts again after 255. */
  const uses: number[] = [];
  const generations: number[] = [];
  /** No entity has it. A reset makes the world forget it, and nothing else does. */
  let witness: Trait | undefined;
  let resets = 0;
  /** While the world is watched, its entities are listed anew only once one has come or gone. */
  let watchers = 0;
  let listed: readonly Entity[] | undefined;

  const adapter: Adapter<Entity> = {
    engine: 'koota',
    world,
    names: Object.keys(components),
    // The first is the world's own, which holds its singletons.
    entities: () => (watchers > 0 ? (listed ??= Object.freeze(world.entities)) : world.entities),
    idOf(entity) {
      const id = entity.id();
      const count = (uses[id] ?? 0) + ((entity.generation() - (generations[id] ?? 0)) & 0xff);
      uses[id] = count;
      generations[id] = entity.generation();
      return `${id}${count > 0 ? `v${count}` : ''}`;
    },
    // `set` through a dead handle would overwrite the slot's new owner.
    alive: (entity) => world.has(entity),
    read: (entity) =>
      Object.fromEntries(
        named.flatMap(([name, trait]) => (entity.has(trait) ? [[name, entity.get(trait) ?? true]] : [])),
      ),
    watch(changed) {
      const stops = all.flatMap(([, each]) => [
        world.onAdd(each as Trait, changed),
        world.onRemove(each as Trait, changed),
      ]);
      const forget = () => (listed = undefined);
      stops.push(world.onQueryAdd([], forget), world.onQueryRemove([], forget), () => watchers--);
      watchers++;
      forget();
      return () => stops.splice(0).forEach((stop) => stop());
    },
    resets() {
      if (witness && world.traits.has(witness)) return resets;
      witness ??= trait();
      // Listening is what makes a trait known to a world.
      world.onAdd(witness, () => undefined)();
      uses.forEach((count, id) => (uses[id] = count + 1));
      generations.length = 0;
      return ++resets;
    },
    stores: { indexOf: (entity) => entity.id(), of: (name) => getStore(world, traits[name]!) as object },
    views,
    references: {
      paths: references,
      // 0 is also the first world's own entity, but in a field it is the default that nobody has set.
      entityOf: (number) => (number > 0 && world.has(number as Entity) ? (number as Entity) : undefined),
      numberOf: (entity) => entity ?? 0,
    },
    write: (entity, name, value) => entity.set(traits[name]!, value as never),
    add: (entity, name) => entity.add(traits[name]!),
    remove: (entity, name) => entity.remove(traits[name]!),
    spawn: () => world.spawn(),
    despawn(entity) {
      if (entity === world.entities[0])
        throw new UsageError('This entity is the koota world itself, so it cannot be despawned.');
      entity.destroy();
    },
  };
  return withRelations(adapter, Object.fromEntries(relations), hierarchy);
}

function pairsOf(relation: AnyRelation): Pairs<Entity> {
  const { exclusive, trait } = relation[$internal];
  const data: ReturnType<Pairs<Entity>['data']> = {
    readers(entity, target) {
      const pair = relation(target);
      const read = () => entity.get(pair) as Record<string, unknown> | undefined;
      const values = read();
      return isRecord(values) ? mapValues(values, (_, name) => () => read()?.[name]) : {};
    },
    write(entity, target, name, value) {
      const pair = relation(target);
      entity.set(pair, Object.assign(entity.get(pair) as object, { [name]: value }));
    },
  };
  return {
    isExclusive: exclusive,
    targetsOf: (entity) => entity.targetsFor(relation),
    add: (entity, target) => entity.add(relation(target)),
    remove: (entity, target) => entity.remove(relation(target)),
    data: () => (trait[$internal].type === 'tag' ? undefined : data),
  };
}
