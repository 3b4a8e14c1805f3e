import { Quaternion } from 'three';

/** How a clip moves one property of one node. */
export interface ClipTrack {
  readonly times: Float32Array;
  /** For a cubic spline, each key has a tangent in, its value and a tangent out. */
  readonly values: Float32Array;
  readonly interpolation: 'LINEAR' | 'STEP' | 'CUBICSPLINE';
}

export type NodeTracks = Partial<Record<'translation' | 'rotation' | 'scale' | 'weights', ClipTrack>>;

export interface ModelClip {
  readonly seconds: number;
  /** By the node's index. */
  readonly tracks: ReadonlyMap<number, NodeTracks>;
}

/** Where in a clip that is `length` seconds long it is, `seconds` after its start. */
export function timeIn(length: number, seconds: number, loop: boolean): number {
  return loop && length > 0 ? seconds - Math.floor(seconds / length) * length : seconds;
}

/** The track's value at a time. Before its first key and after its last, it is theirs. */
export function valueAt({ times, values, interpolation }: ClipTrack, time: number, isRotation = false): number[] {
  const isCubic = interpolation === 'CUBICSPLINE';
  const stride = values.length / times.length;
  const width = isCubic ? stride / 3 : stride;
  const key = keyAt(times, time);
  const from = key * stride + (isCubic ? width : 0);
  const to = from + stride;
  const span = times[key + 1]! - times[key]!;
  const share = (time - times[key]!) / span;
  const value: number[] = [];
  for (let at = 0; at < width; at++) value.push(values[from + at]!);
  if (interpolation === 'STEP' || !(share > 0 && share < 1)) return value;
  if (isCubic) {
    const eased = share * share * (3 - 2 * share);
    const bow = span * share * (1 - share);
    const bend = (at: number) => bow * ((1 - share) * values[from + width + at]! - share * values[to - width + at]!);
    return value.map((start, at) => start + (values[to + at]! - start) * eased + bend(at));
  }
  if (!isRotation) return value.map((start, at) => start + (values[to + at]! - start) * share);
  Quaternion.slerpFlat(value, 0, value, 0, values as unknown as number[], to, share);
  return value;
}

/** The last key that is not later, or else the first. */
function keyAt(times: Float32Array, time: number): number {
  let low = 0;
  let high = times.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (times[middle]! <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}
