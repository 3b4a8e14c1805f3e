// What a map has beside its objects.
import { cornersOf, type Rectangle, rectangleAround } from '../../core/geometry.ts';
import type { JsonObject } from '../../core/json.ts';
import { areaOfRange, type CellRange } from '../../core/tiles/grid.ts';
import type { Draft } from '../draft.ts';
import { multiplied, tidy, WHITE } from '../looks.ts';
import { resolvePath } from '../sources.ts';
import { TileMapAssets } from '../tile-maps.ts';
import { gridOriginOf } from './geometry.ts';
import type { MapLayer } from './layers.ts';
import type { MapFile } from './objects.ts';
import { colorOf } from './properties.ts';
import { gridOf, tileMapOf } from './tile-layers.ts';
import { sizeOf } from './tileset.ts';

type Traits = Record<string, JsonObject>;

const tintOf = ({ tint, opacity, visible }: MapLayer) => multiplied(WHITE, tint, visible ? opacity : 0);

/** The traits that draw a map's tile layers, image layers and background, but for their place in the drawing order. */
export class Scenery {
  private readonly tileLayers = new Map<MapLayer, Traits>();
  /** That of the map's cells. An infinite map reaches as far as they do. */
  private readonly area: Rectangle;

  constructor(
    private readonly draft: Draft,
    private readonly file: MapFile,
    layers: readonly MapLayer[],
  ) {
    const { map, path } = file;
    const maps = new TileMapAssets(draft);
    const ranges: CellRange[] = [];
    for (const mapLayer of layers.filter(({ layer }) => layer.type === 'tilelayer')) {
      const { key, layer, offset } = mapLayer;
      const asset = maps.add({ key, file: path, name: layer.name }, () => {
        const tileMap = tileMapOf(draft, file, layer, maps);
        if (map.infinite && tileMap?.cells.words.length) ranges.push(tileMap.cells.range);
        return tileMap;
      });
      const Transform = { x: tidy(offset.x + gridOriginOf(map)), y: tidy(offset.y) };
      if (asset)
        this.tileLayers.set(mapLayer, { Transform, TileLayer: { asset }, Appearance: { color: tintOf(mapLayer) } });
    }
    const whole = { left: 0, top: 0, right: Math.max(0, map.width - 1), bottom: Math.max(0, map.height - 1) };
    const area = areaOfRange(gridOf(map), ranges.length > 0 ? rectangleAround(ranges.flatMap(cornersOf)) : whole);
    this.area = { ...area, left: area.left + gridOriginOf(map), right: area.right + gridOriginOf(map) };
  }

  background(): Traits | undefined {
    const color = colorOf(this.file.map.backgroundcolor);
    return color === undefined ? undefined : covering(this.area, { color });
  }

  /** Undefined for a layer that draws nothing by itself. */
  of(mapLayer: MapLayer): Traits | undefined {
    return mapLayer.layer.type === 'imagelayer' ? this.imageLayer(mapLayer) : this.tileLayers.get(mapLayer);
  }

  private imageLayer(mapLayer: MapLayer): Traits | undefined {
    const { draft, area } = this;
    const { layer, offset } = mapLayer;
    if (!layer.image) {
      draft.leftOut.add('Image layers that have no image file', layer.name);
      return undefined;
    }
    const image = draft.images.add(
      resolvePath(this.file.path, layer.image),
      colorOf(layer.transparentcolor)?.slice(1, 7),
    );
    if (!image) return undefined;
    const { width, height } = sizeOf(image, layer);
    if (!(width > 0 && height > 0)) {
      draft.leftOut.add('Image layers whose size is not known', layer.name);
      return undefined;
    }
    const repeat = (layer.repeatx || layer.repeaty) && draft.canGive('Sprite', 'The repeating of image layers');
    if (repeat) draft.notes.add('Image layers that repeat only as far as the map reaches', layer.name);
    const [left, right] = spanOf(offset.x + layer.x, width, repeat && layer.repeatx, area.left, area.right);
    const [top, bottom] = spanOf(offset.y + layer.y, height, repeat && layer.repeaty, area.top, area.bottom);
    const traits = covering({ left, top, right, bottom }, { color: tintOf(mapLayer), sprite: image.path });
    return draft.newTraits.has('Sprite') ? { ...traits, Sprite: repeat ? { repeat } : {} } : traits;
  }
}

/** An image's two ends along one axis. If it repeats, it does so in whole steps until it covers `low` to `high`. */
function spanOf(start: number, length: number, repeats: boolean, low: number, high: number): [number, number] {
  if (!repeats) return [start, start + length];
  return [start + Math.floor((low - start) / length) * length, start + Math.ceil((high - start) / length) * length];
}

function covering({ left, top, right, bottom }: Rectangle, look: JsonObject): Traits {
  return {
    Transform: { x: tidy((left + right) / 2), y: tidy((top + bottom) / 2) },
    Appearance: { shape: 'rectangle', ...look, width: tidy(right - left), height: tidy(bottom - top) },
  };
}
