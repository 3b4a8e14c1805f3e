import type { AnyTrait } from '../core/definitions.ts';
import { type Path, UsageError } from '../core/errors.ts';
import { isFloat, isNumeric } from '../core/field-types.ts';
import { expand, type Field } from '../core/field.ts';
import type { Json, JsonObject } from '../core/json.ts';
import type { Registry } from '../core/storage/registry.ts';
import { type FieldPath, resolvePath } from '../debug/query/field-path.ts';
import { parsePath } from '../debug/query/parse.ts';
import { pathText } from '../debug/query/tokens.ts';
import type { Placing } from '../frame/placing.ts';
import { blankPoses, offsetOf, X, Y } from '../frame/poses.ts';
import { spreadOf } from '../frame/space/markers.ts';
import type { Named, TraitSpec } from '../project/document.ts';
import type { Axes } from '../protocol/world-shapes.ts';
import type { Storage } from '../core/storage/storage.ts';
import type { Table } from '../core/storage/table.ts';
import { orFault } from '../host/answers/answer-types.ts';
import { colorFor } from '../interchange/looks.ts';

const PLACE_NAMES = [/^(position|pos)$/i, /position|location|translation|transform|coord|^pos/i];
const MOTION_NAMES = /vel|speed|accel|force|dir|scale|size|rot|target/i;

/** The pair of fields that are most likely a position: an `x` and a `y`, or the start of a list, under a fitting name. */
export function guessAxes(traits: Named<TraitSpec>): Axes | null {
  const pairs = Object.entries(traits).flatMap(([name, { fields = {} }]) =>
    pairsIn({ type: 'struct', fields }, [name]),
  );
  const rank = ([x]: readonly Path[]) => {
    // The module in a name such as `level.Position` says nothing.
    const names = x!.slice(0, -1).map((step) => String(step).split('.').at(-1)!);
    const fit = PLACE_NAMES.findIndex((pattern) => names.some((name) => pattern.test(name)));
    if (names.some((name) => MOTION_NAMES.test(name))) return Infinity;
    return fit >= 0 ? fit : typeof x!.at(-1) === 'number' ? Infinity : PLACE_NAMES.length;
  };
  const [best] = pairs.filter((pair) => rank(pair) < Infinity).sort((a, b) => rank(a) - rank(b));
  return best ? { x: pathText(best[0]), y: pathText(best[1]) } : null;
}

function pairsIn(field: Field, steps: Path): [Path, Path][] {
  const pair = (x: string | number, y: string | number): [Path, Path] => [steps.concat(x), steps.concat(y)];
  if (field.type === 'list') return isNumeric(field.of) ? [pair(0, 1)] : [];
  if (field.type !== 'struct') return [];
  const members = Object.entries(field.fields).map(([name, spec]) => [name, expand(spec)] as const);
  const [x, y] = ['x', 'y'].map((axis) =>
    members.find(([name, each]) => name.toLowerCase() === axis && isNumeric(each)),
  );
  return [...(x && y ? [pair(x[0], y[0])] : []), ...members.flatMap(([name, each]) => pairsIn(each, [...steps, name]))];
}

/** How many entities of each table tell how the world lies. */
const SAMPLE = 200;
/** A world lies in x and z if it is so many times as deep as it is high. */
const FLATNESS = 3;

/** `axes`, or with z in place of y where the world is flat that way. Undefined while its entities do not tell. */
export function planeOf(axes: Axes, { registry, tables }: Storage): Axes | undefined {
  const resolve = (path: string) => resolvePath(registry, parsePath(path));
  const y = resolve(axes.y);
  const depth = pathText([y.subject.name, ...y.steps.slice(0, -1), { y: 'z', Y: 'Z', 1: 2 }[y.steps.at(-1)!] ?? 'z']);
  const z = orFault(() => resolve(depth)).value;
  if (!z || !isNumeric(z.field)) return axes;
  const [high, deep] = [y, z].map(({ read }) => {
    const values = tables.list.flatMap((table) => {
      const block = table.block(y.subject as AnyTrait);
      return block ? Array.from({ length: Math.min(SAMPLE, table.count) }, (_, row) => Number(read(block, row))) : [];
    });
    return spreadOf(values);
  }) as [number, number];
  if (high === 0 && deep === 0) return undefined;
  return deep > FLATNESS * high ? { x: axes.x, y: depth } : axes;
}

