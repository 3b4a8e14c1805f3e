import type { Json } from '../../core/json.ts';
import { tidy } from '../scale.ts';
import type { RunRow, Variable } from '../sweep.ts';
import { typedText } from '../values.ts';
import { numberIn } from './figures.ts';

/** A sequence whose lightness rises evenly, so that it reads in grey and with any colour vision. */
const RAMP = [
  [52, 36, 110],
  [49, 92, 160],
  [36, 150, 150],
  [112, 200, 110],
  [248, 230, 90],
] as const;

/** The least of 1, 2 or 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = Number(least.toExponential().replace(/^[^e]+/, '1'));
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= least * (1 - 1e-9)) ?? 10));
}

/** Two or more round numbers that reach from `least` to `most`, in about `count` steps. */
export function ticksOver(least: number, most: number, count: number, isWhole = false): number[] {
  const size = Math.max(Math.abs(least), Math.abs(most));
  const isFlat = most - least <= size * 1e-9;
  const rough = isFlat ? size / 10 || 1 : most / count - least / count;
  const step = roundStep(Math.max(rough, isWhole ? 1 : 1e-300));
  const first = Math.floor(tidy(least / step)) - Number(isFlat && least !== 0);
  const last = Math.ceil(tidy(most / step)) + Number(isFlat);
  return Array.from({ length: last - first + 1 }, (_, index) => tidy((first + index) * step));
}

/** Labels for evenly spaced ticks, with as many digits as tell them apart. */
export function tickText(value: number): string {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e12)) return value.toExponential();
  return (value || 0).toLocaleString('en', { maximumFractionDigits: 12 });
}

export function linear(least: number, most: number, start: number, end: number): (value: number) => number {
  if (least === most) return () => (start + end) / 2;
  // Halves, since the distance between two finite numbers may not be finite.
  return (value) => start + ((value / 2 - least / 2) / (most / 2 - least / 2)) * (end - start);
}

/** `share` is from 0 to 1. */
export function heatColor(share: number): string {
  const place = share * (RAMP.length - 1);
  const below = RAMP[Math.floor(place)]!;
  const above = RAMP[Math.ceil(place)]!;
  return `rgb(${below.map((part, index) => Math.round(part + (above[index]! - part) * (place % 1))).join(',')})`;
}

/** The places along an axis that a variable's values take. */
export interface AxisSlots {
  readonly labels: readonly string[];
  /** Given where all its values are numbers, which are then in rising order. */
  readonly numbers?: readonly number[];
  indexOf(row: RunRow): number;
}

/** Where it has more than `most` values, neighbours share a slot. */
export function slotsOf({ target, values }: Variable, most: number): AxisSlots {
  const distinct = [...new Set(values)];
  const isNumeric = distinct.every((value) => numberIn(value) !== undefined);
  if (isNumeric) distinct.sort((a, b) => Number(a) - Number(b));
  const size = Math.ceil(distinct.length / Math.max(1, Math.floor(most)));
  const indexes = new Map<Json | undefined, number>(distinct.map((value, index) => [value, Math.floor(index / size)]));
  const ends = Array.from({ length: Math.ceil(distinct.length / size) }, (_, index) => {
    const shared = distinct.slice(index * size, (index + 1) * size);
    return [shared[0]!, shared.at(-1)!] as const;
  });
  const word = (value: Json) => (typeof value === 'boolean' ? (value ? 'on' : 'off') : typedText(value));
  return {
    labels: ends.map(([first, last]) => (first === last ? word(first) : `${word(first)} to ${word(last)}`)),
    numbers: isNumeric ? ends.map(([first, last]) => Number(first) / 2 + Number(last) / 2) : undefined,
    indexOf: (row) => indexes.get(row.set[target])!,
  };
}
