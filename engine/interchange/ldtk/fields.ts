import { defaultJson } from '../../core/field-types.ts';
import { expand, type Field, type Fields, type FieldSpec, type ShowOptions } from '../../core/field.ts';
import { isRecord, type Json, type JsonObject, mapValues, own } from '../../core/json.ts';
import { canShow } from '../../core/show.ts';
import { misfit } from '../../project/check/check-fields.ts';
import type { Draft } from '../draft.ts';
import type { FieldDefinition, FieldValues, LdtkProject } from './format.ts';

const TYPES: Readonly<Record<string, FieldSpec>> = {
  Int: 'i32',
  Float: 'f64',
  Bool: 'bool',
  String: 'string',
  Multilines: 'string',
  FilePath: 'string',
  Color: 'color',
  EntityRef: 'entity',
  Point: { type: 'struct', fields: { cx: 'i32', cy: 'i32' } },
  Tile: { type: 'struct', fields: { tilesetUid: 'i32', x: 'i32', y: 'i32', w: 'i32', h: 'i32' } },
};

/** An enum has no null, so one that needs it gets this as its first value. No name in LDtk can look like it. */
const NO_VALUE = '(none)';

export interface FieldSetting {
  readonly draft: Draft;
  readonly defs: LdtkProject['defs'];
  /** Those that a reference may point at. */
  readonly ids: ReadonlySet<string>;
}

/** The custom fields of one LDtk definition, as a trait's. */
export class FieldSet {
  readonly fields: Fields;
  readonly defaults: JsonObject;

  /** `instances` are all that will be converted, so that no value falls outside its field. */
  constructor(
    private readonly owner: string,
    definitions: readonly FieldDefinition[],
    instances: readonly FieldValues[],
    private readonly setting: FieldSetting,
    /** The size of the cells that its points count. Without one, no field shows in the viewport. */
    private readonly grid?: number,
  ) {
    const byName = Object.fromEntries(definitions.map((definition) => [definition.identifier, definition]));
    this.fields = mapValues(byName, (definition, name) => {
      const values = instances.flatMap((given) => given.find((field) => field.__identifier === name)?.__value);
      return this.specOf(definition, values);
    });
    this.defaults = mapValues(byName, (definition, name) => defaultOf(definition, this.fields[name]!));
  }

  valuesOf(given: FieldValues): JsonObject {
    const values = given.flatMap(({ __identifier: name, __value: value }) => {
      const spec = own(this.fields, name);
      if (!spec) this.setting.draft.leftOut.add('Values of fields that have no definition', `${this.owner}.${name}`);
      return spec ? [[name, this.convert(value, expand(spec), `${this.owner}.${name}`)]] : [];
    });
    return Object.fromEntries(values);
  }

  private specOf(definition: FieldDefinition, values: readonly unknown[]): FieldSpec {
    const itemType = /^Array<(.*)>$/.exec(definition.__type)?.[1];
    const item = this.itemOf(itemType ?? definition.__type, definition, values);
    const spec: FieldSpec = itemType ? { type: 'list', of: item } : item;
    const { doc } = definition;
    const show = this.grid === undefined ? undefined : showFor(definition, spec, this.grid);
    return doc || show ? { ...expand(spec), ...(doc && { doc }), ...(show && { show }) } : spec;
  }

  private itemOf(
    type: string,
    { identifier, canBeNull, min, max }: FieldDefinition,
    values: readonly unknown[],
  ): FieldSpec {
    const { defs, draft } = this.setting;
    const enumName = /^(?:Local|Extern)Enum\.(.*)$/.exec(type)?.[1];
    if (enumName !== undefined) {
      const declared = [...defs.enums, ...defs.externalEnums].find((found) => found.identifier === enumName);
      const names = [
        ...(declared?.values.map(({ id }) => id) ?? []),
        ...values.filter((value) => typeof value === 'string'),
      ];
      const nullable = canBeNull || values.includes(null) || names.length === 0;
      return { type: 'enum', values: [...new Set(nullable ? [NO_VALUE, ...names] : names)] };
    }
    const spec = own(TYPES, type);
    if (!spec) draft.notes.add('Fields of an unknown type, kept as text', `${this.owner}.${identifier}`);
    if (spec !== 'i32' && spec !== 'f64') return spec ?? 'string';
    // A bound that the file's own values break would keep the project from running.
    const numbers = [...values, ...(canBeNull ? [0] : [])].filter((value) => value !== undefined).map(Number);
    const bounds = {
      ...(typeof min === 'number' && numbers.every((value) => value >= min) && { min }),
      ...(typeof max === 'number' && numbers.every((value) => value <= max) && { max }),
    };
    const wide = values.some((value) => typeof value === 'number' && misfit(spec, value)) ? 'f64' : spec;
    return Object.keys(bounds).length > 0 ? { type: wide, ...bounds } : wide;
  }

  private convert(value: unknown, field: Field, label: string): Json {
    const { draft, ids } = this.setting;
    if (value === null || value === undefined) {
      const readsAsNull = ['entity', 'enum', 'list', 'string'].includes(field.type);
      if (!readsAsNull) draft.notes.add('Fields whose null became zero, as only references can be null', label);
      return defaultJson(field);
    }
    if (field.type === 'list' && Array.isArray(value)) {
      return value.map((item) => this.convert(item, expand(field.of), label));
    }
    if (field.type === 'entity' && isRecord(value)) {
      if (ids.has(String(value.entityIid))) return String(value.entityIid);
      draft.leftOut.add('References to entities that are not in the files', label);
      return null;
    }
    if (field.type === 'string' && typeof value !== 'string') return JSON.stringify(value);
    const json =
      field.type === 'struct' && isRecord(value) ? mapValues(field.fields, (_, key) => value[key] ?? 0) : value;
    if (!misfit(field, json)) return (field.type === 'color' ? String(json).toLowerCase() : json) as Json;
    draft.leftOut.add('Values that do not fit their type', label);
    return defaultJson(field);
  }
}

function showFor({ editorDisplayMode: mode }: FieldDefinition, spec: FieldSpec, grid: number): Field['show'] {
  if (mode === 'ValueOnly' || mode === 'NameAndValue') return canShow(spec, 'label') ? 'label' : undefined;
  if (mode?.startsWith('Radius') && canShow(spec, 'radius'))
    return mode === 'RadiusGrid' ? { as: 'radius', grid } : 'radius';
  const as = (['point', 'path'] as const).find((kind) => mode?.startsWith('Point') && canShow(spec, kind));
  const closed: Partial<ShowOptions> = as === 'path' && mode === 'PointPathLoop' ? { closed: true } : {};
  return as && { as, space: 'corner', grid, ...closed };
}

function defaultOf({ defaultOverride }: FieldDefinition, spec: FieldSpec): Json {
  const field = expand(spec);
  const [stated] = defaultOverride?.params ?? [];
  const colorOf = (number: number) => `#${number.toString(16).padStart(6, '0')}`;
  const json = field.type === 'color' ? colorOf(Number(stated ?? 0)) : stated;
  const usable = json !== undefined && field.type !== 'entity' && !misfit(field, json);
  const value = usable ? (json as Json) : defaultJson(field);
  if (typeof value !== 'number' || (field.type !== 'i32' && field.type !== 'f64')) return value;
  return Math.min(Math.max(value, Number(field.min ?? value)), Number(field.max ?? value));
}
