import * as z from 'zod/mini';
import { isRecord } from '../../core/json.ts';
import { cached } from '../../project/cached.ts';
import { checkFields } from '../../project/check/check-fields.ts';
import type { TraitSpec } from '../../project/document.ts';
import { ProjectError } from '../../project/fault.ts';
import { pathProblem } from '../../project/names.ts';
import { checkSize } from '../../project/text/decode-text.ts';
import type { Body, Brought, BroughtItem } from './brought.ts';
import { RECORD_KEY } from './record-file.ts';

const VERSION = 1;

const isOptional = (value: unknown, holds: (value: unknown) => boolean) => value === undefined || holds(value);
const isNamed = (holds: (value: unknown) => boolean) => (value: unknown) =>
  isRecord(value) && Object.values(value).every((member) => member === null || holds(member));
const isText = (value: unknown) => typeof value === 'string';

function isBody(value: unknown): boolean {
  return (
    isRecord(value) &&
    isOptional(value.traits, isNamed(isRecord)) &&
    isOptional(value.flags, isRecord) &&
    isOptional(value.children, isNamed(isBody)) &&
    isOptional(value.config, isText) &&
    isOptional(value.extends, (names) => Array.isArray(names) && names.every(isText))
  );
}

const isTrait = (value: unknown) =>
  isRecord(value) &&
  isOptional(value.fields, (fields) => isRecord(fields) && !!checkFields(fields, [], []).next().done);

const texts = z.custom<Readonly<Record<string, string>>>(
  (value) => isRecord(value) && Object.values(value).every(isText),
);
const body = z.custom<Body>(isBody);
const item = { name: z.string(), key: z.optional(z.string()), left: z.optional(z.boolean()) };
const bodies = z.array(z.object({ ...item, spec: body, stated: z.optional(body), revision: z.optional(z.int()) }));

/** Where an asset is, and the fingerprint of what the file gave it, where that is known. */
const ASSET = z.object({
  path: z.string().check(z.refine((path) => path.startsWith('assets/') && !pathProblem(path))),
  fingerprint: z.optional(z.string()),
});

const HEAD = z.object({
  /** The name by which the project knows the file. */
  file: z.string(),
  format: z.string(),
  /** The fingerprint of the name that it was last given under, and of that of its folder. */
  given: z.optional(z.string()),
  sheet: z.optional(z.string()),
  /** Absent for a file that has no entities. */
  scene: z.optional(z.string()),
  /** The file is a copy of part of the project, so what it lacks is not deleted, and what it has is not its own. */
  excerpt: z.optional(z.boolean()),
  encoding: z.optional(z.string()),
  decimal: z.optional(z.enum(['point', 'comma'])),
  draw: z.optional(z.boolean()),
  /** Its path in the project, if it lies in the project's folder. */
  source: z.optional(z.string()),
  /** The names of the files that it refers to. */
  uses: z.optional(z.array(z.string())),
  /** For a map that a Tiled world places: that world's name, its path in the project, and where the map stands. */
  world: z.optional(z.object({ file: z.string(), source: z.optional(z.string()), x: z.number(), y: z.number() })),
  /** Its images and tile maps, by their keys. */
  assets: z.optional(z.record(z.string(), ASSET)),
  /** What earlier records have in place of `assets`: the path in the project of each image, by its name. */
  images: z.optional(z.record(z.string(), ASSET.shape.path)),
  /** The files that it refers to and that were not found. */
  missing: z.optional(z.array(z.string())),
});

const SECTIONS = z.object({
  traits: z.array(
    z.object({ ...item, spec: z.custom<TraitSpec>(isTrait), keys: z.optional(texts), made: z.optional(z.boolean()) }),
  ),
  flags: z.array(z.object(item)),
  configs: bodies,
  entities: bodies,
});

export type AssetRecord = z.infer<typeof ASSET>;
export type RecordHead = z.infer<typeof HEAD>;

/** A file as it was when it was last imported. */
export interface ImportRecord {
  readonly head: RecordHead;
  readonly brought: Brought;
}

/** Undefined for a file of the user's own. Throws a ProjectError for a record that is damaged or too new. */
export function readRecord(path: string, bytes: Uint8Array): ImportRecord | undefined {
  const result = parse(bytes);
  if (typeof result !== 'string') return result;
  throw new ProjectError([{ message: result, place: { file: path, line: 1 } }]);
}

const DAMAGED =
  'This record of an earlier import is damaged. Restore it, or delete it: the next import then lists every difference between its file and the project as a conflict.';

const parse = cached((bytes: Uint8Array): ImportRecord | string | undefined => {
  let json: unknown;
  try {
    json = JSON.parse(new TextDecoder().decode(bytes));
  } catch {
    return DAMAGED;
  }
  const version = isRecord(json) ? json[RECORD_KEY] : undefined;
  if (typeof version !== 'number') return undefined;
  if (version > VERSION) return 'A newer Orrery made this record of an import. Update Orrery to import here.';
  const head = z.safeParse(HEAD, json).data;
  const sections = z.safeParse(SECTIONS, json).data;
  if (!head || !sections) return DAMAGED;
  const byName = <T extends { name: string; key?: string }>(items: readonly T[]) =>
    new Map(items.map(({ name, key = name, ...rest }) => [name, { key, ...rest }]));
  const entities = sections.entities.map((entity) => ({ ...entity, spec: { id: entity.name, ...entity.spec } }));
  const { traits, flags, configs } = sections;
  const brought = {
    traits: byName(traits),
    flags: byName(flags),
    configs: byName(configs),
    entities: byName(entities),
  };
  return { head, brought };
});

/** A line for each thing, so that a change of one is a change of one line. */
export function writeRecord(path: string, { head, brought }: ImportRecord): Uint8Array {
  const stated = Object.keys(HEAD.shape).map((key) => [key, head[key as keyof RecordHead]] as const);
  const members = [[RECORD_KEY, VERSION] as const, ...stated]
    .filter(([, value]) => value !== undefined)
    .map(([key, value]) => `"${key}": ${key === 'assets' ? assetLines(head.assets!) : JSON.stringify(value)}`);
  for (const section of Object.keys(SECTIONS.shape) as (keyof Brought)[]) {
    const lines = [...brought[section]].map(([name, item]) => `\n    ${lineOf(name, item)}`);
    members.push(`"${section}": [${lines.join(',')}${lines.length > 0 ? '\n  ' : ''}]`);
  }
  const bytes = new TextEncoder().encode(`{\n  ${members.join(',\n  ')}\n}\n`);
  checkSize(path, bytes.length);
  return bytes;
}

function assetLines(assets: Readonly<Record<string, AssetRecord>>): string {
  const lines = Object.entries(assets).map(([key, asset]) => `\n    ${JSON.stringify(key)}: ${JSON.stringify(asset)}`);
  return `{${lines.join(',')}\n  }`;
}

function lineOf(name: string, { key, left, spec, ...rest }: BroughtItem & { readonly spec?: object }): string {
  const sorted = Object.entries(rest).sort(([a], [b]) => (a < b ? -1 : 1));
  const more = { left, ...Object.fromEntries(sorted), spec: spec && { ...spec, id: undefined } };
  return JSON.stringify({ name, key: key === name ? undefined : key, ...more });
}
