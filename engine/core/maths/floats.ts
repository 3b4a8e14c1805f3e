const bits = new DataView(new ArrayBuffer(8));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  bits.setFloat64(0, x);
  return bits.getInt32(0);
}

export function fromHighWord(word: number): number {
  bits.setInt32(0, word);
  bits.setInt32(4, 0);
  return bits.getFloat64(0);
}

/** The first 21 bits of `x`. The product of two such numbers is exact. */
export function shortened(x: number): number {
  return fromHighWord(highWord(x));
}

/** `n` is a whole number from -1022 to 1023. */
export function twoTo(n: number): number {
  return fromHighWord((n + 1023) << 20);
}

/** `x` times two to the `n`, for `n` up to 2044 either way. */
export function scaled(x: number, n: number): number {
  return x * twoTo(n >> 1) * twoTo(n - (n >> 1));
}

/** The whole part of the logarithm to base 2 of a finite `x` above zero. */
export function exponentOf(x: number): number {
  const stored = highWord(x) >> 20;
  return stored ? stored - 1023 : exponentOf(x * twoTo(54)) - 54;
}

/** What rounding takes from `a * b`, exactly (Dekker, 1971). Neither may be near the ends of the range. */
export function productError(a: number, b: number): number {
  const aHead = a * 134217729 - (a * 134217729 - a);
  const bHead = b * 134217729 - (b * 134217729 - b);
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - a * b + aHead * bTail + aTail * bHead + aTail * bTail;
}

/** What rounding takes from `a + b`, exactly (Knuth). */
export function sumError(a: number, b: number): number {
  const bPart = a + b - a;
  return a - (a + b - bPart) + (b - bPart);
}
