import { expOfSum, LN2_HEAD, LN2_TAIL } from './exponentials.ts';
import { productError, scaled, sumError } from './floats.ts';
import { halvingsOf } from './logarithms.ts';

/** Up to this many doublings, which pass both ends of the range, a whole power is found by multiplying. */
const MOST_DOUBLINGS = 1400;

export function pow(base: number, exponent: number): number {
  const x = +base;
  const y = +exponent;
  if (y === 2) return x * x;
  const staysInRange = y > 0 && y <= 8 && x > 1e-30 && x < 1e30;
  return staysInRange && Math.floor(y) === y ? wholePower(x, y) : signedPower(x, y);
}

function signedPower(x: number, y: number): number {
  if (y === 0) return 1;
  const size = Math.abs(x);
  const isWhole = Math.floor(y) === y;
  const sign = isWhole && (x || 1 / x) < 0 && Math.floor(y / 2) * 2 < y && y < Infinity ? -1 : 1;
  if (size === 0 || size === Infinity || Math.abs(y) > 1e20) {
    const growth = Math.sign(size - 1) * y;
    if (growth === 0) return 1;
    return sign * (growth < 0 ? 0 : growth * Infinity);
  }
  if (!(isWhole ? size > 0 : x > 0)) return NaN;
  if (y === 0.5) return Math.sqrt(x);
  const halvings = halvingsOf(size);
  const near = scaled(size, -halvings);
  const canMultiply = isWhole && Math.abs(y) * (Math.abs(halvings) || 1) <= MOST_DOUBLINGS;
  return sign * (canMultiply ? scaled(wholePower(near, y), halvings * y) : realPower(near, halvings, y));
}

/** Squares and multiplies with twice the usual precision, so that the result is rounded only once. */
function wholePower(x: number, n: number): number {
  const count = Math.abs(n);
  let head = x;
  let tail = 0;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    tail = productError(head, head) + 2 * head * tail;
    head *= head;
    if ((count >> bit) & 1) {
      tail = productError(head, x) + tail * x;
      head *= x;
    }
  }
  if (n > 0) return head + tail;
  const inverse = 1 / head;
  return inverse + inverse * (1 - inverse * head - productError(inverse, head) - inverse * tail);
}

/**
 * exp(y ln x), where x is `near` times two to the `halvings`. ln(near) is 2 (s + s³/3 + s⁵/5 ...) for
 * s = (near - 1) / (near + 1), and its first two terms are kept with twice the usual precision.
 */
function realPower(near: number, halvings: number, y: number): number {
  const below = near + 1;
  const s = (near - 1) / below;
  const sTail = (near - 1 - s * below - productError(s, below) - s * sumError(near, 1)) / below;
  const z = s * s;
  const cube = z * s;
  const third = cube / 3;
  const thirdTail = (cube - 2 * third - third + productError(z, s) + productError(s, s) * s) / 3;
  const high = 1 / 15 + z * (1 / 17 + z * (1 / 19 + z * (1 / 21 + z * (1 / 23 + z / 25))));
  const others = cube * z * (1 / 5 + z * (1 / 7 + z * (1 / 9 + z * (1 / 11 + z * (1 / 13 + z * high)))));
  const fraction = 2 * (s + third);
  const whole = halvings * LN2_HEAD;
  const large = whole + fraction;
  const small =
    2 * (sumError(s, third) + sTail / (1 - z) + thirdTail + others) + sumError(whole, fraction) + halvings * LN2_TAIL;
  const log = large + small;
  return expOfSum(y * log, productError(y, log) + y * sumError(large, small));
}
