// What decides how an entity is drawn, worked out once for each shared value of Mesh and Material.
import type { Material, Mesh } from '../../core/built-ins.ts';
import { pow } from '../../core/maths/powers.ts';
import type { ValuesOf } from '../../core/value-types.ts';
import { cached } from '../../core/cached.ts';
import type { Finish, Form } from './space-frame.ts';

export interface MeshLook {
  readonly key: string;
  readonly form: Form;
  /** What a shape that is 1 across is scaled by. */
  readonly size: readonly [number, number, number];
}

export interface MaterialLook {
  readonly key: string;
  readonly finish?: Finish;
  /** In linear light. */
  readonly color: readonly [number, number, number];
}

/** Capsules that are as alike as this are one mesh, stretched a little. */
const CAPSULE_STEP = 0.05;
const LONGEST_CAPSULE = 100;

export const meshLookOf = cached(({ width, height, depth, ...values }: ValuesOf<typeof Mesh>): MeshLook => {
  // A box stands in for a model that cannot be drawn.
  const rest = { ...values, model: { ...values.model }, shape: values.model.asset ? 'box' : values.shape };
  const ratio = Math.min(LONGEST_CAPSULE, Math.max(1, height / Math.max(width, depth) || 1));
  const form = { ...rest, length: rest.shape === 'capsule' ? Math.round(ratio / CAPSULE_STEP) * CAPSULE_STEP : 1 };
  // A plane with no height would have no normal.
  return { key: JSON.stringify(form), form, size: [width, rest.shape === 'plane' ? 1 : height, depth] };
});

export const NO_MATERIAL: MaterialLook = { key: '', color: [1, 1, 1] };

export const materialLookOf = cached(({ color, ...rest }: ValuesOf<typeof Material>): MaterialLook => {
  const finish = { ...rest, opacity: (rest.opacity * (color & 0xff)) / 0xff, textures: { ...rest.textures } };
  return { key: JSON.stringify(finish), finish, color: linearOf(color) };
});

/** `color` is 0xRRGGBBAA in sRGB. */
function linearOf(color: number): [number, number, number] {
  const channel = (shift: number) => {
    const value = ((color >>> shift) & 0xff) / 0xff;
    return value <= 0.04045 ? value / 12.92 : pow((value + 0.055) / 1.055, 2.4);
  };
  return [channel(24), channel(16), channel(8)];
}
