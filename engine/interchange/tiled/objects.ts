import type { Point } from '../../frame/frame.ts';
import type { Draft } from '../draft.ts';
import { shaped } from '../read-json.ts';
import { baseName, resolvePath } from '../sources.ts';
import type { CustomTypes } from './custom-types.ts';
import { LAYER, type TiledLayer, type TiledMap, type TiledObject, type TiledProperty } from './format.ts';
import { anchorOf } from './geometry.ts';
import { LinkedFiles, type Template, type Tile } from './linked-files.ts';
import { mergeProperties } from './properties.ts';

/** An object with all that it takes from its template, its tile and its class. */
export interface WholeObject {
  readonly object: TiledObject;
  readonly tile: Tile | undefined;
  readonly className: string;
  readonly properties: readonly TiledProperty[];
}

/** What a layer and the groups around it do to its objects. */
interface Effect {
  readonly offset: Point;
  readonly opacity: number;
  readonly visible: boolean;
}

export interface MapObject extends WholeObject, Effect {
  readonly template: Template | undefined;
  readonly layer: Pick<TiledLayer, 'name' | 'color'>;
}

export function wholeObject(
  types: CustomTypes,
  object: TiledObject,
  tile: Tile | undefined,
  template?: Template,
): WholeObject {
  const base = template?.object;
  const hasShape = object.polygon ?? object.polyline ?? object.ellipse ?? object.point ?? object.text;
  const noShape = { polygon: undefined, polyline: undefined, ellipse: undefined, point: undefined, text: undefined };
  const shown = tile ?? template?.tile;
  const className = object.type || object.class || base?.type || base?.class || shown?.type || '';
  const stated = mergeProperties(
    types.defaultsOf(className),
    shown?.properties ?? [],
    base?.properties ?? [],
    object.properties,
  );
  return {
    object: { ...base, ...(hasShape && noShape), ...object },
    tile: shown,
    className,
    properties: stated.map((property) => types.complete(property)),
  };
}

/** A map's objects in the order that Tiled draws them. What else its layers hold is reported. */
export function objectsOf(draft: Draft, path: string, map: TiledMap, types: CustomTypes): MapObject[] {
  const files = new LinkedFiles(draft);

  function visit(json: unknown, outer: Effect): MapObject[] {
    const layer = shaped(path, 'a Tiled layer', LAYER, json);
    const effect = {
      offset: { x: outer.offset.x + layer.offsetx, y: outer.offset.y + layer.offsety },
      opacity: outer.opacity * layer.opacity,
      visible: outer.visible && layer.visible,
    };
    const name = layer.name || '(no name)';
    if (layer.type === 'tilelayer') draft.leftOut.add('Tile layers', name);
    if (layer.type === 'imagelayer') draft.leftOut.add('Image layers', `${name} (${baseName(layer.image) || 'empty'})`);
    if (layer.properties.length > 0) draft.leftOut.add('The properties of layers', name);
    const scrolls = layer.parallaxx !== 1 || layer.parallaxy !== 1;
    if (scrolls && layer.objects.length + layer.layers.length > 0) draft.leftOut.add('The parallax of layers', name);

    const objects = layer.objects.map((object): MapObject => {
      const template = object.template ? files.template(resolvePath(path, object.template)) : undefined;
      const tile = files.tile(object.gid, map.tilesets, path);
      return { ...wholeObject(types, object, tile, template), ...effect, template, layer };
    });
    if (layer.draworder === 'topdown') objects.sort((a, b) => anchorOf(map, a.object).y - anchorOf(map, b.object).y);
    return [...objects, ...layer.layers.flatMap((inner) => visit(inner, effect))];
  }

  if (map.properties.length > 0) draft.leftOut.add('The properties of maps', baseName(path));
  return map.layers.flatMap((layer) => visit(layer, { offset: { x: 0, y: 0 }, opacity: 1, visible: true }));
}
