import * as z from 'zod/mini';
import { isRecord } from '../../core/json.ts';
import type { EntitySpec, ProjectDocument } from '../document.ts';
import { getAt, setAt } from './paths.ts';

/** One value that cutting changed in what stayed behind. `path` finds an entity by its id. */
interface Severed {
  readonly path: readonly string[];
  readonly before?: unknown;
  readonly after?: unknown;
}

/** What a cut did besides taking entities out. It travels with them, so that pasting them back can undo it. */
export interface CutRecord {
  readonly scene: string;
  /** Each entity that was taken out, and the one that stood before it. */
  readonly places: readonly (readonly [id: string, after: string | null])[];
  readonly severed: readonly Severed[];
}

const SHARED = ['configs', 'traits', 'resources', 'events'] as const;

/** Both documents are seen from `scene`. */
export function cutBetween(before: ProjectDocument, after: ProjectDocument, scene: string): CutRecord {
  const remaining = new Map(after.entities?.map((entity) => [entity.id, entity]));
  const severed = SHARED.flatMap((key) => changesAt([key], before[key], after[key]));
  const places: [string, string | null][] = [];
  before.entities?.forEach((entity, index, all) => {
    const { id } = entity;
    if (remaining.has(id)) severed.push(...changesAt(['entities', id], entity, remaining.get(id)));
    else places.push([id, all[index - 1]?.id ?? null]);
  });
  return { scene, places, severed };
}

function changesAt(path: readonly string[], before: unknown, after: unknown): Severed[] {
  if (before === after) return [];
  // These come and go with their last member, and may have others by the time of the paste.
  const holds = path.at(-1) === 'traits' || path.at(-1) === 'children';
  const old = before ?? (holds ? {} : before);
  const now = after ?? (holds ? {} : after);
  if (!isRecord(old) || !isRecord(now)) return [{ path, before, after }];
  const keys = new Set([...Object.keys(old), ...Object.keys(now)]);
  return [...keys].flatMap((key) => changesAt([...path, key], getAt(old, [key]), getAt(now, [key])));
}

const CUT = z.object({
  places: z.array(z.array(z.unknown())),
  severed: z.array(z.object({ path: z.array(z.string()).check(z.minLength(3)) })),
});

/** A clipboard can hold anything. */
export function isCut(value: unknown): value is CutRecord {
  const severed = z.safeParse(CUT, value).data?.severed;
  return severed?.every(({ path }) => ['entities', ...SHARED].includes(path[0]!)) ?? false;
}

/** Whether pasting into this scene puts back what was cut: none of the ids has been taken since. */
export function isPasteBack(document: ProjectDocument, scene: string, { places, ...cut }: CutRecord): boolean {
  const ids = new Set(document.entities?.map(({ id }) => id));
  return scene === cut.scene && places.every(([id]) => !ids.has(id));
}

/** Puts back each value that is still as the cut left it. `missed` names the holders of the others. */
export function mendCut(
  start: ProjectDocument,
  { severed }: CutRecord,
): { document: ProjectDocument; missed: string[] } {
  const indexes = new Map(start.entities?.map(({ id }, index) => [id, index]));
  const missed = new Set<string>();
  let document = start;
  for (const { path: byId, before, after } of severed) {
    const [section, name, ...rest] = byId;
    const holder = section === 'entities' ? [section, indexes.get(name!) ?? -1] : [section!, name!];
    const path = [...holder, ...rest];
    const now = getAt(document, path);
    const value = getAt(document, holder) === undefined ? undefined : mended(before, after, now);
    if (value) document = setAt(document, path, value.to);
    else missed.add(name!);
  }
  return { document, missed: [...missed] };
}

/** A list of entities that has changed since gets the ones that it lost at its end. */
function mended(before: unknown, after: unknown, now: unknown): { to: unknown } | undefined {
  const text = JSON.stringify(now);
  if (text === JSON.stringify(after) || text === JSON.stringify(before)) return { to: before };
  if (!Array.isArray(before) || !Array.isArray(after) || !Array.isArray(now)) return undefined;
  if (!before.every((item) => typeof item === 'string' || item === null)) return undefined;
  return { to: [...now, ...before.filter((item) => !after.includes(item))] };
}

/** Inserts each where it stood, or last if its neighbour has gone. */
export function insertAtPlaces(
  document: ProjectDocument,
  added: readonly EntitySpec[],
  cut: CutRecord,
): ProjectDocument {
  const waiting = new Map(added.map((entity) => [entity.id, entity]));
  const followers = new Map(cut.places.map(([id, after]) => [after, id]));
  const entities: EntitySpec[] = [];
  function addFollowers(first: string | null) {
    for (let id = followers.get(first); id !== undefined && waiting.has(id); id = followers.get(id)) {
      entities.push(waiting.get(id)!);
      waiting.delete(id);
    }
  }
  addFollowers(null);
  for (const entity of document.entities ?? []) {
    entities.push(entity);
    addFollowers(entity.id);
  }
  return { ...document, entities: [...entities, ...waiting.values()] };
}
