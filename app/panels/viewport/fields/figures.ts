import type { Path } from '../../../../engine/core/errors.ts';
import { isBigInt, limitsOf } from '../../../../engine/core/field-types.ts';
import {
  expand,
  type Field,
  type FieldSpec,
  type NumberField,
  type ShowOptions,
  type StructField,
} from '../../../../engine/core/field.ts';
import { isRecord, type Json, type JsonObject, own } from '../../../../engine/core/json.ts';
import { composed, ORIGIN, type Pose } from '../../../../engine/core/pose.ts';
import { axesOf, showOf } from '../../../../engine/core/show.ts';
import type { Point } from '../../../../engine/frame/frame.ts';
import { poseIn, rounded } from '../../../../engine/frame/pose-changes.ts';
import type { ShownField } from '../../../../engine/frame/shown.ts';

/** One radius, point or path of an entity. */
export interface FieldFigure {
  readonly of: ShownField;
  /** From the trait's field down to `field`. */
  readonly steps: Path;
  readonly field: Field;
  readonly value: Json;
  readonly show: ShowOptions;
}

/** Those in a field, which may hold them in its structs and lists. */
export function figuresOf(of: ShownField, spec = of.spec, value = of.value, steps: Path = []): FieldFigure[] {
  const field = expand(spec);
  const show = showOf(field);
  if (show && show.as !== 'label') return [{ of, steps, field, value, show }];
  if (field.type === 'list' && Array.isArray(value))
    return value.flatMap((item: Json, index) => figuresOf(of, field.of, item, [...steps, index]));
  if (field.type !== 'struct' || !isRecord(value)) return [];
  return Object.entries(field.fields).flatMap(([name, member]) =>
    figuresOf(of, member, own(value, name) as Json, [...steps, name]),
  );
}

/** In units of the world. */
export function radiusOf({ value, show }: FieldFigure): number {
  return Number(value) * (show.grid ?? 1);
}

/** A path's points, or a point by itself, as they are written. */
export function itemsOf({ value, show }: FieldFigure): readonly JsonObject[] {
  const items: unknown = show.as === 'path' ? value : [value];
  return Array.isArray(items) ? (items.filter(isRecord) as JsonObject[]) : [];
}

function spaceOf({ of, show }: FieldFigure): Pose {
  return { entity: of.pose, parent: of.parent, corner: of.corner, world: ORIGIN }[show.space ?? 'entity'];
}

export const structOfPoint = ({ field }: FieldFigure) =>
  (field.type === 'list' ? expand(field.of) : field) as StructField;

/** In the world. */
export function pointsOf(figure: FieldFigure): Point[] {
  const { grid } = figure.show;
  const [x, y] = axesOf(structOfPoint(figure))!;
  const space = spaceOf(figure);
  const units = (value: Json | undefined) => (grid ? (Number(value) + 0.5) * grid : Number(value));
  return itemsOf(figure).map((item) => composed(space, { ...ORIGIN, x: units(item[x]), y: units(item[y]) }));
}

/** The two numbers that put a point of the figure as near to a point of the world as its fields allow. */
export function pointValues(figure: FieldFigure, at: Point): JsonObject {
  const { grid } = figure.show;
  const struct = structOfPoint(figure);
  const [x, y] = axesOf(struct)!;
  const space = spaceOf(figure);
  const local = poseIn(space, { ...ORIGIN, ...at });
  const scale = Math.max(Math.abs(space.scaleX), Math.abs(space.scaleY), 1);
  const fit = (name: string, units: number) =>
    fitted(struct.fields[name]!, grid ? Math.floor(units / grid) : rounded(units, 3 + Math.ceil(Math.log10(scale))));
  return { [x]: fit(x, local.x), [y]: fit(y, local.y) };
}

export function radiusValue({ field, show }: FieldFigure, units: number): Json {
  return fitted(field, rounded(units / (show.grid ?? 1), 3));
}

/** The nearest number that a field's type, `min` and `max` allow, as a file writes it. */
export function fitted(spec: FieldSpec, wanted: number): Json {
  const { whole, least, most } = limitsOf(spec)!;
  const { min, max } = expand(spec) as NumberField;
  const bounds = (...given: unknown[]) => given.map(Number).filter((bound) => !Number.isNaN(bound));
  const low = Math.max(...bounds(least, min));
  const high = Math.min(...bounds(most, max));
  if (!whole) return Math.min(high, Math.max(low, wanted));
  const value = Math.min(Math.floor(high), Math.max(Math.ceil(low), Math.round(wanted))) || 0;
  return isBigInt(spec) ? String(BigInt(value)) : value;
}

/**
 * The trait's values that give the figure a new value. Structs name only the member that changes, so that the others stay
 * inherited, but a list is written whole.
 */
export function valuesWith({ of, steps }: FieldFigure, value: Json): JsonObject {
  function put(held: Json | undefined, [step, ...rest]: Path, whole: boolean): Json {
    if (typeof step === 'number') {
      const list = held as readonly Json[];
      return list.with(step, put(list[step], rest, true));
    }
    const others = whole && isRecord(held) ? held : {};
    if (step === undefined) return isRecord(value) ? { ...others, ...value } : value;
    return { ...others, [step]: put(own(held as JsonObject, step), rest, whole) };
  }
  return { [of.field]: put(of.value, steps, false) };
}
