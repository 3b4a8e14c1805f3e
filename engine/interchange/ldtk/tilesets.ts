import type { Draft } from '../draft.ts';
import { baseName, resolvePath } from '../sources.ts';
import type { TileRect, LdtkTileset } from './format.ts';
import { liesWithin } from '../assets/pixels.ts';

/** The images of an LDtk project's tilesets. */
export class Tilesets {
  constructor(
    private readonly draft: Draft,
    private readonly path: string,
    private readonly tilesets: readonly LdtkTileset[],
  ) {
    for (const { relPath } of tilesets) if (relPath) draft.images.mention(resolvePath(path, relPath));
  }

  find(uid: number | null | undefined): LdtkTileset | undefined {
    return this.tilesets.find((tileset) => tileset.uid === uid);
  }

  /** The path in the project of the image that a rectangle is cut from. Undefined if it cannot be drawn, which is reported. */
  imageOf({ tilesetUid, x, y, w, h }: TileRect): string | undefined {
    const { leftOut, images } = this.draft;
    const tileset = this.find(tilesetUid);
    if (!tileset?.relPath) {
      if (tileset?.embedAtlas)
        leftOut.add("LDtk's own icons, which are part of that program. Coloured shapes stand in for them.");
      else
        leftOut.add(
          `Tiles of ${baseName(this.path)} whose tileset has no image`,
          tileset?.identifier ?? tilesetUid ?? 'none',
        );
      return undefined;
    }
    const image = images.add(resolvePath(this.path, tileset.relPath));
    if (!image) return undefined;
    const size = image.size ?? { width: tileset.pxWid, height: tileset.pxHei };
    if (liesWithin({ x, y, width: w, height: h }, size)) return image.path;
    leftOut.add(`Tiles of ${baseName(this.path)} that lie outside ${baseName(tileset.relPath)}`, `at ${x},${y}`);
    return undefined;
  }
}
