import type { Clips } from './built-ins.ts';
import type { ValuesOf } from './value-types.ts';

export type Clip = ValuesOf<typeof Clips>['list'][number];
export type ClipFrame = Clip['frames'][number];

interface Timed<Frame = { readonly seconds: number }> {
  readonly loop: boolean;
  readonly frames: readonly Frame[];
}

/** A sum of sixtieths may fall a hair short of the end of a frame, and must still reach it. */
const ROUNDING = 1e-9;

/** In seconds. */
export function lengthOf({ frames }: Timed): number {
  let seconds = 0;
  for (const frame of frames) seconds += frame.seconds;
  return seconds;
}

export function clipNamed(clips: readonly Clip[], name: string): Clip | undefined {
  return clips.find((clip) => clip.name === name);
}

/** Whether a clip that does not loop has shown its last frame for all of its time. */
export function isOver(clip: Clip, seconds: number): boolean {
  return !clip.loop && seconds + ROUNDING >= lengthOf(clip);
}

/** The frame on show so long after a clip's start. Undefined if it has none. */
export function clipFrameAt<Frame extends Timed['frames'][number]>(
  clip: Timed<Frame>,
  seconds: number,
): Frame | undefined {
  const { frames } = clip;
  let rest = seconds + ROUNDING;
  if (clip.loop) {
    const length = lengthOf(clip);
    rest -= Math.floor(rest / length) * length;
  }
  for (const frame of frames) {
    rest -= frame.seconds;
    if (!(rest >= 0)) return frame;
  }
  return frames.at(-1);
}
