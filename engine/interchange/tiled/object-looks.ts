import type { Point } from '../../core/geometry.ts';
import type { JsonObject } from '../../core/json.ts';
import { literalText } from '../../core/text-names.ts';
import type { Draft } from '../draft.ts';
import { colorFor, multiplied, tidy, WHITE, withOpacity } from '../looks.ts';
import { stemOf } from '../sources.ts';
import type { ExtraTraits } from './extras.ts';
import type { TiledObject } from './format.ts';
import { boxOf, type ObjectBox } from './geometry.ts';
import type { FlippedTile } from './linked-files.ts';
import type { MapLayer } from './layers.ts';
import type { MapFile, WholeObject } from './objects.ts';
import { colorOf } from './properties.ts';
import type { ImageRegion } from './tileset.ts';

/** Of the plain shapes that stand in for what cannot be drawn as it is, and would hide all that lies behind them. */
export const PLAIN_OPACITY = { area: 0.45, missingImage: 0.7, hidden: 0.3 };
/** As Tiled draws an area. */
const AREA = { color: '#a0a0a4', fill: 0.2, stroke: 2, shadow: true };
/** Up to this many pixels to a side, a tile is taken for pixel art. */
const PIXEL_ART = 64;
/** An outline costs far more to draw than a plain shape. A map with more areas than this has plain rectangles and ellipses. */
const MOST_OUTLINED = 2000;
const CLIP = 'default';

export interface ObjectLook {
  /** Appearance, and the built-ins that go with it. */
  readonly traits: Record<string, JsonObject>;
  /** Where its Transform stands, from the point that Tiled stores. */
  readonly centre: Point;
  /** Its Appearance as a plain shape, which is what imports gave before. */
  readonly former: Partial<JsonObject>;
}

/** How the objects of one map are drawn. */
export class ObjectLooks {
  private readonly isCrowded: boolean;

  constructor(
    private readonly draft: Draft,
    private readonly file: MapFile,
    private readonly extras: ExtraTraits,
    objects: readonly WholeObject[],
  ) {
    this.isCrowded = objects.filter(({ tile, object }) => !tile && object.width).length > MOST_OUTLINED;
    if (this.isCrowded)
      draft.notes.add('Maps with so many areas that their rectangles and ellipses are plain shapes', draft.stem);
  }

  colorOfKind(kind: string): string {
    return this.file.types.colorOf(kind) ?? colorFor(kind);
  }

  /** `template` is the path of the object's, and `within` is undefined for a template itself. */
  lookOf({ object, tile, className }: WholeObject, template: string | undefined, within?: MapLayer): ObjectLook {
    const box = boxOf(this.file.map, object, tile);
    const { width, height, points } = box;
    const isPoint = !tile && !points && !object.width && !object.height;
    const isHidden = within && (!within.visible || object.visible === false);
    const shown = within ? within.opacity * (object.opacity ?? 1) : 1;
    const opacity = isHidden ? 0 : shown;
    const layerColor = colorOf(within?.layer.color ?? '');
    const kind = className || (template && stemOf(template));
    const color = kind
      ? this.colorOfKind(kind)
      : tile
        ? colorFor(tile.id)
        : (layerColor ?? colorFor(within?.layer.name ?? ''));
    const fill = tile ? PLAIN_OPACITY.missingImage : isPoint ? 1 : PLAIN_OPACITY.area;
    const size = { shape: object.ellipse || isPoint ? 'circle' : 'rectangle', width, height };
    const faint = shown * (isHidden ? PLAIN_OPACITY.hidden : 1);
    const former = tile?.cut?.isWhole
      ? { color: withOpacity(WHITE, faint), sprite: tile.cut.image }
      : { color: withOpacity(color, faint * fill), sprite: undefined };
    const look = (appearance: JsonObject, more: Record<string, JsonObject> = {}, centre = box.centre): ObjectLook => ({
      traits: { Appearance: { ...size, ...appearance }, ...this.formerTraits(object, box), ...more },
      centre,
      former,
    });

    const { draft } = this;
    if (tile?.cut && (tile.cut.isWhole || draft.canGive('Sprite', 'The tiles of objects'))) {
      const tint = multiplied(WHITE, within?.tint ?? WHITE, opacity);
      return look({ color: tint, sprite: tile.cut.image }, this.tileTraits(tile, tile.cut));
    }
    if (!tile && object.text && draft.canGive('Text', 'The drawing of text objects')) {
      const { Text, centre } = textOf(object.text, box, opacity);
      return look({ color: withOpacity(color, 0) }, { Text }, centre);
    }
    const isPlain = isPoint || (this.isCrowded && !points && !object.capsule);
    if (!tile && !object.text && !isPlain && draft.canGive('Shape', 'The outlines of objects')) {
      const line = this.file.types.colorOf(className) ?? layerColor ?? AREA.color;
      return look({ color: withOpacity(line, opacity) }, { Shape: shapeOf(object, box) });
    }
    return look({ color: withOpacity(color, opacity * fill) });
  }

