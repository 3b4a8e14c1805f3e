import { isBigInt, isFloat, isNumeric, limitsOf } from '../core/field-types.ts';
import { roundStep } from './plot/scales.ts';
import { tidy } from './scale.ts';
import type { VariedTarget } from './targets.ts';
import type { VariedValues } from './values.ts';

const STEPS = 10;

/** Values to start with: every one of a switch or an enum, and for a number round steps from about half of it to double. */
export function valuesAround({ field, value }: Pick<VariedTarget, 'field' | 'value'>): VariedValues {
  if (field.type === 'bool') return [false, true];
  if (field.type === 'enum') return field.values;
  const now = Number(value);
  if (!isNumeric(field) || !Number.isFinite(now) || (isBigInt(field) && !Number.isSafeInteger(now * 2))) return [value];
  const limits = limitsOf(field)!;
  const least = Math.max(Number(field.min ?? -Infinity), Number(limits.least));
  const most = Math.min(Number(field.max ?? Infinity), Number(limits.most));
  const ends = now === 0 ? (most > 0 ? [0, STEPS] : [-STEPS, 0]) : [now / 2, now * 2];
  const low = Math.max(least, Math.min(...ends));
  const high = Math.min(most, Math.max(...ends));
  if (!(low < high)) return [value];
  const rough = Math.max((high - low) / STEPS, isFloat(field) ? 0 : 1);
  const step = roundStep(rough);
  // The steps are counted from the present value, so that it is among them.
  const stepsDown = Math.min(Math.ceil(tidy((now - low) / step)), Math.floor(tidy((now - least) / step)));
  const from = tidy(now - stepsDown * step);
  return { from, to: tidy(from + Math.floor(tidy((high - from) / step)) * step), step };
}
