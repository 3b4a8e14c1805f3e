import type { Limits } from './codec.ts';
import type { Path } from './errors.ts';
import { own } from './json.ts';
import type { SIMPLE_CODECS } from './simple-types.ts';

export type SimpleCodecs = typeof SIMPLE_CODECS;
/** The types that need nothing but their name. */
export type SimpleType = keyof SimpleCodecs;
export type NumberType = { [T in SimpleType]: SimpleCodecs[T] extends { limits: Limits } ? T : never }[SimpleType];

export type ShowKind = 'radius' | 'point' | 'path' | 'label';

/** How a field shows in the editor's viewport. */
export interface ShowOptions {
  readonly as: ShowKind;
  /**
   * What points are relative to: the entity, unless given. `corner` is the top left of the parent's Appearance, from which a
   * level counts its cells. A radius is measured in the world.
   */
  readonly space?: 'entity' | 'parent' | 'corner' | 'world';
  /** A path's last point leads back to its first. */
  readonly closed?: boolean;
  /** The value counts cells of this size, and a point stands in the middle of its cell. */
  readonly grid?: number;
}

interface Described {
  /** Written as in a project file, or as in a script. */
  readonly default?: unknown;
  readonly doc?: string;
  /** A project's file may hold anything here, so read it with `showOf`. */
  readonly show?: ShowKind | ShowOptions;
}

export interface NumberField extends Described {
  readonly type: NumberType;
  readonly min?: number | string;
  readonly max?: number | string;
  readonly step?: number | string;
}

export interface PlainField extends Described {
  readonly type: Exclude<SimpleType, NumberType>;
}

export interface EnumField extends Described {
  readonly type: 'enum';
  readonly values: readonly string[];
}

export interface ListField extends Described {
  readonly type: 'list';
  readonly of: FieldSpec;
}

export interface StructField extends Described {
  readonly type: 'struct';
  readonly fields: Fields;
}

/** A field in its object form. */
export type Field = NumberField | PlainField | EnumField | ListField | StructField;
export type FieldType = Field['type'];
/** A field as it may be written: a type's name, or the object form. */
export type FieldSpec = SimpleType | Field;
export type Fields = Readonly<Record<string, FieldSpec>>;

export function expand(spec: FieldSpec): Field {
  return typeof spec === 'string' ? { type: spec } : spec;
}

/** A field that has nothing but a type is written as that type's name. */
export function compact(field: Field): FieldSpec {
  return Object.keys(field).length === 1 ? (field.type as FieldSpec) : field;
}

/** A trait's or resource's fields as one field, so that its values convert like any other. */
export function structOf(fields: Fields): StructField {
  return { type: 'struct', fields };
}

/** The field that steps lead to: a name goes into a struct, and a number into a list. */
export function fieldInside(spec: FieldSpec | undefined, [step, ...rest]: Path): Field | undefined {
  const field = spec && expand(spec);
  if (step === undefined) return field;
  if (field?.type === 'struct') return fieldInside(own(field.fields, String(step)), rest);
  return field?.type === 'list' && typeof step === 'number' ? fieldInside(field.of, rest) : undefined;
}

/** The ways to all fields that are no struct. */
export function leafFields(spec: FieldSpec, steps: Path = []): { steps: Path; field: Field }[] {
  const field = expand(spec);
  if (field.type !== 'struct') return [{ steps, field }];
  return Object.entries(field.fields).flatMap(([name, member]) => leafFields(member, [...steps, name]));
}
