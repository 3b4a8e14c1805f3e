import { Animation, Appearance, Clips, Sprite } from '../../../engine/core/built-ins.ts';
import { structOf } from '../../../engine/core/field.ts';
import { defaultJson, overlay } from '../../../engine/core/field-types.ts';
import type { Point } from '../../../engine/core/geometry.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { Size } from '../../../engine/frame/frame.ts';
import type { AsepriteSheet } from '../../../engine/interchange/sheets/aseprite-json.ts';
import {
  type SpriteCell,
  type SheetClip,
  type SheetFrame,
  wholeSizeOf,
} from '../../../engine/interchange/sheets/sheet.ts';
import type { Named } from '../../../engine/project/document.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';

/** What is being made of a sheet. */
export interface Slicing {
  /** The picture while no clip plays. With none, the whole image. */
  readonly still?: SpriteCell;
  readonly clips: readonly SheetClip[];
  /** The index of the clip that plays, or STILL. */
  readonly playing: number;
  /** Only if it is to change. */
  readonly pivot?: Point;
}

export const STILL = -1;

const CLIP = Clips.fields.list.of;
const FRAME = CLIP.fields.frames.of;
const cellOf = ({ x, y, width, height }: SpriteCell): SpriteCell => ({ x, y, width, height });

/** From the values of an entity's traits, as a file has them. */
export function slicingOf(traits: Named<JsonObject>, sheet: Size): Slicing {
  const whole = <T>(fields: Parameters<typeof structOf>[0], written: unknown) =>
    overlay<unknown>(structOf(fields), defaultJson(structOf(fields)), written) as T;
  const toEdges = <C extends SpriteCell>(cell: C): C => ({
    ...cell,
    width: cell.width || sheet.width - cell.x,
    height: cell.height || sheet.height - cell.y,
  });
  const frameOf = (written: unknown) => {
    const frame = whole<SheetFrame>(FRAME.fields, written);
    return frame.image ? frame : toEdges(frame);
  };
  const clips = ((traits.Clips?.list ?? []) as unknown[])
    .map((written) => whole<SheetClip>(CLIP.fields, written))
    .map((clip) => ({ ...clip, frames: clip.frames.map(frameOf) }));
  const cut = cellOf(whole<SpriteCell>(Sprite.fields, traits.Sprite));
  return {
    still: Object.values(cut).some(Boolean) ? toEdges(cut) : undefined,
    clips,
    playing: clips.findIndex(({ name }) => name === traits.Animation?.clip),
  };
}

/** The file's clips replace those of the same name, and the others stay. */
export function withAseprite(slicing: Slicing, { frames, clips: read, pivot }: AsepriteSheet): Slicing {
  const kept = slicing.clips.filter(({ name }) => !read.some((clip) => clip.name === name));
  const clips = [...read, ...kept];
  const was = clips.findIndex(({ name }) => name === slicing.clips[slicing.playing]?.name);
  const playing = was === STILL && clips.length > 0 ? 0 : was;
  return { still: cellOf(frames[0]!), clips, playing, pivot: pivot ?? slicing.pivot };
}

/** A cell becomes the still picture, or else cells become the next frames of the clip that plays. */
export function withCells(slicing: Slicing, cells: readonly (SpriteCell | SheetFrame)[]): Slicing {
  const { clips, playing, still } = slicing;
  const clip = clips[playing];
  if (!clip) return { ...slicing, still: cellOf(cells.at(-1)!) };
  const seconds = clip.frames.at(-1)?.seconds ?? FRAME.fields.seconds.default;
  const frames = [...clip.frames, ...cells.map((cell) => ({ seconds, ...cell }))];
  return { ...slicing, still: still ?? cellOf(cells[0]!), clips: clips.with(playing, { ...clip, frames }) };
}

/** The size of what is on show at first. */
export function sizeOf({ still, clips, playing }: Slicing): Size | undefined {
  const first = clips[playing]?.frames[0] ?? still;
  return first && wholeSizeOf(first);
}

export function problemOf({ clips }: Slicing): string | undefined {
  if (clips.some(({ name }) => name === '')) return 'Each clip needs a name.';
  const twice = clips.find(({ name }, at) => clips.findIndex((other) => other.name === name) < at);
  return twice && `Two clips are named "${twice.name}".`;
}

/** Without the values that are defaults, of which a frame has many. */
function written({ name, loop, frames }: SheetClip): JsonObject {
  const lean = ({ trim, image, seconds, ...cell }: SheetFrame) => ({
    ...cellOf(cell),
    seconds,
    ...(trim && Object.values(trim).some(Boolean) && { trim: { ...trim } }),
    ...(image && { image }),
  });
  return { name, ...(!loop && { loop }), frames: frames.map(lean) };
}

/** What turns an entity with these traits into the slicing. It writes only what differs, so the rest stays inherited. */
export function editsFor(traits: Named<JsonObject>, sheet: Size, slicing: Slicing, resizes: boolean): RecipeEdit[] {
  const before = slicingOf(traits, sheet);
  const edits: RecipeEdit[] = [];
  function change(trait: string, valuesOf: (of: Slicing) => JsonObject, now = valuesOf(before)) {
    const differs = ([key, value]: [string, unknown]) => JSON.stringify(value) !== JSON.stringify(now[key]);
    const changed = Object.entries(valuesOf(slicing)).filter(differs);
    if (changed.length === 0) return;
    if (!traits[trait]) edits.push({ op: 'add', trait });
    edits.push({ op: 'set', trait, values: Object.fromEntries(changed) });
  }
  change(Sprite.name, ({ still, pivot }) => ({ ...still, ...(pivot && { pivotX: pivot.x, pivotY: pivot.y }) }));
  change(Clips.name, ({ clips }) => ({ list: clips.map(written) }));
  change(Animation.name, ({ clips, playing }) => ({ clip: clips[playing]?.name ?? '' }));
  if (resizes) change(Appearance.name, (of) => ({ ...sizeOf(of) }), traits.Appearance ?? {});
  return edits;
}