/** For each world, its kinds in the order in which they were first drawn. */
const kinds = new WeakMap<Registry, Map<string, number>>();

/** An entity's kind is its first tag, or with none all that it has. */
export function colorOfKind(registry: Registry, { records }: Table): number {
  const traits = records.map(({ trait }) => trait);
  const tag = traits.find(({ layout }) => layout.leaves.length === 0);
  const kind = tag?.name ?? String(traits.map(({ name }) => name).sort());
  const known = kinds.get(registry) ?? new Map<string, number>();
  kinds.set(registry, known.set(kind, known.get(kind) ?? known.size));
  return parseInt(`${colorFor(known.get(kind)! + 6).slice(1)}ff`, 16);
}

/** Throws unless both are numbers of one trait. */
export function placingBy(axes: Axes, registry: Registry): Placing {
  const [x, y] = [axes.x, axes.y].map((path) => resolvePath(registry, parsePath(path))) as [FieldPath, FieldPath];
  const trait = x.subject as AnyTrait;
  if (trait.kind !== 'trait' || y.subject !== trait || !isNumeric(x.field) || !isNumeric(y.field))
    throw new UsageError(`${axes.x} and ${axes.y} cannot be a position, which takes two numbers of one trait.`);
  return {
    trait,
    // A game's unit may be a pixel or a mile.
    markerSize: 0,
    markerColor: (table) => colorOfKind(registry, table),
    localPoses(world, spare) {
      const poses = blankPoses(world, spare);
      for (const table of world.state.storage.tables.list) {
        const block = table.block(trait);
        for (let row = 0; block && row < table.count; row++) {
          const at = offsetOf(table.entities[row]!);
          poses[at + X] = Number(x.read(block, row));
          poses[at + Y] = Number(y.read(block, row));
        }
      }
      return poses;
    },
    edit(world, entity, pose) {
      if (pose.x === undefined && pose.y === undefined)
        throw new UsageError(`${trait.name} gives only a position, so the viewport cannot turn or scale it.`);
      const { storage } = world.state;
      const now = trait.layout.codec.toJson(storage.read(entity, trait), storage.labels);
      return { trait: trait.name, values: valuesFor(pose, { x, y }, now) };
    },
  };
}

/** Where the two numbers of a position lie in their trait. */
export type AxisFields = Readonly<Record<keyof Axes, AxisField>>;
export type AxisField = Pick<FieldPath, 'steps' | 'field'>;

/** The trait's values that put an entity at `pose`. An integer gets the nearest. */
export function valuesFor(
  pose: JsonObject,
  fields: AxisFields & { readonly z?: AxisField },
  now: Json | undefined,
): JsonObject {
  const put = (values: Json, axis: keyof typeof fields) => {
    if (!fields[axis]) return values;
    const { steps, field } = fields[axis];
    const to = pose[axis];
    return to === undefined ? values : withValue(values, steps, isFloat(field) ? to : Math.round(Number(to)), now);
  };
  return put(put(put({}, 'x'), 'y'), 'z') as JsonObject;
}

/** `values` with one more. A list is set whole, so its other items are taken from `now`. */
function withValue(values: Json | undefined, [step, ...rest]: Path, value: Json, now: Json | undefined): Json {
  if (step === undefined) return value;
  const inside = (holder: Json | undefined) => (holder as Readonly<Record<string, Json>> | undefined)?.[step];
  const member = withValue(inside(values), rest, value, inside(now));
  if (typeof step === 'string') return { ...(values as JsonObject), [step]: member };
  return Object.assign([...((values ?? now) as readonly Json[])], { [step]: member });
}
