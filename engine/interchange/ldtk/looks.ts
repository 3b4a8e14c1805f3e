// How LDtk draws its entities' tiles and its levels' background images.
import type { JsonObject } from '../../core/json.ts';
import type { Draft } from '../draft.ts';
import { tidy } from '../looks.ts';
import { baseName, resolvePath } from '../sources.ts';
import type { EntityDefinition, Level, TileRect } from './format.ts';
import type { Size } from '../../core/geometry.ts';

export interface LdtkPicture {
  readonly Sprite: JsonObject;
  /** Where it is drawn from the middle of its entity's box, if it does not just fill that. */
  readonly box?: Size & Record<'x' | 'y', number>;
}

/** A tile in an entity's box. Nine slices are stretched as one. */
export function pictureOf(
  { tileRenderMode: mode, pivotX, pivotY }: EntityDefinition,
  tile: TileRect,
  box: Size,
): LdtkPicture {
  const whole = { x: tile.x, y: tile.y, width: tile.w, height: tile.h };
  if (mode === 'Repeat') return { Sprite: { ...whole, repeat: true } };
  const scales = [box.width / tile.w, box.height / tile.h];
  const scale =
    mode === 'FitInside'
      ? Math.min(...scales)
      : mode === 'Cover'
        ? Math.max(...scales)
        : mode?.startsWith('FullSize')
          ? 1
          : 0;
  if (!(scale > 0)) return { Sprite: whole };
  const kept = (length: number, room: number) =>
    mode === 'FullSizeUncropped' ? length : Math.max(1, Math.min(length, Math.round(room / scale)));
  const width = kept(tile.w, box.width);
  const height = kept(tile.h, box.height);
  const clamped = (share: number) => Math.max(0, Math.min(1, share));
  const x = tile.x + Math.round((tile.w - width) * clamped(pivotX));
  const y = tile.y + Math.round((tile.h - height) * clamped(pivotY));
  const Sprite = { x, y, width, height };
  const spareX = box.width - width * scale;
  const spareY = box.height - height * scale;
  if (mode === 'Cover' || Math.abs(spareX) + Math.abs(spareY) < 0.5) return { Sprite };
  const place = { x: tidy(spareX * (pivotX - 0.5)), y: tidy(spareY * (pivotY - 0.5)) };
  return { Sprite, box: { ...place, width: tidy(width * scale), height: tidy(height * scale) } };
}

/** The traits of a level's background image, as a child of the level. `path` is that of the project's file. */
export function backgroundOf(draft: Draft, path: string, level: Level): Record<string, JsonObject> | undefined {
  const { bgRelPath, __bgPos: place, pxWid, pxHei } = level;
  const image = bgRelPath && draft.images.add(resolvePath(path, bgRelPath));
  if (!image) return undefined;
  const look = { shape: 'rectangle', sprite: image.path };
  const filling = { Transform: {}, Appearance: { ...look, width: pxWid, height: pxHei } };
  if (!place || !draft.canGive('Sprite', 'The crop of background images')) return filling;
  if (level.bgPos === 'Repeat') return { ...filling, Sprite: { repeat: true } };

  const size = image.size ?? { width: Infinity, height: Infinity };
  const [across, down] = [size.width, size.height].map((room, axis) => {
    // A cut is in whole pixels, so it is placed by what it has been rounded to.
    const start = place.cropRect[axis]!;
    const from = Math.max(0, Math.round(start));
    const length = Math.min(room, Math.round(start + place.cropRect[axis + 2]!)) - from;
    const scale = place.scale[axis]!;
    return {
      from,
      length,
      drawn: tidy(length * scale),
      middle: place.topLeftPx[axis]! + (from - start + length / 2) * scale,
    };
  });
  if (!(across!.length > 0 && down!.length > 0)) {
    draft.leftOut.add(`Backgrounds that lie outside ${baseName(bgRelPath)}`, level.identifier);
    return undefined;
  }
  return {
    Transform: { x: tidy(across!.middle - pxWid / 2), y: tidy(down!.middle - pxHei / 2) },
    Appearance: { ...look, width: across!.drawn, height: down!.drawn },
    Sprite: { x: across!.from, y: down!.from, width: across!.length, height: down!.length },
  };
}