  private tileTraits({ frames, sheet }: FlippedTile, cut: ImageRegion): Record<string, JsonObject> {
    const { draft } = this;
    const isCrisp = Math.max(cut.width, cut.height) <= PIXEL_ART;
    const rectangleOf = ({ x, y, width, height, isWhole }: ImageRegion): JsonObject =>
      isWhole ? {} : { x, y, width, height };
    const traits: Record<string, JsonObject> = {};
    if ((isCrisp || !cut.isWhole || frames.length > 0) && draft.canGive('Sprite', 'The tiles of objects')) {
      traits.Sprite = { ...rectangleOf(cut), ...(!isCrisp && { crisp: false }) };
    }
    const list = frames.flatMap(({ id, seconds }) => {
      const frame = sheet.tile(id).cut;
      return frame
        ? [{ ...rectangleOf(frame), seconds, ...(frame.image !== cut.image && { image: frame.image }) }]
        : [];
    });
    if (
      list.length === 0 ||
      !['Clips', 'Animation'].every((name) => draft.canGive(name, 'The animations of objects'))
    ) {
      return traits;
    }
    return { ...traits, Clips: { list: [{ name: CLIP, frames: list }] }, Animation: { clip: CLIP } };
  }

  private formerTraits(
    { polygon, polyline, text }: TiledObject,
    { points = [] }: ObjectBox,
  ): Record<string, JsonObject> {
    const name =
      (polygon || polyline || text) && this.extras.ifPresent(polygon ? 'Polygon' : polyline ? 'Polyline' : 'Text');
    return name ? { [name]: text ? { value: text.text } : { points: points.map(({ x, y }) => ({ x, y })) } } : {};
  }
}

function shapeOf({ polyline, ellipse, capsule }: TiledObject, { points }: ObjectBox): JsonObject {
  const { color: _, ...style } = AREA;
  if (!points) return { kind: ellipse ? 'ellipse' : capsule ? 'capsule' : 'rectangle', ...style };
  return { kind: polyline ? 'line' : 'polygon', points: points.map(({ x, y }) => ({ x, y })), ...style };
}

/** Text hangs from its Transform, so that stands on the side of the box that the text is aligned to. */
function textOf(text: NonNullable<TiledObject['text']>, { width, height }: ObjectBox, opacity: number) {
  const { fontfamily, pixelsize, wrap, bold, italic, underline, strikeout } = text;
  const across = Math.max(0, ['left', 'center', 'right'].indexOf(text.halign));
  const down = Math.max(0, ['top', 'center', 'bottom'].indexOf(text.valign));
  const styles = Object.entries({ bold, italic, underline, strikeout }).filter(([, isSet]) => isSet);
  const Text = {
    value: literalText(text.text),
    size: Math.max(0, pixelsize),
    color: multiplied(colorOf(text.color) ?? '#000000', WHITE, opacity),
    align: ['left', 'center', 'right'][across]!,
    verticalAlign: ['top', 'center', 'bottom'][down]!,
    ...(wrap && { width: Math.abs(width) }),
    ...(fontfamily && { font: fontfamily }),
    ...Object.fromEntries(styles),
  };
  return { Text, centre: { x: tidy((across * width) / 2), y: tidy((down * height) / 2) } };
}
