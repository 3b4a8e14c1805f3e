// The parts of Tiled's JSON that are read. Its XML is first put in the same shape.
import * as z from 'zod/mini';
import { listOf, number, orElse } from '../read-json.ts';

const text = (fallback = '') => orElse(z.string(), fallback);

const PROPERTY = z.object({
  name: z.string(),
  type: z.optional(z.string()),
  propertytype: z.optional(z.string()),
  value: z.optional(z.unknown()),
});

/** Before Tiled 1.2 they were an object of values. */
const OLD_PROPERTIES = z.pipe(
  z.record(z.string(), z.unknown()),
  z.transform((values) => Object.entries(values).map(([name, value]): TiledProperty => ({ name, value }))),
);
const PROPERTIES = orElse(z.union([z.array(PROPERTY), OLD_PROPERTIES]), []);

const POINTS = z.array(z.object({ x: z.number(), y: z.number() }));

/** All is optional, because what an object leaves out comes from its template. Tiled 1.9 wrote `class` for `type`. */
const OBJECT = z.extend(
  z.partial(
    z.object({
      id: z.number(),
      name: z.string(),
      type: z.string(),
      class: z.string(),
      template: z.string(),
      gid: z.number(),
      x: z.number(),
      y: z.number(),
      width: z.number(),
      height: z.number(),
      rotation: z.number(),
      opacity: z.number(),
      visible: z.boolean(),
      ellipse: z.boolean(),
      point: z.boolean(),
      polygon: POINTS,
      polyline: POINTS,
      text: z.object({ text: text() }),
    }),
  ),
  { properties: PROPERTIES },
);

const TILE = z.object({
  id: z.number(),
  type: text(),
  class: text(),
  image: text(),
  imagewidth: number(0),
  imageheight: number(0),
  /** Of the part of its image that it shows, if not all. */
  width: number(0),
  height: number(0),
  properties: PROPERTIES,
});

const TILES_BY_ID = z.pipe(
  z.record(z.string(), z.omit(TILE, { id: true })),
  z.transform((tiles) => Object.entries(tiles).map(([id, tile]) => ({ ...tile, id: Number(id) }))),
);

export const TILESET = z.object({
  firstgid: number(1),
  source: text(),
  image: text(),
  tilecount: number(0),
  tilewidth: number(0),
  tileheight: number(0),
  objectalignment: text('unspecified'),
  tileoffset: orElse(z.object({ x: number(0), y: number(0) }), { x: 0, y: 0 }),
  tiles: orElse(z.union([z.array(TILE), TILES_BY_ID]), []),
});

/** A group's layers are checked as they are reached. */
export const LAYER = z.object({
  type: z.string(),
  name: text(),
  color: text(),
  draworder: text('topdown'),
  offsetx: number(0),
  offsety: number(0),
  parallaxx: number(1),
  parallaxy: number(1),
  opacity: number(1),
  visible: orElse(z.boolean(), true),
  image: text(),
  objects: listOf(OBJECT),
  layers: listOf(z.unknown()),
  properties: PROPERTIES,
});

export const MAP = z.object({
  orientation: text('orthogonal'),
  height: number(0),
  tilewidth: z.number(),
  tileheight: z.number(),
  tilesets: listOf(TILESET),
  layers: z.array(z.unknown()),
  properties: PROPERTIES,
});

export const TEMPLATE = z.object({ object: OBJECT, tileset: z.optional(TILESET) });

const CUSTOM_TYPE = z.object({
  name: z.string(),
  color: text(),
  members: listOf(z.extend(PROPERTY, { propertyType: z.optional(z.string()) })),
  values: listOf(z.string()),
  valuesAsFlags: orElse(z.boolean(), false),
});

export const CUSTOM_TYPES = z.object({ propertyTypes: listOf(CUSTOM_TYPE) });

export type CustomType = z.infer<typeof CUSTOM_TYPE>;
/** `choices` are the values of its enum, where that is known. */
export type TiledProperty = z.infer<typeof PROPERTY> & { readonly choices?: readonly string[] };
export type TiledObject = z.infer<typeof OBJECT>;
export type Tileset = z.infer<typeof TILESET>;
export type TiledMap = z.infer<typeof MAP>;
export type TiledLayer = z.infer<typeof LAYER>;
