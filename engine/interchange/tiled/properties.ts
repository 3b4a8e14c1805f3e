import { defaultJson } from '../../core/field-types.ts';
import { expand, type Field, type Fields, type FieldSpec } from '../../core/field.ts';
import { isRecord, type Json, type JsonObject } from '../../core/json.ts';
import { floatToJson } from '../../core/number-codecs.ts';
import { groupBy } from '../../project/group-by.ts';
import type { TiledProperty } from './format.ts';

type Typed = Pick<TiledProperty, 'type' | 'value' | 'choices'>;

/** In JSON, the members of a class come with no type, so their values have to tell. */
export function typeOf({ type, value }: Typed): string {
  if (type) return type;
  if (typeof value === 'number') return Number.isInteger(value) ? 'int' : 'float';
  return typeof value === 'boolean' ? 'bool' : Array.isArray(value) ? 'list' : isRecord(value) ? 'class' : 'string';
}

export function membersOf({ value }: Typed): TiledProperty[] {
  if (Array.isArray(value)) return value.filter((member): member is TiledProperty => typeof member?.name === 'string');
  return Object.entries(isRecord(value) ? value : {}).map(([name, member]) => ({ name, value: member }));
}

function itemsOf({ value }: Typed): Typed[] {
  return (Array.isArray(value) ? value : []).map((item) =>
    isRecord(item) && 'value' in item ? item : { value: item },
  );
}

/** Later ones win, and classes merge member by member. */
export function mergeProperties(...lists: readonly (readonly TiledProperty[])[]): TiledProperty[] {
  const merged = new Map<string, TiledProperty>();
  for (const property of lists.flat()) {
    const old = merged.get(property.name);
    const nests = old && typeOf(old) === 'class' && typeOf(property) === 'class';
    const value = nests ? mergeProperties(membersOf(old), membersOf(property)) : property.value;
    if (property.name !== '')
      merged.set(property.name, { ...old, ...property, type: property.type ?? old?.type ?? typeOf(property), value });
  }
  return [...merged.values()];
}

/** The fields that hold all of these properties. `onMixed` is told of a name whose types differ, which becomes text. */
export function fieldsFor(properties: readonly TiledProperty[], onMixed = (_name: string) => {}): Fields {
  const byName = groupBy(properties, ({ name }) => name);
  return Object.fromEntries([...byName].map(([name, all]) => [name, fieldFor(all, () => onMixed(name))]));
}

function fieldFor(all: readonly Typed[], onMixed: () => void): FieldSpec {
  const are = (...types: string[]) => all.length > 0 && all.every((one) => types.includes(typeOf(one)));
  if (are('int') && all.every(({ value }) => value === (Number(value) | 0))) return 'i32';
  if (are('int', 'float')) return 'f64';
  const choices = all.find((one) => one.choices?.length)?.choices;
  if (choices && are('string'))
    return { type: 'enum', values: [...new Set([...choices, ...all.map(({ value }) => String(value ?? choices[0]))])] };
  if (are('bool')) return 'bool';
  if (are('color')) return 'color';
  if (are('object')) return 'entity';
  if (are('class')) return { type: 'struct', fields: fieldsFor(all.flatMap(membersOf), onMixed) };
  if (are('list')) return { type: 'list', of: fieldFor(all.flatMap(itemsOf), onMixed) };
  if (all.length > 0 && !are('string', 'file')) onMixed();
  return 'string';
}

/** `find` gives the entity of an object's number. */
export function valuesFor(
  properties: readonly TiledProperty[],
  fields: Fields,
  find: (id: number) => Json,
): JsonObject {
  return Object.fromEntries(properties.map((one) => [one.name, valueFor(one, expand(fields[one.name]!), find)]));
}

function valueFor(property: Typed, field: Field, find: (id: number) => Json): Json {
  const { value } = property;
  if (value === undefined || value === null) return defaultJson(field);
  if (field.type === 'struct') return valuesFor(membersOf(property), field.fields, find);
  if (field.type === 'list') return itemsOf(property).map((item) => valueFor(item, expand(field.of), find));
  if (field.type === 'entity') return Number(value) === 0 ? null : find(Number(value));
  if (field.type === 'color') return colorOf(String(value)) ?? '#00000000';
  if (field.type === 'bool') return value === true || value === 'true';
  if (field.type === 'string' || field.type === 'enum')
    return typeof value === 'string' ? value : JSON.stringify(value);
  return floatToJson(Number(value));
}

/** Tiled puts alpha first. */
export function colorOf(text: string): string | undefined {
  const [, alpha = '', rgb] = /^#?([\da-f]{2})?([\da-f]{6})$/.exec(text.toLowerCase()) ?? [];
  return rgb && `#${rgb}${alpha === 'ff' ? '' : alpha}`;
}
