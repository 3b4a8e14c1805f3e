// The JSON that Aseprite writes beside a sheet, with Export Sprite Sheet.
import * as z from 'zod/mini';
import { describe, formatPath, type Path, UsageError } from '../../core/errors.ts';
import type { Point } from '../../core/geometry.ts';
import { isRecord } from '../../core/json.ts';
import type { Size } from '../../frame/frame.ts';
import { freeName } from '../../project/edits/free-name.ts';
import { formatCount } from '../../project/limits.ts';
import { type SheetClip, type SheetFrame, wholeSizeOf } from './sheet.ts';

/** In all clips together, with their repeats written out. */
const MOST_FRAMES = 10_000;

const count = z.int().check(z.gte(0));
const size = { w: count, h: count };
const point = { x: z.int(), y: z.int() };
const frameShape = z.object({
  filename: z.optional(z.string()),
  frame: z.object({ x: count, y: count, w: count.check(z.gte(1)), h: count.check(z.gte(1)) }),
  rotated: z.optional(z.boolean()),
  spriteSourceSize: z.optional(z.object(point)),
  sourceSize: z.optional(z.object(size)),
  duration: z.optional(z.number().check(z.gte(0))),
});
const tagShape = z.object({
  name: z.string(),
  from: count,
  to: count,
  direction: z.optional(z.enum(['forward', 'reverse', 'pingpong', 'pingpong_reverse'])),
  repeat: z.optional(z.union([count, z.string().check(z.regex(/^\d+$/))])),
});
const keyShape = z.object({ frame: count, bounds: z.object(point), pivot: z.optional(z.object(point)) });
const fileShape = z.object({
  frames: z.array(frameShape).check(z.minLength(1)),
  meta: z.object({
    image: z.optional(z.string()),
    size: z.optional(z.object(size)),
    frameTags: z.optional(z.array(tagShape)),
    slices: z.optional(z.array(z.object({ name: z.string(), keys: z.array(keyShape) }))),
  }),
});

type File = z.infer<typeof fileShape>;
type Tag = z.infer<typeof tagShape>;

export interface AsepriteSheet {
  readonly frames: readonly SheetFrame[];
  readonly clips: readonly SheetClip[];
  /** From 0 to 1 across a whole frame. */
  readonly pivot?: Point;
  /** What was left out or changed, in words. */
  readonly notes: readonly string[];
}

function parsed(text: string): File {
  let json: unknown;
  try {
    json = JSON.parse(text.replace(/^\uFEFF/, ''));
  } catch {
    throw new UsageError('it is not JSON');
  }
  if (!isRecord(json) || !json.frames) throw new UsageError('it has no frames, so Aseprite did not export it');
  const named = ([filename, frame]: [string, unknown]) => (isRecord(frame) ? { ...frame, filename } : frame);
  const frames = isRecord(json.frames) ? Object.entries(json.frames).map(named) : json.frames;
  const { data, error } = z.safeParse(fileShape, { meta: json.meta ?? {}, frames });
  if (error) throw new UsageError(`${formatPath(error.issues[0]!.path as Path)} is not as Aseprite writes it`);
  return data;
}

function checkFits({ frames, meta }: File, sheet: Size): void {
  const sheetText = `the image is ${sheet.width} by ${sheet.height}`;
  if (meta.size && (meta.size.w !== sheet.width || meta.size.h !== sheet.height)) {
    throw new UsageError(
      `it is for ${meta.image ?? 'a sheet'} of ${meta.size.w} by ${meta.size.h} pixels, and ${sheetText}`,
    );
  }
  frames.forEach(({ frame: { x, y, w, h }, rotated }, index) => {
    if (rotated) throw new UsageError(`frame ${index} is rotated in the sheet. Pack it without rotation`);
    if (x + w > sheet.width || y + h > sheet.height)
      throw new UsageError(`frame ${index} lies outside the sheet: ${sheetText}`);
  });
}

/** For each frame, in its own pixels, the pivot of the first slice that has one. A key holds until the next. */
function pivotsOf({ frames, meta: { slices = [] } }: File, notes: string[]): Point[] | undefined {
  const slice = slices.find(({ keys }) => keys.some(({ pivot }) => pivot));
  const others = slices.filter((other) => other !== slice).map(({ name }) => describe(name));
  if (others.length > 0) notes.push(`Slices are read only for one pivot. Left out: ${others.join(', ')}.`);
  const keys = slice?.keys.filter(({ pivot }) => pivot);
  if (!keys) return undefined;
  return frames.map((_, index) => {
    const { bounds, pivot } = keys.findLast(({ frame }) => frame <= index) ?? keys[0]!;
    return { x: bounds.x + pivot!.x, y: bounds.y + pivot!.y };
  });
}

