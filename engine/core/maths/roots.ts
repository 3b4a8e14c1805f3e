import { fromHighWord, highWord, twoTo } from './floats.ts';

/** Kahan's method: a guess from the exponent, a polynomial that makes it good to 23 bits, and one step of Halley's. */
export function cbrt(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (!(size > 0 && size < Infinity)) return x;
  if (size < 1e-300) return cbrt(x * twoTo(300)) / twoTo(100);
  const guess = fromHighWord(highWord(size) / 3 + 715094163);
  const r = guess * guess * (guess / size);
  const low = 1.87595182427177 + r * (-1.8849797954337717 + r * 1.6214297201053545);
  const better = guess * (low + r * r * r * (-0.758397934778766 + r * 0.14599619288661245));
  // Rounded up to 23 bits, its square is exact.
  const step = twoTo((highWord(better) >> 20) - 1045);
  const root = (Math.floor(better / step) + 2) * step;
  const quotient = size / (root * root);
  return Math.sign(x) * (root + root * ((quotient - root) / (2 * root + quotient)));
}

/** Each side is divided by the longest, so that no square leaves the range. */
export function hypot(...sides: number[]): number {
  if (sides.length !== 2) return lengthOf(...sides);
  const a = Math.abs(sides[0]!);
  const b = Math.abs(sides[1]!);
  const longest = Math.max(a, b);
  const ratio = Math.min(a, b) / longest;
  return ratio >= 0 ? Math.sqrt(1 + ratio * ratio) * longest : lengthOf(a, b);
}

function lengthOf(...sides: number[]): number {
  let longest = 0;
  for (let at = 0; at < sides.length; at++) {
    const side = Math.abs(sides[at]!);
    sides[at] = side;
    if (side > longest) longest = side;
  }
  if (longest === Infinity) return longest;
  let sum = 0;
  let excess = 0;
  for (let at = 0; at < sides.length; at++) {
    const ratio = sides[at]! / (longest || 1);
    const term = ratio * ratio - excess;
    excess = sum + term - sum - term;
    sum += term;
  }
  return Math.sqrt(sum) * longest;
}
