import type { Point } from '../../core/geometry.ts';
import type { ImportedImage } from '../assets/images.ts';
import type { Draft } from '../draft.ts';
import { baseName, resolvePath, stemOf } from '../sources.ts';
import type { TiledProperty, TiledTile, TiledTileset } from './format.ts';
import { colorOf } from './properties.ts';
import { liesWithin } from '../assets/pixels.ts';

/** A rectangle of an image of the project. */
export interface ImageRegion extends Point {
  readonly image: string;
  readonly width: number;
  readonly height: number;
  readonly isWhole: boolean;
}

/** Sizes are 0 where its tileset is missing. */
export interface SheetTile {
  /** Its number in its tileset. */
  readonly id: number;
  /** That of its own image, if it has one. */
  readonly name: string;
  readonly type: string;
  readonly properties: readonly TiledProperty[];
  readonly width: number;
  readonly height: number;
  /** Undefined where it cannot be drawn, which has been reported. */
  readonly cut: ImageRegion | undefined;
  readonly frames: readonly { readonly id: number; readonly seconds: number }[];
  readonly hasCollisionShapes: boolean;
  readonly sheet: TileSheet;
}

/** The tiles of one tileset. Its images are brought in as they are needed. */
export class TileSheet {
  private readonly listed: ReadonlyMap<number, TiledTile>;
  private readonly tiles = new Map<number, SheetTile>();

  /** `path` is that of the file that holds the tileset, which is undefined if that cannot be read. */
  constructor(
    private readonly draft: Draft,
    readonly path: string,
    readonly tileset: TiledTileset | undefined,
  ) {
    this.listed = new Map(tileset?.tiles.map((tile) => [tile.id, tile]));
    if (tileset?.properties.length) draft.leftOut.add('The properties of tilesets', tileset.name || baseName(path));
  }

  /** The paths of all its images, whether or not a map shows them. */
  get imagePaths(): string[] {
    const images = [this.tileset, ...this.listed.values()].flatMap((holder) => holder?.image || []);
    return images.map((image) => resolvePath(this.path, image));
  }

  tile(id: number): SheetTile {
    if (!this.tiles.has(id)) this.tiles.set(id, this.read(id));
    return this.tiles.get(id)!;
  }

  private read(id: number): SheetTile {
    const { tileset } = this;
    const tile = this.listed.get(id);
    const cut = tileset && (tile?.image ? this.cutOfOwn(tile) : this.cutOfSheet(id, tileset));
    return {
      id,
      name: stemOf(resolvePath('', tile?.image ?? '')),
      type: tile?.type || tile?.class || '',
      properties: tile?.properties ?? [],
      width: cut?.width || tile?.width || tile?.imagewidth || tileset?.tilewidth || 0,
      height: cut?.height || tile?.height || tile?.imageheight || tileset?.tileheight || 0,
      cut,
      frames:
        tile?.animation.map(({ tileid, duration }) => ({ id: tileid, seconds: Math.max(0, duration) / 1000 })) ?? [],
      hasCollisionShapes: (tile?.objectgroup?.objects.length ?? 0) > 0,
      sheet: this,
    };
  }

  private cutOfOwn(tile: TiledTile): ImageRegion | undefined {
    const image = this.draft.images.add(resolvePath(this.path, tile.image));
    if (!image) return undefined;
    const size = sizeOf(image, tile);
    const cut = { x: tile.x, y: tile.y, width: tile.width || size.width, height: tile.height || size.height };
    return this.within(image, tile, tile.id, cut);
  }

  private cutOfSheet(id: number, tileset: TiledTileset): ImageRegion | undefined {
    const { tilewidth: width, tileheight: height, margin, spacing } = tileset;
    if (!tileset.image) {
      this.draft.leftOut.add(`Tiles that have no image file in ${baseName(this.path)}`, id);
      return undefined;
    }
    const clear = colorOf(tileset.transparentcolor)?.slice(1, 7);
    const image = this.draft.images.add(resolvePath(this.path, tileset.image), clear);
    if (!image) return undefined;
    const columnsIn = (imageWidth: number) => Math.floor((imageWidth - margin + spacing) / (width + spacing));
    const columns = columnsIn(sizeOf(image, tileset).width);
    const savedColumns = tileset.imagewidth > 0 ? columnsIn(tileset.imagewidth) : columns;
    if (savedColumns !== columns) {
      this.draft.notes.add(
        'Images whose width has changed since their tileset was saved, so that the wrong tiles may show until Tiled adjusts the map',
        `${baseName(resolvePath('', tileset.image))} (${savedColumns} tiles across, now ${columns})`,
      );
    }
    const x = margin + (id % columns) * (width + spacing);
    const y = margin + Math.floor(id / columns) * (height + spacing);
    return this.within(image, tileset, id, { x, y, width, height });
  }

  private within(image: ImportedImage, holder: ImageHolder, id: number, cut: Omit<ImageRegion, 'image' | 'isWhole'>) {
    const { width, height } = cut;
    const size = sizeOf(image, holder);
    if (liesWithin(cut, size)) {
      return { ...cut, image: image.path, isWhole: width === size.width && height === size.height };
    }
    this.draft.leftOut.add(
      `Tiles of ${baseName(this.path)} that lie outside ${baseName(resolvePath('', holder.image))}`,
      id,
    );
    return undefined;
  }
}

type ImageHolder = Pick<TiledTile, 'image' | 'imagewidth' | 'imageheight'>;

/** As in Tiled, the image itself counts for more than what a file says of it. */
export function sizeOf({ size }: ImportedImage, { imagewidth, imageheight }: ImageHolder) {
  return size ?? { width: imagewidth, height: imageheight };
}