/** `shift` moves the picture within its frame, which is how a pivot that moves is kept in one place. */
function frameOf(
  { frame, spriteSourceSize, sourceSize = frame, duration = 100 }: File['frames'][number],
  shift: Point,
) {
  const left = (spriteSourceSize?.x ?? 0) + shift.x;
  const top = (spriteSourceSize?.y ?? 0) + shift.y;
  const trim = { left, top, right: sourceSize.w - frame.w - left, bottom: sourceSize.h - frame.h - top };
  const cell = { x: frame.x, y: frame.y, width: frame.w, height: frame.h, seconds: duration / 1000 };
  return Object.values(trim).some((side) => side !== 0) ? { ...cell, trim } : cell;
}

/** In a sheet of several sprites, each one's tags count from its own first frame, so only names can tell. */
function startsOf({ frames }: File, tags: readonly Tag[], notes: string[]): number[] {
  const stated = tags.map(({ from }) => from);
  const isOfSeveral = stated.some((from, at) => at > 0 && from < stated[at - 1]!);
  if (!isOfSeveral) return stated;
  let next = 0;
  const byName = tags.map(({ name, from, to }) => {
    const start = frames.findIndex(({ filename }, at) => at >= next && filename?.includes(name));
    next = start + to - from + 1;
    return start;
  });
  if (!byName.includes(-1)) return byName;
  notes.push('If this sheet holds several sprites, its clips may be wrong. Export it with {tag} in the item filename.');
  return stated;
}

/** As in Aseprite, each way of a ping-pong is one repeat, and the frame at a turn is shown once. */
function played<T>(frames: readonly T[], direction: Tag['direction'] = 'forward', repeat: number): T[] {
  const first = direction.endsWith('reverse') ? frames.toReversed() : [...frames];
  if (!direction.startsWith('pingpong')) return Array.from({ length: repeat || 1 }, () => first).flat();
  const back = first.toReversed();
  if (repeat === 0) return [...first, ...back.slice(1, -1)];
  return Array.from({ length: repeat }, (_, pass) => (pass % 2 ? back : first).slice(pass && 1)).flat();
}

function clipsOf(file: File, frames: readonly SheetFrame[], notes: string[]): SheetClip[] {
  const stated = file.meta.frameTags ?? [];
  const tags: readonly Tag[] = stated.length > 0 ? stated : [{ name: 'default', from: 0, to: frames.length - 1 }];
  const total = tags.reduce((sum, { from, to, repeat }) => sum + Math.abs(to - from + 1) * (Number(repeat) || 1), 0);
  if (total > MOST_FRAMES) throw new UsageError(`its tags hold more than ${formatCount(MOST_FRAMES)} frames`);
  const starts = startsOf(file, tags, notes);
  const clips: SheetClip[] = [];
  tags.forEach(({ name: wanted, from, to, direction, repeat = 0 }, at) => {
    const end = starts[at]! + to - from + 1;
    if (to < from || end > frames.length) {
      notes.push(`The tag ${describe(wanted)} is left out: the sheet has no frames ${from} to ${to}.`);
      return;
    }
    const name = freeName(wanted || 'clip', (name) => clips.some((clip) => clip.name === name));
    if (name !== wanted) notes.push(`The tag ${describe(wanted)} became the clip ${describe(name)}.`);
    clips.push({
      name,
      loop: Number(repeat) === 0,
      frames: played(frames.slice(starts[at], end), direction, Number(repeat)),
    });
  });
  return clips;
}

function read(text: string, sheet: Size): AsepriteSheet {
  const file = parsed(text);
  checkFits(file, sheet);
  const notes: string[] = [];
  const pivots = pivotsOf(file, notes);
  const shiftAt = (index: number) =>
    pivots ? { x: pivots[0]!.x - pivots[index]!.x, y: pivots[0]!.y - pivots[index]!.y } : { x: 0, y: 0 };
  const frames = file.frames.map((frame, index) => frameOf(frame, shiftAt(index)));
  const { width, height } = wholeSizeOf(frames[0]!);
  if (frames.map(wholeSizeOf).some((whole) => whole.width !== width || whole.height !== height)) {
    notes.push("The frames differ in size, and each is stretched to the entity's.");
  }
  const pivot = pivots && { x: pivots[0]!.x / width || 0, y: pivots[0]!.y / height || 0 };
  return { frames, clips: clipsOf(file, frames, notes), pivot, notes };
}

/** Reads the hash form and the array form. `sheet` is the size of the image. Throws a UsageError that names the file. */
export function readAsepriteJson(fileName: string, text: string, sheet: Size): AsepriteSheet {
  try {
    return read(text, sheet);
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`Cannot read ${fileName}: ${error.message}.`) : error;
  }
}
