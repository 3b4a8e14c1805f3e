// Stand-ins for the values that a script gets from its world, which note each field that is read.
import type { AnyTrait, Event, Resource } from '../../core/definitions.ts';
import { codecOf } from '../../core/field-types.ts';
import { expand, type Field, type Fields } from '../../core/field.ts';
import type { Entity } from '../../core/handle.ts';
import { type Json, own } from '../../core/json.ts';
import type { Labels } from '../../core/storage/labels.ts';
import { pathText } from '../query/tokens.ts';
import type { ReplayPoint, Reading } from './steps.ts';
import { preview } from '../../core/preview.ts';

/** Under this key a stand-in gives a function for its values as JSON, which notes nothing. */
export const PEEK = Symbol('peek');
/** Under this one, that of an event gives a function that notes the event as read. */
export const TOUCH = Symbol('touch');

export interface Noter {
  readonly on: boolean;
  readonly labels: Labels;
  /** Where the replay stands. */
  readonly point: ReplayPoint;
  note(reading: () => Reading): void;
}

/** Whose values they are. `point` is given for a copy, which has the values of then. */
export interface ValueOwner {
  readonly entity?: Entity;
  readonly path: readonly string[];
  readonly point?: ReplayPoint;
}

type Values = Record<string | symbol, unknown>;

export function noteField(
  noter: Noter,
  { entity, path, point = noter.point }: ValueOwner,
  field: Field,
  value: unknown,
): void {
  if (!noter.on) return;
  const { labels } = noter;
  const name = entity === undefined ? undefined : labels.nameOf(entity);
  const origin = entity === undefined ? undefined : labels.originOf(entity);
  // A list may be changed in place later.
  const kept = typeof value === 'object' ? codecOf(field).toJson(value, labels) : undefined;
  noter.note(() => ({
    kind: 'field',
    entity: name,
    field: pathText(path),
    value: kept ?? codecOf(field).toJson(value, labels),
    point,
    origin,
  }));
}

class ValuesHandler implements ProxyHandler<object> {
  /** The fields of a copy that the script has since given values of its own. */
  private replaced?: Set<string | symbol>;

  constructor(
    private readonly noter: Noter,
    private readonly values: Values,
    private readonly fields: Fields,
    private readonly holder: ValueOwner,
    private readonly touch?: () => void,
  ) {}

  get(_: object, key: string | symbol): unknown {
    const { noter, values, holder } = this;
    if (key === PEEK) return () => jsonOf(this.fields, values, noter.labels);
    if (key === TOUCH) return this.touch;
    const value = values[key];
    const spec = typeof key === 'string' && !this.replaced?.has(key) && own(this.fields, key);
    if (!spec) return value;
    if (this.touch) {
      this.touch();
      return value;
    }
    const field = expand(spec);
    const inner = { ...holder, path: [...holder.path, key as string] };
    if (field.type === 'struct') return noting(noter, value as object, field.fields, inner);
    noteField(noter, inner, field, value);
    return value;
  }

  set(_: object, key: string | symbol, value: unknown): boolean {
    if (this.holder.point) (this.replaced ??= new Set()).add(key);
    return Reflect.set(this.values, key, value);
  }

  has(_: object, key: string | symbol): boolean {
    return key in this.values;
  }

  deleteProperty(_: object, key: string | symbol): boolean {
    return Reflect.deleteProperty(this.values, key);
  }

  ownKeys(): (string | symbol)[] {
    return Reflect.ownKeys(this.values);
  }

  getOwnPropertyDescriptor(_: object, key: string | symbol): PropertyDescriptor | undefined {
    const described = Reflect.getOwnPropertyDescriptor(this.values, key);
    return described && { ...described, configurable: true };
  }

  getPrototypeOf(): object | null {
    return Reflect.getPrototypeOf(this.values);
  }
}

/** A proxy may not differ from a target that is frozen, as the values of a shared trait are. So all stand for this one. */
const NO_TARGET = {};

export function noting(noter: Noter, values: object, fields: Fields, holder: ValueOwner): object {
  return new Proxy(NO_TARGET, new ValuesHandler(noter, values as Values, fields, holder));
}

export function notingRow(
  noter: Noter,
  values: unknown,
  subject: AnyTrait | Resource,
  entity?: Entity,
  point?: ReplayPoint,
): unknown {
  return values && noting(noter, values, subject.fields, { entity, path: [subject.name], point });
}

/** An event counts as read once any of its fields is, or it has had its turn, or the list has been counted. */
export function notingEvents(
  noter: Noter,
  event: Event,
  list: readonly object[],
  serials: readonly number[],
): readonly object[] {
  const { point, labels } = noter;
  const touches = list.map((values, index) => {
    const value = jsonOf(event.fields, values, labels);
    return () => noter.note(() => ({ kind: 'event', event: event.name, serial: serials[index]!, value, point }));
  });
  const holder = { path: [], point };
  const events = list.map(
    (values, index) =>
      new Proxy(NO_TARGET, new ValuesHandler(noter, values as Values, event.fields, holder, touches[index])),
  );
  return new Proxy(events, {
    get(_, key) {
      if (key === Symbol.iterator) return () => events.values();
      if (key === 'length') for (const touch of touches) touch();
      return Reflect.get(events, key);
    },
  });
}

/** The columns of `chunks`. A cell is read as its entity's field. */
export function notingColumns(
  noter: Noter,
  columns: object,
  fields: Fields,
  path: readonly string[],
  entities: Float64Array,
): object {
  const members = Object.entries(fields).map(([name, spec]) => {
    const field = expand(spec);
    const column = (columns as Values)[name] as object;
    const inner = [...path, name];
    if (field.type === 'struct') return [name, notingColumns(noter, column, field.fields, inner, entities)];
    const { cell } = codecOf(field);
    const read = (value: unknown, row: number) => {
      if (entities[row])
        noteField(noter, { entity: entities[row], path: inner }, field, cell ? cell.to(value as never) : value);
      return value;
    };
    return [name, byRow(noter, column, inner, read)];
  });
  return Object.fromEntries([...members, [PEEK, () => `the columns of ${pathText(path)}`]]) as object;
}

/** An array whose items go through `read`. What its methods read cannot be told. */
export function byRow(
  noter: Noter,
  column: object,
  path: readonly string[],
  read: (value: unknown, row: number) => unknown,
): object {
  const what = `the column ${pathText(path)}`;
  return new Proxy(column, {
    get(_, key) {
      if (key === PEEK) return () => what;
      const value = (column as Values)[key];
      if (!noter.on && typeof value !== 'function') return value;
      const row = typeof key === 'string' ? Number(key) : NaN;
      if (row >= 0 && value !== undefined) return read(value, row);
      if (typeof value !== 'function' || key === 'constructor') return value;
      noter.note(() => ({ kind: 'end', what: `${what}, as a whole`, value: null }));
      return value.bind(column) as unknown;
    },
    set: (_, key, value) => Reflect.set(column, key, value),
  });
}

function jsonOf(fields: Fields, values: object, labels: Labels): Json {
  const members = Object.entries(fields).map(([name, spec]) => {
    const value = (values as Values)[name];
    const field = expand(spec);
    try {
      return [
        name,
        field.type === 'struct' ? jsonOf(field.fields, value as object, labels) : codecOf(field).toJson(value, labels),
      ];
    } catch {
      // The script has put something else into its copy.
      return [name, preview(value)];
    }
  });
  return Object.fromEntries(members) as Json;
}
