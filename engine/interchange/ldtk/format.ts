// The parts of LDtk's JSON that are read. Keys that older versions lack have what those versions meant.
import * as z from 'zod/mini';
import { listOf, number, orElse } from '../read-json.ts';

const text = z.nullish(z.string());
const color = (fallback: string) => z.catch(z.string().check(z.regex(/^#[\da-f]{6}$/i)), fallback);

const FIELD_DEFINITION = z.object({
  identifier: z.string(),
  __type: z.string(),
  doc: text,
  canBeNull: orElse(z.boolean(), false),
  min: z.nullish(z.number()),
  max: z.nullish(z.number()),
  defaultOverride: z.nullish(z.object({ params: listOf(z.unknown()) })),
});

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
  tileRect: z.nullish(z.object({ w: z.number(), h: z.number() })),
  fieldDefs: listOf(FIELD_DEFINITION),
});

const FIELD_VALUES = listOf(z.object({ __identifier: z.string(), __value: z.optional(z.unknown()) }));

const ENTITY = z.object({
  __identifier: z.string(),
  __smartColor: z.catch(z.optional(z.string().check(z.regex(/^#[\da-f]{6}$/i))), undefined),
  iid: text,
  px: z.tuple([z.number(), z.number()]),
  width: z.nullish(z.number()),
  height: z.nullish(z.number()),
  fieldInstances: FIELD_VALUES,
});

const LAYER = z.object({
  __identifier: z.string(),
  __type: z.string(),
  __opacity: number(1),
  __pxTotalOffsetX: number(0),
  __pxTotalOffsetY: number(0),
  entityInstances: listOf(ENTITY),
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
  externalRelPath: text,
  fieldInstances: FIELD_VALUES,
  layerInstances: z.nullish(z.array(LAYER)),
});

const ENUMS = listOf(z.object({ identifier: z.string(), values: listOf(z.object({ id: z.string() })) }));
const TILESET = z.object({ uid: z.number(), relPath: text, pxWid: number(0), pxHei: number(0) });

export const PROJECT = z.object({
  defs: z.object({
    entities: listOf(ENTITY_DEFINITION),
    enums: ENUMS,
    externalEnums: ENUMS,
    levelFields: listOf(FIELD_DEFINITION),
    tilesets: listOf(TILESET),
  }),
  worldLayout: text,
  levels: listOf(LEVEL),
  worlds: listOf(z.object({ identifier: z.string(), iid: text, worldLayout: text, levels: listOf(LEVEL) })),
});

export type LdtkProject = z.infer<typeof PROJECT>;
export type Level = z.infer<typeof LEVEL>;
export type EntityInstance = z.infer<typeof ENTITY>;
export type EntityDefinition = z.infer<typeof ENTITY_DEFINITION>;
export type FieldDefinition = z.infer<typeof FIELD_DEFINITION>;
export type FieldValues = z.infer<typeof FIELD_VALUES>;
