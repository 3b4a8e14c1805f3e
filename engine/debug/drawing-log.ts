import type { DrawingKind } from '../core/draw.ts';
import { describe, UsageError } from '../core/errors.ts';
import type { World } from '../schedule/world.ts';

/** In one tick. What is hidden does not count. */
export const MOST_DRAWINGS = 5000;
const LONGEST_LABEL = 200;
const COLOR = /^#([\da-f]{6}|[\da-f]{8})$/i;

type Numbers = readonly [number, number, number];

export interface Drawing {
  readonly kind: DrawingKind;
  /** The system or observer. */
  readonly author: string;
  /** 0xRRGGBBAA. */
  readonly color?: number;
  readonly at: Numbers;
  /** The other end, the radius, or the text. */
  readonly second: Numbers | number | string;
}

/** What scripts draw in one tick. A faulty call is noted and never thrown, since a world that nobody looks at runs on. */
export class DrawingLog {
  readonly drawings: Drawing[] = [];
  /** How many calls each author has made. */
  readonly counts = new Map<string, number>();
  /** The first of each author. */
  private readonly faults = new Map<string, string>();
  private leftOut = 0;

  constructor(private readonly hidden: readonly string[]) {}

  get problems(): string[] {
    const faults = [...this.faults.values()];
    if (this.leftOut === 0) return faults;
    const excess = `A tick shows ${MOST_DRAWINGS} debug drawings, and this one has ${this.leftOut} more.`;
    return [...faults, `${excess} Switch some off in the viewport's menu.`];
  }

  /** Takes what is drawn in the world's ticks, until the function that is returned is called. */
  listenTo(world: World): () => void {
    world.draw.pen = (kind, at, second, style) => {
      if (!world.ticking) return;
      const { scope } = world.state.guard;
      const author = scope.name;
      this.counts.set(author, (this.counts.get(author) ?? 0) + 1);
      if (this.hidden.includes(author)) return;
      if (this.drawings.length === MOST_DRAWINGS) {
        this.leftOut++;
        return;
      }
      try {
        const from = pointOf(at, 'first');
        this.drawings.push({ kind, author, at: from, second: SECONDS[kind](second), color: colorOf(style) });
      } catch (error) {
        if (this.faults.has(author)) return;
        const cause = error instanceof Error ? error.message : describe(error);
        this.faults.set(author, `world.draw.${kind} in ${scope.kind} "${author}" drew nothing. ${cause}`);
      }
    };
    return () => (world.draw.pen = undefined);
  }
}

const SECONDS: Record<DrawingKind, (value: unknown) => Drawing['second']> = {
  line: (to) => pointOf(to, 'second'),
  arrow: (to) => pointOf(to, 'second'),
  circle(radius) {
    if (Number.isFinite(radius) && (radius as number) >= 0) return radius as number;
    throw new UsageError(`Its radius must be a finite number from 0 up, not ${describe(radius)}.`);
  },
  label(value) {
    // An object's toString is the script's code, which would then run only while somebody looks.
    if (!['string', 'number', 'boolean'].includes(typeof value))
      throw new UsageError(`Its text must be a string, a number or a boolean, not ${describe(value)}.`);
    const text = String(value);
    return text.length > LONGEST_LABEL ? `${text.slice(0, LONGEST_LABEL)}…` : text;
  },
};

function pointOf(value: unknown, which: string): Numbers {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new UsageError(`Its ${which} argument must be a point such as { x, y }, not ${describe(value)}.`);
  const { x, y, z = 0 } = value as Record<string, unknown>;
  const point = [x, y, z] as const;
  const axis = point.findIndex((each) => !Number.isFinite(each));
  if (axis < 0) return point as Numbers;
  throw new UsageError(`The ${'xyz'[axis]} of its ${which} argument is ${describe(point[axis])}.`);
}

function colorOf(style: unknown = {}): number | undefined {
  if (typeof style !== 'object' || style === null)
    throw new UsageError(`Its third argument must be such as { color: '#ff8800' }, not ${describe(style)}.`);
  const { color } = style as { color?: unknown };
  if (color === undefined) return undefined;
  if (Number.isInteger(color)) return (color as number) >>> 0;
  if (typeof color === 'string' && COLOR.test(color)) return parseInt(color.slice(1).padEnd(8, 'f'), 16);
  throw new UsageError(`Its color must be 0xRRGGBBAA, "#rrggbb" or "#rrggbbaa", not ${describe(color)}.`);
}
