import * as bitecs from 'bitecs';
import { UsageError } from '../core/errors.ts';
import type { Fields } from '../core/field.ts';
import { mapValues } from '../core/json.ts';
import type { Adapter } from './adapter.ts';

/** One of the entities that have had a bitECS id in turn. */
interface Life {
  readonly eid: number;
  readonly id: string;
}

type Column = Record<number, unknown> & { readonly length: number };

/**
 * A bitECS 0.4 world, with the components that the editor is to show, by name. Each is an array that is indexed by
 * entity, an object of such, or a tag. They are read and written directly, as `getComponent` only calls observers.
 */
export function fromBitecs(world: bitecs.World, components: Readonly<Record<string, object>>): Adapter<Life> {
  const named = Object.entries(components);
  // An id is handed out again at once, and its set of components is all that is made anew.
  const markOf = (eid: number) => (world as bitecs.InternalWorld)[bitecs.$internal].entityComponents.get(eid);
  const lives = new WeakMap<object, Life>();
  const owners = new Map<number, number>();

  function lifeOf(eid: number): Life {
    const known = lives.get(markOf(eid)!);
    if (known) return known;
    const earlier = owners.get(eid) ?? 0;
    const life = { eid, id: earlier > 0 ? `${eid}v${earlier}` : String(eid) };
    owners.set(eid, earlier + 1);
    lives.set(markOf(eid)!, life);
    return life;
  }

  let watchers = 0;
  /** While it is watched: the last list, until an entity's components change, and the lives of those whose have not. */
  let listed: readonly Life[] | undefined;
  let byEid: (Life | undefined)[] = [];

  function entities(): readonly Life[] {
    if (watchers === 0) return bitecs.getAllEntities(world).map(lifeOf);
    // Only an entity with none of the components comes and goes unheard, and then the count or the last id differs.
    const { aliveCount, dense } = (world as bitecs.InternalWorld)[bitecs.$internal].entityIndex;
    if (listed?.length === aliveCount && listed.at(-1)?.eid === dense[aliveCount - 1]) return listed;
    const before = byEid;
    byEid = new Array<Life | undefined>(before.length);
    listed = Object.freeze(bitecs.getAllEntities(world).map((eid) => (byEid[eid] = before[eid] ?? lifeOf(eid))));
    return listed;
  }

  return {
    engine: 'bitECS',
    names: Object.keys(components),
    entities,
    idOf: ({ id }) => id,
    alive: (life) => lives.get(markOf(life.eid)!) === life,
    read: ({ eid }) =>
      Object.fromEntries(
        named.flatMap(([name, store]) =>
          bitecs.hasComponent(world, eid, store) ? [[name, readRow(store, eid) ?? true]] : [],
        ),
      ),
    write: ({ eid }, name, value) => writeRow(components[name]!, eid, value),
    add({ eid }, name, example) {
      // The arrays still hold what the id's last owner left in them.
      const store = components[name]!;
      const holdsObjects = Array.isArray(store) && typeof store.find(Boolean) === 'object';
      writeRow(store, eid, holdsObjects ? example() : blankOf(store));
      bitecs.addComponent(world, eid, store);
    },
    remove: ({ eid }, name) => bitecs.removeComponent(world, eid, components[name]),
    spawn: () => lifeOf(bitecs.addEntity(world)),
    despawn: ({ eid }) => bitecs.removeEntity(world, eid),
    watch(changed) {
      const note = (eid: number) => {
        if (byEid[eid]) changed(byEid[eid]);
        byEid[eid] = listed = undefined;
      };
      const hooks = named.flatMap(([, store]) => [bitecs.onAdd(store), bitecs.onRemove(store)]);
      const stops = hooks.map((hook) => bitecs.observe(world, hook, note));
      watchers++;
      return () => {
        watchers--;
        listed = undefined;
        byEid = [];
        stops.forEach((stop) => stop());
      };
    },
    stores: { indexOf: ({ eid }) => eid, of: (name) => components[name] },
  };
}

const isColumn = (store: unknown): store is Column => Array.isArray(store) || ArrayBuffer.isView(store);

function storesIn(store: object): Record<string, object> {
  return Object.fromEntries(Object.entries(store).filter(([, member]) => typeof member === 'object' && member));
}

function readRow(store: object, eid: number): unknown {
  return isColumn(store) ? store[eid] : mapValues(storesIn(store), (member) => readRow(member, eid));
}

function writeRow(store: object, eid: number, value: unknown): void {
  if (ArrayBuffer.isView(store) && eid >= (store as unknown as Column).length)
    throw new UsageError(`The game's arrays have no room for entity ${eid}.`);
  if (isColumn(store)) store[eid] = value;
  else for (const [name, member] of Object.entries(storesIn(store))) writeRow(member, eid, (value as Fields)[name]);
}

const BLANKS: Record<string, unknown> = { string: '', boolean: false, bigint: 0n, object: null };

function blankOf(store: object): unknown {
  if (!isColumn(store)) return mapValues(storesIn(store), blankOf);
  const kind = typeof (store as unknown as unknown[]).find((cell) => cell !== undefined);
  return kind in BLANKS ? BLANKS[kind] : 0;
}
