import { exp, expm1 } from './exponentials.ts';
import { acosh, asinh, atanh, cosh, sinh, tanh } from './hyperbolic.ts';
import { acos, asin, atan, atan2 } from './inverse-trigonometry.ts';
import { log, log10, log1p, log2 } from './logarithms.ts';
import { pow } from './powers.ts';
import { cbrt, hypot } from './roots.ts';
import { cos, sin, tan } from './trigonometry.ts';

/** Which maths a program's scripts are given. `native` is for recordings that were made before there was a choice. */
export type Maths = 'portable' | 'native';

export type MathFunctions = Omit<Math, 'random' | typeof Symbol.toStringTag>;

/** The members of this JavaScript engine's own `Math`, but for `random`. */
export const NATIVE_MATH = Object.fromEntries(
  Object.getOwnPropertyNames(Math)
    .filter((name) => name !== 'random')
    .map((name) => [name, Math[name as keyof Math]]),
) as MathFunctions;

/**
 * `Math` with the same results in every JavaScript engine. ECMAScript leaves the last bits of these functions open, so
 * they are built from the operations that it fixes, `sqrt` among them. Most follow the methods and coefficients that
 * Sun published with fdlibm, as Node 20 does. Saved recordings depend on every bit: not even the order of a sum may change.
 */
export const PORTABLE_MATH: MathFunctions = Object.freeze({
  ...NATIVE_MATH,
  sin,
  cos,
  tan,
  asin,
  acos,
  atan,
  atan2,
  sinh,
  cosh,
  tanh,
  asinh,
  acosh,
  atanh,
  exp,
  expm1,
  log,
  log1p,
  log2,
  log10,
  pow,
  cbrt,
  hypot,
});
