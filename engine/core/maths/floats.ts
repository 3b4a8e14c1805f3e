const float = new Float64Array([1]);
const words = new Int32Array(float.buffer);
/** Which of the two words is the high one depends on the processor. */
const HIGH = words[0] ? 0 : 1;

const POWERS_OF_TWO = new Float64Array(2046).map((_, index) => fromHighWord((index + 1) << 20));

/** The sign, the exponent and the first 20 bits of the fraction. */
export function highWord(x: number): number {
  float[0] = x;
  return words[HIGH]!;
}

export function fromHighWord(word: number): number {
  float[0] = 0;
  words[HIGH] = word;
  return float[0];
}

/** The first 21 bits of `x`. The product of two such numbers is exact. */
export function shortened(x: number): number {
  return fromHighWord(highWord(x));
}

/** `n` is a whole number from -1022 to 1023. */
export function twoTo(n: number): number {
  return POWERS_OF_TWO[n + 1022]!;
}

/** `x` times two to the `n`, for `n` up to 2044 either way. */
export function scaled(x: number, n: number): number {
  return x * POWERS_OF_TWO[(n >> 1) + 1022]! * POWERS_OF_TWO[((n + 1) >> 1) + 1022]!;
}

/** The whole part of the logarithm to base 2 of a finite `x` above zero. */
export function exponentOf(x: number): number {
  return x > 1e-300 ? (highWord(x) >> 20) - 1023 : (highWord(x * 2 ** 64) >> 20) - 1087;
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
