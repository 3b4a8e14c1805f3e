import type { Rectangle } from '../../../engine/core/geometry.ts';
import { type CellContent, parseCell } from '../../../engine/core/tiles/cell.ts';
import type { Tile, TileMap } from '../../../engine/core/tiles/tile-map.ts';
import { cssColor, type Painting } from '../painting.ts';
import type { SpriteImage } from '../sprites.ts';
import { clipFrameAt } from '../../../engine/core/clips.ts';

/** What the cells of one map look like, in one tint. */
export class TileArt {
  /** How far tiles can reach out of the box around their cell, on each side. */
  readonly overhang = { left: 0, top: 0, right: 0, bottom: 0 };
  readonly opacity: number;
  private readonly contents = new Map<string, CellContent>();
  private readonly pictures = new Map<string, SpriteImage | undefined>();
  private readonly averages = new Map<string, Uint8ClampedArray>();
  private readonly problems = new Set<string>();
  private painting?: Painting;

  /** `color` is 0xRRGGBBAA. */
  constructor(
    readonly map: TileMap,
    readonly color: number,
  ) {
    this.opacity = (color & 0xff) / 0xff;
    const shifts = map.cells.words.flatMap((word) =>
      this.contentOf(word).stamps.map(({ x = 0, y = 0 }) => Math.max(Math.abs(x), Math.abs(y))),
    );
    const shift = shifts.reduce((most, each) => Math.max(most, each), 0);
    for (const tile of Object.values(map.tiles)) this.makeRoomFor(tile, shift);
  }

  /** Call before each drawing. Returns false if an image that was drawn with has come, gone or changed. */
  holdsFor(painting: Painting): boolean {
    this.painting = painting;
    this.problems.forEach((problem) => painting.report(problem));
    const changed = [...this.pictures].filter(([path, picture]) => this.fetch(path) !== picture);
    return changed.length === 0;
  }

  contentOf(word: string): CellContent {
    return this.contents.get(word) ?? this.contents.set(word, parseCell(word)).get(word)!;
  }

  /** The tile that is on show in the place of one, which differs only if that has frames. */
  shownFor(number: number): Tile {
    const tile = this.map.tiles[number]!;
    if (!tile.frames?.length) return tile;
    const frame = clipFrameAt({ loop: true, frames: tile.frames }, this.painting!.frame.time ?? 0)!;
    return this.map.tiles[frame.tile]!;
  }

  /** Undefined while it is being decoded, and for a tile that cannot be drawn. */
  pictureOf({ image, x = 0, y = 0, width, height }: Tile): SpriteImage | undefined {
    if (!image) return undefined;
    if (!this.pictures.has(image)) this.pictures.set(image, this.fetch(image));
    const picture = this.pictures.get(image);
    if (!picture || (x >= 0 && y >= 0 && x + width <= picture.width && y + height <= picture.height)) return picture;
    const problem = `Some tiles lie outside ${image}, which is ${picture.width} by ${picture.height} pixels.`;
    this.problems.add(problem);
    this.painting!.report(problem);
    return picture;
  }

  /** The colour that a cell of a kind is filled with, as CSS. `isChanged` is for one that differs from the map's. */
  fillOf(kind: number, isChanged: boolean): string | undefined {
    const { kinds } = this.map;
    const color = (isChanged && kinds[kind]?.paintColor) || kinds[kind]?.color;
    if (!color) return undefined;
    const own = parseInt(color.slice(1).padEnd(8, 'f'), 16);
    const tinted = (shift: number) =>
      Math.round((((own >>> shift) & 0xff) * ((this.color >>> shift) & 0xff)) / 0xff) << shift;
    return cssColor((tinted(24) | tinted(16) | tinted(8) | (own & 0xff)) >>> 0);
  }

  /** A cell as one RGBA pixel, for a view from so far that it is no more. */
  averageOf(word: string, isChanged: boolean): Uint8ClampedArray {
    const key = isChanged ? `changed ${word}` : word;
    let average = this.averages.get(key);
    if (average) return average;
    const { kind, stamps } = this.contentOf(word);
    const context = scratch();
    context.clearRect(0, 0, SAMPLE, SAMPLE);
    context.globalAlpha = this.opacity;
    context.fillStyle = this.fillOf(kind, isChanged) ?? 'transparent';
    if (stamps.length === 0) context.fillRect(0, 0, SAMPLE, SAMPLE);
    for (const { tile: number, opacity = 1 } of stamps) {
      const tile = this.map.tiles[number]!;
      const picture = this.pictureOf(tile);
      context.globalAlpha = this.opacity * opacity;
      if (picture) context.drawImage(picture, tile.x ?? 0, tile.y ?? 0, tile.width, tile.height, 0, 0, SAMPLE, SAMPLE);
    }
    average = meanOf(context.getImageData(0, 0, SAMPLE, SAMPLE).data);
    this.averages.set(key, average);
    return average;
  }

  /** An area, grown so that it holds the box of every cell whose tiles can reach into it. */
  reachingInto({ left, top, right, bottom }: Rectangle): Rectangle {
    const { overhang } = this;
    return {
      left: left - overhang.right,
      top: top - overhang.bottom,
      right: right + overhang.left,
      bottom: bottom + overhang.top,
    };
  }

  /** An area of cells, grown so that it holds all their tiles. */
  reachedFrom({ left, top, right, bottom }: Rectangle): Rectangle {
    const { overhang } = this;
    return {
      left: left - overhang.left,
      top: top - overhang.top,
      right: right + overhang.right,
      bottom: bottom + overhang.bottom,
    };
  }

  private fetch(path: string): SpriteImage | undefined {
    return this.painting!.sprites.get(path, this.color, this.painting!.report);
  }

  /** It may lie on its side, and in a hexagonal grid at any angle. */
  private makeRoomFor(
    { width, height, drawWidth = width, drawHeight = height, offsetX = 0, offsetY = 0 }: Tile,
    shift: number,
  ): void {
    const { overhang, map } = this;
    const side = Math.max(drawWidth, drawHeight);
    const slack = shift + (map.grid.shape === 'hexagonal' ? side : 0);
    overhang.left = Math.max(overhang.left, slack - offsetX);
    overhang.top = Math.max(overhang.top, slack + side - offsetY - map.grid.height);
    overhang.right = Math.max(overhang.right, slack + side + offsetX - map.grid.width);
    overhang.bottom = Math.max(overhang.bottom, slack + offsetY);
  }
}

/** The side, in pixels, to which a cell is shrunk before its mean is taken. */
const SAMPLE = 8;
let sample: CanvasRenderingContext2D | undefined;

function scratch(): CanvasRenderingContext2D {
  return (sample ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true })!);
}

function meanOf(pixels: Uint8ClampedArray): Uint8ClampedArray {
  const sums = [0, 0, 0, 0];
  pixels.forEach((value, at) => (sums[at % 4]! += at % 4 === 3 ? value : value * pixels[at | 3]!));
  return Uint8ClampedArray.from(sums, (sum, channel) => sum / (channel === 3 ? pixels.length / 4 : sums[3]!));
}
