// The parts of LDtk's JSON that are read. Keys that older versions lack have what those versions meant.
import * as z from 'zod/mini';
import { listOf, number, orElse } from '../read-json.ts';

const text = z.nullish(z.string());
const color = (fallback: string) => z.catch(z.string().check(z.regex(/^#[\da-f]{6}$/i)), fallback);

const PAIR = z.tuple([z.number(), z.number()]);

const FIELD_DEFINITION = z.object({
  identifier: z.string(),
  __type: z.string(),
  doc: text,
  editorDisplayMode: text,
  canBeNull: orElse(z.boolean(), false),
  min: z.nullish(z.number()),
  max: z.nullish(z.number()),
  defaultOverride: z.nullish(z.object({ params: listOf(z.unknown()) })),
});

/** Files from before LDtk 1.0 have it in another shape, and get plain shapes. */
const TILE_RECT = z.catch(
  z.nullish(z.object({ tilesetUid: z.nullish(z.number()), x: number(0), y: number(0), w: z.number(), h: z.number() })),
  undefined,
);
/** Of a layer. One that is damaged costs only that layer. */
const measure = z.catch(number(0), -1);

const ENTITY_DEFINITION = z.object({
  identifier: z.string(),
  doc: text,
  tags: listOf(z.string()),
  width: number(16),
  height: number(16),
  pivotX: number(0),
  pivotY: number(0),
  color: color('#94d9b3'),
  hollow: orElse(z.boolean(), false),
  renderMode: text,
  tilesetId: z.nullish(z.number()),
  tileRect: TILE_RECT,
  tileRenderMode: text,
  tileOpacity: number(1),
  fieldDefs: listOf(FIELD_DEFINITION),
});

const FIELD_VALUES = listOf(z.object({ __identifier: z.string(), __value: z.optional(z.unknown()) }));

const ENTITY = z.object({
  __identifier: z.string(),
  __smartColor: z.catch(z.optional(z.string().check(z.regex(/^#[\da-f]{6}$/i))), undefined),
  __tile: TILE_RECT,
  iid: text,
  px: PAIR,
  width: z.nullish(z.number()),
  height: z.nullish(z.number()),
  fieldInstances: FIELD_VALUES,
});

const LAYER = z.object({
  __identifier: z.string(),
  __type: z.string(),
  __cWid: measure,
  __cHei: measure,
  __gridSize: measure,
  __tilesetDefUid: z.nullish(z.number()),
  __opacity: number(1),
  __pxTotalOffsetX: number(0),
  __pxTotalOffsetY: number(0),
  layerDefUid: z.nullish(z.number()),
  visible: orElse(z.boolean(), true),
  entityInstances: listOf(ENTITY),
  intGridCsv: z.optional(z.unknown()),
  autoLayerTiles: z.optional(z.unknown()),
  gridTiles: z.optional(z.unknown()),
});

export const LEVEL = z.object({
  identifier: z.string(),
  iid: text,
  worldX: number(0),
  worldY: number(0),
  worldDepth: number(0),
  pxWid: z.number(),
  pxHei: z.number(),
  __bgColor: color('#40465b'),
  bgRelPath: text,
  bgPos: text,
  __bgPos: z.nullish(
    z.object({ topLeftPx: PAIR, scale: PAIR, cropRect: z.tuple([z.number(), z.number(), z.number(), z.number()]) }),
  ),
  externalRelPath: text,
  fieldInstances: FIELD_VALUES,
  layerInstances: z.nullish(z.array(LAYER)),
});

const ENUMS = listOf(
  z.object({ identifier: z.string(), externalRelPath: text, values: listOf(z.object({ id: z.string() })) }),
);

const TILESET = z.object({
  uid: z.number(),
  identifier: text,
  relPath: text,
  embedAtlas: text,
  pxWid: number(0),
  pxHei: number(0),
  tileGridSize: number(16),
  spacing: number(0),
  padding: number(0),
  enumTags: listOf(z.object({ enumValueId: z.string(), tileIds: listOf(z.number()) })),
  customData: listOf(z.object({ tileId: z.number(), data: z.string() })),
});

const LAYER_DEFINITION = z.object({
  uid: z.number(),
  parallaxFactorX: number(0),
  parallaxFactorY: number(0),
  intGridValues: listOf(
    z.object({ value: z.nullish(z.number()), identifier: text, color: color('#808080'), groupUid: number(0) }),
  ),
  intGridValuesGroups: listOf(z.object({ uid: z.number(), identifier: text })),
});

export const PROJECT = z.object({
  defs: z.object({
    entities: listOf(ENTITY_DEFINITION),
    enums: ENUMS,
    externalEnums: ENUMS,
    layers: listOf(LAYER_DEFINITION),
    levelFields: listOf(FIELD_DEFINITION),
    tilesets: listOf(TILESET),
  }),
  defaultGridSize: number(16),
  worldLayout: text,
  levels: listOf(LEVEL),
  worlds: listOf(z.object({ identifier: z.string(), iid: text, worldLayout: text, levels: listOf(LEVEL) })),
});

export type LdtkProject = z.infer<typeof PROJECT>;
export type Level = z.infer<typeof LEVEL>;
export type LdtkLayer = z.infer<typeof LAYER>;
export type LdtkTileset = z.infer<typeof TILESET>;
export type TileRect = NonNullable<z.infer<typeof TILE_RECT>>;
export type EntityInstance = z.infer<typeof ENTITY>;
export type EntityDefinition = z.infer<typeof ENTITY_DEFINITION>;
export type FieldDefinition = z.infer<typeof FIELD_DEFINITION>;
export type FieldValues = z.infer<typeof FIELD_VALUES>;
