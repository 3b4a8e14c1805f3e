// Which of a game's fields make a pose in three dimensions, and how its rotation becomes that of a Transform3D.
import type { Path } from '../../core/errors.ts';
import { isNumeric } from '../../core/field-types.ts';
import { expand, type Field } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import { asin, atan2 } from '../../core/maths/inverse-trigonometry.ts';
import { cos, sin } from '../../core/maths/trigonometry.ts';
import { stepsOf } from '../field-paths.ts';
import type { Axes } from '../../protocol/world-shapes.ts';
import type { Named, TraitSpec } from '../../project/document.ts';

/** Each path starts with a trait's name. */
export interface PoseFields {
  readonly position: readonly Path[];
  /** Three angles, or the four numbers of a quaternion. A list has four paths, and is angles where the last leads nowhere. */
  readonly rotation: readonly Path[];
  /** A number for each axis, or the same one three times. */
  readonly scale: readonly Path[];
}

const ROTATION_NAMES = /^(quaternion|quat|rotation|rot|orientation)3?d?$/i;
const SCALE_NAMES = /^scale3?d?$/i;

/** Undefined unless the `axes` are among an x, a y and a z that stand together. */
export function poseFieldsOf(axes: Axes, traits: Named<TraitSpec>): PoseFields | undefined {
  const world: Field = {
    type: 'struct',
    fields: Object.fromEntries(
      Object.entries(traits).map(([name, { fields = {} }]) => [name, { type: 'struct', fields }]),
    ),
  };
  const holder = stepsOf(axes.x).slice(0, -1);
  const position = vectorAt(world, holder).slice(0, 3);
  if (position.length < 3) return undefined;
  // The nearest wins: what lies beside the position, and then a trait of its own.
  const around = holder.map((_step, up) => holder.slice(0, holder.length - up)).concat([[]]);
  const named = (pattern: RegExp) =>
    around.flatMap((steps) =>
      membersOf(fieldAt(world, steps))
        .filter((name) => pattern.test(name.split('.').at(-1)!))
        .map((name) => [...steps, name]),
    );
  const rotations = named(ROTATION_NAMES).map((steps) => vectorAt(world, steps));
  const scales = named(SCALE_NAMES).map((steps) => scaleAt(world, steps));
  const isWhole = (paths: readonly Path[]) => paths.length >= 3;
  return { position, rotation: rotations.find(isWhole) ?? [], scale: scales.find(isWhole)?.slice(0, 3) ?? [] };
}

const membersOf = (field: Field | undefined) => (field?.type === 'struct' ? Object.keys(field.fields) : []);

function fieldAt(field: Field | undefined, steps: Path): Field | undefined {
  return steps.reduce<Field | undefined>((holder, step) => {
    const member = holder?.type === 'struct' ? own(holder.fields, String(step)) : undefined;
    return member && expand(member);
  }, field);
}

/** The paths to as many of x, y, z and w as there are, in that order. */
function vectorAt(world: Field, steps: Path): Path[] {
  const field = fieldAt(world, steps);
  if (field?.type === 'list') return isNumeric(field.of) ? [0, 1, 2, 3].map((index) => [...steps, index]) : [];
  const paths: Path[] = [];
  for (const axis of 'xyzw') {
    const name = membersOf(field).find((each) => each.toLowerCase() === axis);
    if (name === undefined || !isNumeric(fieldAt(field, [name])!)) break;
    paths.push([...steps, name]);
  }
  return paths;
}

function scaleAt(world: Field, steps: Path): Path[] {
  const field = fieldAt(world, steps)!;
  const [only, ...others] = membersOf(field);
  if (only !== undefined && others.length === 0) return scaleAt(world, [...steps, only]);
  return isNumeric(field) ? [steps, steps, steps] : vectorAt(world, steps);
}

/** The paths in the order of the numbers that `writePose` takes. A place that no field fills is empty. */
export function pathsOf({ position, rotation, scale }: PoseFields): (Path | undefined)[] {
  return [...position, rotation[0], rotation[1], rotation[2], rotation[3], scale[0], scale[1], scale[2]];
}

/** Writes at `at` the nine numbers of a Transform3D. What an entity lacks of a rotation or a scale is NaN in `numbers`. */
export function writePose(poses: Float32Array, at: number, numbers: Float64Array): void {
  for (let axis = 0; axis < 3; axis++) {
    poses[at + axis] = numbers[axis]!;
    poses[at + 3 + axis] = 0;
    poses[at + 6 + axis] = Number.isNaN(numbers[7 + axis]) ? 1 : numbers[7 + axis]!;
  }
  const x = numbers[3]!;
  const y = numbers[4]!;
  const z = numbers[5]!;
  const w = numbers[6]!;
  if (!Number.isFinite(x + y + z) || (x === 0 && y === 0 && z === 0)) return;
  if (Number.isNaN(w)) writeAngles(poses, at + 3, x, y, z);
  else writeQuaternion(poses, at + 3, x, y, z, w);
}

/** A game's angles are taken in the order of three.js and Flecs: about x, then its own y, then its own z. */
function writeAngles(poses: Float32Array, at: number, aboutX: number, aboutY: number, aboutZ: number): void {
  const cx = cos(aboutX / 2);
  const cy = cos(aboutY / 2);
  const cz = cos(aboutZ / 2);
  const sx = sin(aboutX / 2);
  const sy = sin(aboutY / 2);
  const sz = sin(aboutZ / 2);
  const x = sx * cy * cz + cx * sy * sz;
  const y = cx * sy * cz - sx * cy * sz;
  const z = cx * cy * sz + sx * sy * cz;
  writeQuaternion(poses, at, x, y, z, cx * cy * cz - sx * sy * sz);
}

/** Nearer than this to straight up or down, yaw and roll are one turn. */
const UPRIGHT = 1 - 1e-9;

/** It need not be 1 long. */
function writeQuaternion(poses: Float32Array, at: number, x: number, y: number, z: number, w: number): void {
  const twice = 2 / (x * x + y * y + z * z + w * w);
  const sine = Math.max(-1, Math.min(1, twice * (w * x - y * z)));
  poses[at] = asin(sine);
  if (Math.abs(sine) > UPRIGHT) {
    poses[at + 1] = atan2(twice * (w * y - x * z), 1 - twice * (y * y + z * z));
    return;
  }
  poses[at + 1] = atan2(twice * (x * z + w * y), 1 - twice * (x * x + y * y));
  poses[at + 2] = atan2(twice * (x * y + w * z), 1 - twice * (x * x + z * z));
}
