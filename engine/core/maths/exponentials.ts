import { scaled, sumError, twoTo } from './floats.ts';

/** ln 2 in two parts. The first is short, so that its multiples are exact. */
export const LN2_HEAD = 0.6931471803691238;
export const LN2_TAIL = 1.9082149292705877e-10;

export function exp(value: number): number {
  const x = +value;
  if (x === 1) return Math.E;
  if (Math.abs(x) > 746) return x > 0 ? Infinity : 0;
  const doublings = Math.floor(x * Math.LOG2E + 0.5);
  const head = x - doublings * LN2_HEAD;
  const tail = doublings * LN2_TAIL;
  return scaled(1 - (tail - curveOf(head - tail) - head), doublings);
}

/** e to the power `x + small`, so close that a result which a number can hold is exact. */
export function expOfSum(x: number, small: number): number {
  if (Math.abs(x) > 746) return exp(x);
  const doublings = Math.floor(x * Math.LOG2E + 0.5);
  const head = x - doublings * LN2_HEAD;
  const tail = small - doublings * LN2_TAIL;
  const r = head + tail;
  return scaled(1 + r + (sumError(1, r) + sumError(head, tail) * (1 + r) + curveOf(r)), doublings);
}

/** exp(x) - 1 - x, for x within ln 2 / 2 of zero. */
function curveOf(x: number): number {
  const z = x * x;
  const high = 6.613756321437934e-5 + z * (-1.6533902205465252e-6 + z * 4.1381367970572385e-8);
  const part = x - z * (0.16666666666666602 + z * (-0.0027777777777015593 + z * high));
  return (x * part) / (2 - part);
}

export function expm1(value: number): number {
  const given = +value;
  if (Math.abs(given) > 709) return exp(given) - 1;
  if (!(Math.abs(given) > 0)) return given;
  const doublings = Math.floor(given * Math.LOG2E + 0.5);
  const head = given - doublings * LN2_HEAD;
  const x = head - doublings * LN2_TAIL;
  const tail = head - x - doublings * LN2_TAIL;
  const z = x * (x / 2);
  const high = -7.93650757867488e-5 + z * (4.008217827329362e-6 + z * -2.0109921818362437e-7);
  const series = 1 + z * (-0.03333333333333313 + z * (0.0015873015872548146 + z * high));
  const part = 3 - series * (x / 2);
  // exp(x) is 1 + x - excess. Each range adds the terms in the order that loses least.
  const excess = x * (z * ((series - part) / (6 - x * part)) - tail) - tail - z;
  if (doublings === 0) return x - excess;
  if (doublings === -1) return (x - excess) / 2 - 0.5;
  if (doublings === 1) return x < -0.25 ? 2 * (x + 0.5 - excess) : 1 + 2 * (x - excess);
  if (doublings < 0 || doublings > 56) return scaled(1 + (x - excess), doublings) - 1;
  const one = twoTo(-doublings);
  return (doublings < 20 ? 1 - one + (x - excess) : x - (excess + one) + 1) / one;
}
