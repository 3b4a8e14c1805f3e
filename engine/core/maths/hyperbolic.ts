import { exp, expm1 } from './exponentials.ts';
import { log, log1p } from './logarithms.ts';

/** Beyond this, exp(-x) is lost beside exp(x). */
const ONE_SIDED = 22;
/** Below this each odd function here is its argument, and above its inverse, 1 is lost beside a square. */
const TINY = 1 / 0x10000000;

export function sinh(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size >= ONE_SIDED) return Math.sign(x) * halfExp(size);
  const grown = expm1(size);
  const twice = size < 1 ? 2 * grown - (grown * grown) / (grown + 1) : grown + grown / (grown + 1);
  return (Math.sign(x) * twice) / 2;
}

export function cosh(value: number): number {
  const size = Math.abs(value);
  if (size >= ONE_SIDED) return halfExp(size);
  if (size < Math.LN2 / 2) {
    const grown = expm1(size);
    return 1 + (grown * grown) / (2 * (1 + grown));
  }
  const whole = exp(size);
  return whole / 2 + 0.5 / whole;
}

/** exp(x) / 2, also where exp(x) itself is too large. */
function halfExp(x: number): number {
  const whole = exp(x);
  return whole < Infinity ? whole / 2 : (exp(x / 2) / 2) * exp(x / 2);
}

export function tanh(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size >= 1) return Math.sign(x) * (1 - 2 / (expm1(2 * size) + 2));
  const shrunk = expm1(-2 * size);
  return (Math.sign(x) * -shrunk) / (shrunk + 2);
}

export function asinh(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (size < TINY) return x;
  if (size > 1 / TINY) return Math.sign(x) * (log(size) + Math.LN2);
  const root = Math.sqrt(x * x + 1);
  return Math.sign(x) * (size > 2 ? log(2 * size + 1 / (root + size)) : log1p(size + (x * x) / (1 + root)));
}

export function acosh(value: number): number {
  const x = +value;
  if (x < 1) return NaN;
  if (x > 1 / TINY) return log(x) + Math.LN2;
  if (x > 2) return log(2 * x - 1 / (x + Math.sqrt(x * x - 1)));
  const over = x - 1;
  return log1p(over + Math.sqrt(2 * over + over * over));
}

export function atanh(value: number): number {
  const x = +value;
  const size = Math.abs(x);
  if (size < TINY) return x;
  const twice = 2 * size;
  return (Math.sign(x) * log1p(size < 0.5 ? twice + (twice * size) / (1 - size) : twice / (1 - size))) / 2;
}
