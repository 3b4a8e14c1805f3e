// The parts of Tiled's JSON that are read. Its XML is first put in the same shape.
import * as z from 'zod/mini';
import { listOf, number, orElse } from '../read-json.ts';

const text = (fallback = '') => orElse(z.string(), fallback);

const flag = (fallback: boolean) => orElse(z.boolean(), fallback);
/** Of a block of cells. One that is damaged costs only its layer. */
const cellCount = z.catch(number(0), -1);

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

const TEXT = z.object({
  text: text(),
  fontfamily: text(),
  pixelsize: number(16),
  color: text(),
  wrap: flag(false),
  bold: flag(false),
  italic: flag(false),
  underline: flag(false),
  strikeout: flag(false),
  halign: text('left'),
  valign: text('top'),
});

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
      capsule: z.boolean(),
      point: z.boolean(),
      polygon: POINTS,
      polyline: POINTS,
      text: TEXT,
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
  x: number(0),
  y: number(0),
  width: number(0),
  height: number(0),
  animation: listOf(z.object({ tileid: z.number(), duration: z.number() })),
  /** Its collision shapes. */
  objectgroup: z.optional(z.object({ objects: listOf(z.unknown()) })),
  properties: PROPERTIES,
});

const TILES_BY_ID = z.pipe(
  z.record(z.string(), z.omit(TILE, { id: true })),
  z.transform((tiles) => Object.entries(tiles).map(([id, tile]) => ({ ...tile, id: Number(id) }))),
);

export const TILESET = z.object({
  firstgid: number(1),
  source: text(),
  name: text(),
  image: text(),
  imagewidth: number(0),
  imageheight: number(0),
  transparentcolor: text(),
  margin: number(0),
  spacing: number(0),
  tilerendersize: text('tile'),
  fillmode: text('stretch'),
  tilewidth: number(0),
  tileheight: number(0),
  objectalignment: text('unspecified'),
  tileoffset: orElse(z.object({ x: number(0), y: number(0) }), { x: 0, y: 0 }),
  tiles: orElse(z.union([z.array(TILE), TILES_BY_ID]), []),
  properties: PROPERTIES,
});

/** A group's layers are checked as they are reached. */
export const LAYER = z.object({
  type: z.string(),
  id: number(0),
  name: text(),
  class: text(),
  color: text(),
  tintcolor: text(),
  mode: text('normal'),
  draworder: text('topdown'),
  offsetx: number(0),
  offsety: number(0),
  parallaxx: number(1),
  parallaxy: number(1),
  opacity: number(1),
  visible: flag(true),
  image: text(),
  imagewidth: number(0),
  imageheight: number(0),
  transparentcolor: text(),
  repeatx: flag(false),
  repeaty: flag(false),
  x: number(0),
  y: number(0),
  width: cellCount,
  height: cellCount,
  encoding: z.optional(z.unknown()),
  compression: z.optional(z.unknown()),
  data: z.optional(z.unknown()),
  chunks: z.optional(z.unknown()),
  objects: listOf(OBJECT),
  layers: listOf(z.unknown()),
  properties: PROPERTIES,
});

export const MAP = z.object({
  class: text(),
  orientation: text('orthogonal'),
  renderorder: text(),
  staggeraxis: text(),
  staggerindex: text(),
  hexsidelength: number(0),
  backgroundcolor: text(),
  infinite: flag(false),
  width: number(0),
  height: number(0),
  tilewidth: z.number(),
  tileheight: z.number(),
  tilesets: listOf(TILESET),
  layers: z.array(z.unknown()),
  properties: PROPERTIES,
});

export const TEMPLATE = z.object({ object: OBJECT, tileset: z.optional(TILESET) });

export const WORLD = z.object({
  maps: listOf(z.object({ fileName: z.string(), x: number(0), y: number(0) })),
  patterns: listOf(
    z.object({
      regexp: z.string(),
      multiplierX: number(1),
      multiplierY: number(1),
      offsetX: number(0),
      offsetY: number(0),
    }),
  ),
  properties: PROPERTIES,
});

const CUSTOM_TYPE = z.object({
  name: z.string(),
  color: text(),
  members: listOf(z.extend(PROPERTY, { propertyType: z.optional(z.string()) })),
  values: listOf(z.string()),
  valuesAsFlags: flag(false),
});

export const CUSTOM_TYPES = z.object({ propertyTypes: listOf(CUSTOM_TYPE) });

export type CustomType = z.infer<typeof CUSTOM_TYPE>;
/** `choices` are the values of its enum, where that is known. */
export type TiledProperty = z.infer<typeof PROPERTY> & { readonly choices?: readonly string[] };
export type TiledObject = z.infer<typeof OBJECT>;
export type TiledTile = z.infer<typeof TILE>;
export type TiledTileset = z.infer<typeof TILESET>;
export type TiledMap = z.infer<typeof MAP>;
export type TiledLayer = z.infer<typeof LAYER>;
