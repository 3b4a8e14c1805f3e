import { resolvePath } from '../sources.ts';
import type { CustomTypes } from './custom-types.ts';
import type { TiledMap, TiledObject, TiledProperty } from './format.ts';
import { anchorOf } from './geometry.ts';
import type { MapLayer } from './layers.ts';
import type { FindTile, LinkedFiles, Template, FlippedTile } from './linked-files.ts';
import { mergeProperties } from './properties.ts';

/** A map that is being read, with what it refers to. */
export interface MapFile {
  readonly path: string;
  readonly map: TiledMap;
  readonly types: CustomTypes;
  readonly files: LinkedFiles;
  readonly findTile: FindTile;
}

/** An object with all that it takes from its template, its tile and its class. */
export interface WholeObject {
  readonly object: TiledObject;
  readonly tile: FlippedTile | undefined;
  readonly className: string;
  readonly properties: readonly TiledProperty[];
}

export interface MapObject extends WholeObject {
  readonly template: Template | undefined;
  readonly within: MapLayer;
}

const SHAPES = ['polygon', 'polyline', 'ellipse', 'capsule', 'point', 'text'] as const;

export function wholeObject(
  types: CustomTypes,
  object: TiledObject,
  tile?: FlippedTile,
  template?: Template,
): WholeObject {
  const base = template?.object;
  const hasShape = SHAPES.some((shape) => object[shape] !== undefined);
  const noShape = hasShape && Object.fromEntries(SHAPES.map((shape) => [shape, undefined]));
  const shown = tile ?? template?.tile;
  const className = object.type || object.class || base?.type || base?.class || shown?.type || '';
  const stated = mergeProperties(
    types.defaultsOf(className),
    shown?.properties ?? [],
    base?.properties ?? [],
    object.properties,
  );
  return {
    object: { ...base, ...noShape, ...object },
    tile: shown,
    className,
    properties: stated.map((property) => types.complete(property)),
  };
}

/** A layer's objects in the order that Tiled draws them. */
export function objectsOf({ path, map, types, files, findTile }: MapFile, within: MapLayer): MapObject[] {
  const objects = within.layer.objects.map((object): MapObject => {
    const template = object.template ? files.template(resolvePath(path, object.template)) : undefined;
    const tile = object.gid ? findTile(object.gid) : undefined;
    return { ...wholeObject(types, object, tile, template), template, within };
  });
  if (within.layer.draworder !== 'topdown') return objects;
  return objects.sort((a, b) => anchorOf(map, a.object).y - anchorOf(map, b.object).y);
}
