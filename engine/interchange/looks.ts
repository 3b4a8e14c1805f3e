import { fingerprint } from '../project/fingerprint.ts';

/** Each reads well on a dark and on a light ground. */
const PALETTE = [
  ...['#e06c75', '#e5934b', '#d8b63f', '#9dbd4a', '#56b273', '#3fb8a9'],
  ...['#4aa8d8', '#6b8fe8', '#9483e6', '#bf78d6', '#de74ab', '#b08d6a'],
];

/** A colour for a thing that has none, the same at every import. */
export function colorFor(key: string | number): string {
  return PALETTE[(typeof key === 'number' ? key * 5 : parseInt(fingerprint(key).slice(0, 6), 16)) % PALETTE.length]!;
}

export function withOpacity(color: string, opacity: number): string {
  const alpha = Math.round(Math.min(1, Math.max(0, opacity)) * 255);
  return color.slice(0, 7).toLowerCase() + (alpha === 255 ? '' : alpha.toString(16).padStart(2, '0'));
}

export const WHITE = '#ffffff';

/** Channel by channel, alpha too, and then by an opacity. */
export function multiplied(color: string, tint: string, opacity = 1): string {
  const channel = (hex: string, at: number) => parseInt(hex.slice(at, at + 2) || 'ff', 16) / 255;
  const product = (at: number) => channel(color, at) * channel(tint, at);
  const rgb = [1, 3, 5].map((at) =>
    Math.round(product(at) * 255)
      .toString(16)
      .padStart(2, '0'),
  );
  return withOpacity(`#${rgb.join('')}`, product(7) * opacity);
}

/** Without the noise that arithmetic leaves in the last digits, and never -0. */
export function tidy(value: number): number {
  return Number(value.toFixed(6)) + 0;
}
