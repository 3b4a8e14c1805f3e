import type { Point } from '../../core/geometry.ts';
import type { Draft } from '../draft.ts';
import { multiplied, WHITE } from '../looks.ts';
import { numbered } from '../names.ts';
import { shaped } from '../read-json.ts';
import { LAYER, type TiledLayer, type TiledMap } from './format.ts';
import { colorOf } from './properties.ts';

/** What a layer and the groups around it do to all that it holds. */
interface Effect {
  readonly offset: Point;
  readonly opacity: number;
  readonly tint: string;
  readonly visible: boolean;
}

export interface MapLayer extends Effect {
  /** The same at every import. */
  readonly key: string;
  readonly layer: TiledLayer;
}

/** A map's layers and groups, from the bottom up. */
export function layersOf(draft: Draft, path: string, map: TiledMap): MapLayer[] {
  const keys = new Set<string>();

  function visit(json: unknown, outer: Effect): MapLayer[] {
    const layer = shaped(path, 'a Tiled layer', LAYER, json);
    const effect = {
      offset: { x: outer.offset.x + layer.offsetx, y: outer.offset.y + layer.offsety },
      opacity: outer.opacity * layer.opacity,
      tint: multiplied(outer.tint, colorOf(layer.tintcolor) ?? WHITE),
      visible: outer.visible && layer.visible,
    };
    const name = layer.name || '(no name)';
    if (layer.parallaxx !== 1 || layer.parallaxy !== 1) draft.leftOut.add('The parallax of layers', name);
    if (layer.mode !== 'normal') draft.leftOut.add('The blend mode of layers', name);
    // Maps from before Tiled 1.2 give layers no number.
    const key = numbered(`layer-${layer.id || layer.name}`, '-', (key) => !keys.has(key));
    keys.add(key);
    return [{ ...effect, key, layer }, ...layer.layers.flatMap((inner) => visit(inner, effect))];
  }

  return map.layers.flatMap((layer) =>
    visit(layer, { offset: { x: 0, y: 0 }, opacity: 1, tint: WHITE, visible: true }),
  );
}
