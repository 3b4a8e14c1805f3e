import type { Landmark } from '../../../engine/protocol/debug-shapes.ts';

/** The ticks at the left and the right edge. They need not be whole. */
export interface TickAxis {
  readonly from: number;
  readonly to: number;
}

interface Recorded {
  readonly first: number;
  readonly last: number;
}

const LEAST_SPAN = 10;

export const clamp = (value: number, least: number, most: number) => Math.max(least, Math.min(most, value));

/** What a zoom shows of the recorded ticks: all of them, if there is none. */
export function axisOf({ first, last }: Recorded, zoom?: TickAxis): TickAxis {
  const span = zoom ? zoom.to - zoom.from : Infinity;
  if (!zoom || span >= last - first) return { from: first, to: Math.max(last, first + LEAST_SPAN) };
  const from = clamp(zoom.from, first, last - span);
  return { from, to: from + span };
}

/** From 0 at the left edge to 1 at the right. */
export const shareOf = ({ from, to }: TickAxis, tick: number) => (tick - from) / (to - from);
export const tickAt = ({ from, to }: TickAxis, share: number) => from + share * (to - from);
export const shifted = ({ from, to }: TickAxis, ticks: number): TickAxis => ({ from: from + ticks, to: to + ticks });
export const shows = ({ from, to }: TickAxis, tick: number) => tick >= from && tick <= to;

/** `factor` times as many ticks, with `pivot` kept in its place. Undefined once that is all of them. */
export function zoomed(recorded: Recorded, axis: TickAxis, factor: number, pivot: number): TickAxis | undefined {
  const span = Math.max(LEAST_SPAN, (axis.to - axis.from) * factor);
  if (span >= recorded.last - recorded.first) return undefined;
  const from = pivot - shareOf(axis, pivot) * span;
  return axisOf(recorded, { from, to: from + span });
}

/** Moved as little as brings `tick` into view. */
export function including(axis: TickAxis, tick: number): TickAxis {
  return shows(axis, tick) ? axis : shifted(axis, tick - clamp(tick, axis.from, axis.to));
}

/** At most about `most` round ticks. */
export function rulerTicks({ from, to }: TickAxis, most: number): number[] {
  const rough = Math.max(1, (to - from) / most);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = [1, 2, 5, 10].find((times) => times * power >= rough)! * power;
  const first = Math.ceil(from / step);
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step);
}

/** Those in view, and of one kind only the first in each of so many slots. */
export function thinMarks(marks: readonly Landmark[], axis: TickAxis, slots: number): Landmark[] {
  const bySlot = new Map<string, Landmark>();
  for (const mark of marks.filter(({ tick }) => shows(axis, tick))) {
    const slot = `${mark.kind} ${Math.floor(shareOf(axis, mark.tick) * slots)}`;
    if (!bySlot.has(slot)) bySlot.set(slot, mark);
  }
  return [...bySlot.values()];
}

/** Where a key of the scrubber leads from `tick`; undefined for any other key. */
export function tickAfterKey(
  { key, shiftKey }: { key: string; shiftKey: boolean },
  tick: number,
  { first, last }: Recorded,
): number | undefined {
  const stride = shiftKey ? 10 : 1;
  const moves = new Map([
    ['ArrowLeft', -stride],
    ['ArrowDown', -stride],
    ['ArrowRight', stride],
    ['ArrowUp', stride],
    ['PageDown', -60],
    ['PageUp', 60],
    ['Home', -Infinity],
    ['End', Infinity],
  ]);
  const move = moves.get(key);
  return move && clamp(tick + move, first, last);
}

/** The recorded tick that `text` names, or why there is none. */
export function readTick(text: string, { first, last }: Recorded): number | string {
  const digits = text.trim().replace(/(?<=\d),(?=\d{3}\b)/g, '');
  if (!/^\d+$/.test(digits)) return 'A tick is a whole number.';
  const tick = Number(digits);
  return tick >= first && tick <= last ? tick : `Ticks ${first} to ${last} are recorded.`;
}
