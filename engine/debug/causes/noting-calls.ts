// Stand-ins for the calls by which a script reads its world.
import { Transform, Transform3D } from '../../core/built-ins.ts';
import type { AnyTrait, Event, Flag, Resource } from '../../core/definitions.ts';
import { expand } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import { preview } from '../../core/preview.ts';
import { Query } from '../../core/query/query.ts';
import { termText } from '../../core/query/term-text.ts';
import type { Via } from '../../core/query/terms.ts';
import { type PlacedEntity, Places } from '../../core/space/places.ts';
import type { WorldState } from '../../core/state.ts';
import { Tiles } from '../../core/tiles/tiles.ts';
import { WorldData } from '../../core/world-data.ts';
import { ChildOf } from '../../core/built-ins.ts';
import { byRow, noteField, type Noter, notingColumns, notingEvents, notingRow, TOUCH } from './noting-values.ts';

type Call = (...operands: never[]) => unknown;
type Callback = (...operands: unknown[]) => unknown;

export interface CallNoter extends Noter {
  readonly state: WorldState;
  /** Runs one turn of a loop. */
  turn<Result>(entity: Entity | undefined, action: () => Result): Result;
  /** Runs a call of `chunks`, whose rows are these entities'. */
  chunk<Result>(entities: Float64Array, action: () => Result): Result;
}

/** What to call in place of a method. Undefined for one that reads nothing of the world. */
export function notingCall(noter: CallNoter, receiver: unknown, method: string): Call | undefined {
  if (receiver instanceof WorldData) return worldCall(noter, receiver, method);
  if (receiver instanceof Query) return queryCall(noter, receiver, method);
  if (Array.isArray(receiver) && method === 'forEach')
    return (callback: Callback, self: unknown) => eachItem(noter, receiver, callback, self);
  const call = (operands: unknown[]) => (receiver as Record<string, Callback>)[method]!(...operands);
  if (receiver instanceof Tiles)
    return (...operands) => ending(noter, `the tile layers, through world.tiles.${method}`, call(operands));
  if (!(receiver instanceof Places)) return undefined;
  return (...operands) => {
    const found = call(operands) as PlacedEntity[];
    // Each is read where the script takes it up, which may be in a turn of its own.
    return found.map((place) => placeNoting(noter, place));
  };
}

function placeNoting(noter: CallNoter, place: PlacedEntity): PlacedEntity {
  const touch = () => notePose(noter, place.entity, Transform, ['x', 'y']);
  return new Proxy(place, {
    get(_, key) {
      if (key === TOUCH) return touch;
      if (typeof key === 'string') touch();
      return Reflect.get(place, key) as unknown;
    },
  });
}

function ending<Value>(noter: Noter, what: string, value: Value): Value {
  noter.note(() => ({ kind: 'end', what, value: preview(value, 20) }));
  return value;
}

export function touch(item: unknown): void {
  if (typeof item === 'object' && item) (item as { [TOUCH]?: () => void })[TOUCH]?.();
}

function eachItem(noter: CallNoter, items: readonly unknown[], callback: Callback, self: unknown): void {
  [...items].forEach((item, index) =>
    noter.turn(undefined, () => {
      touch(item);
      callback.call(self, item, index, items);
    }),
  );
}

function worldCall(noter: CallNoter, world: WorldData, method: string): Call | undefined {
  switch (method) {
    case 'get':
      return (subject: Entity | Resource, trait?: AnyTrait) => {
        if (typeof subject !== 'number') return notingRow(noter, world.get(subject), subject, undefined, noter.point);
        const values = world.get(subject, trait!);
        if (!values) notePresence(noter, subject, trait!, false);
        return notingRow(noter, values, trait!, subject, noter.point);
      };
    case 'has':
      return (entity: Entity, subject: AnyTrait | Flag) =>
        notePresence(noter, entity, subject, world.has(entity, subject));
    case 'read':
      return (event: Event) => {
        const { events, guard } = noter.state;
        const unread = events.peek(event, guard.scope);
        const serials = new Map(events.queues.get(event)?.current.map(({ cells, serial }) => [cells, serial]));
        return notingEvents(
          noter,
          event,
          world.read(event),
          unread.map((cells) => serials.get(cells)!),
        );
      };
    case 'pose':
    case 'pose3D':
      return (entity: Entity) => {
        const trait = method === 'pose' ? Transform : Transform3D;
        const pose = world[method](entity);
        if (pose) notePose(noter, entity, trait, Object.keys(trait.fields));
        return pose;
      };
    default:
      return undefined;
  }
}

function notePresence(noter: Noter, entity: Entity, { name }: AnyTrait | Flag, isThere: boolean): boolean {
  if (entity) noteField(noter, { entity, path: [name] }, { type: 'bool' }, isThere);
  return isThere;
}

/** A place in the world is made of the entity's own fields and all of its ancestors'. */
function notePose(noter: CallNoter, entity: Entity, trait: AnyTrait, names: readonly string[]): void {
  const { storage } = noter.state;
  for (let each = entity; storage.tableOf(each); each = storage.targetOf(each, ChildOf)) {
    const values = storage.read(each, trait) as Record<string, number> | undefined;
    if (!values) continue;
    for (const name of each === entity ? names : Object.keys(values))
      noteField(noter, { entity: each, path: [trait.name, name] }, expand(trait.fields[name]!), values[name]);
  }
}

function queryCall(noter: CallNoter, query: Query, method: string): Call | undefined {
  const { plan, terms } = query.selection;
  const subjects = plan.arguments;
  if (method === 'count' || method === 'entities' || method === 'at') {
    const what = `which entities match ${terms.map(termText).join(', ')}`;
    return (index: number) => {
      const result = query[method](index);
      ending(noter, what, Array.isArray(result) ? result.length : result);
      return result;
    };
  }
  if (method === 'chunks')
    return (callback: Callback) => query.chunks(chunkNoting(noter, subjects as AnyTrait[], callback) as never);
  if (method !== 'each' && method !== 'find') return undefined;
  return (callback: Callback) =>
    query[method]((...row: unknown[]) => {
      const entity = row.at(-1) as Entity;
      return noter.turn(entity, () =>
        !noter.on
          ? callback(...row)
          : callback(...subjects.map((subject, index) => argumentNoting(noter, subject, row[index], entity)), entity),
      );
    });
}

function argumentNoting(noter: CallNoter, subject: AnyTrait | Via, values: unknown, entity: Entity): unknown {
  if (subject.kind === 'trait') return notingRow(noter, values, subject, entity);
  if (!values) return values;
  const { storage } = noter.state;
  const { holder, leaf, trait } = subject;
  const target = storage.tableOf(entity)!.block(holder)!.columns[leaf]![storage.rowOf(entity)] as Entity;
  noteField(noter, { entity, path: holder.layout.leaves[leaf]!.label.split('.') }, { type: 'entity' }, target);
  return notingRow(noter, values, trait, target);
}

function chunkNoting(noter: CallNoter, traits: readonly AnyTrait[], callback: Callback): Callback {
  return (start, end, ...rest) => {
    const entities = rest.pop() as Float64Array;
    const views = traits.map((trait, index) => {
      const view = rest[index] as object | undefined;
      if (!view || !trait.shared) return view && notingColumns(noter, view, trait.fields, [trait.name], entities);
      return byRow(noter, view, [trait.name], (values, row) => notingRow(noter, values, trait, entities[row]));
    });
    return noter.chunk(entities, () => callback(start, end, ...views, entities));
  };
}
