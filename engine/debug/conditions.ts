import type * as z from 'zod/mini';
import { BY_HANDLE } from '../core/codec.ts';
import { type Entity, NONE } from '../core/handle.ts';
import type { Layout } from '../core/layout.ts';
import type { Block } from '../core/storage/block.ts';
import type { Storage } from '../core/storage/storage.ts';
import type { Moment } from '../schedule/tick.ts';
import { clone } from '../core/saving/clone.ts';
import { codecOf } from '../core/field-types.ts';
import type { conditionShape } from './condition-shape.ts';
import { sameData } from './history/data.ts';
import { type Catalogue, TextQuery } from './query/compile.ts';
import { resolvePath } from './query/field-path.ts';
import { parsePath } from './query/parse.ts';
import { quoteName } from './query/tokens.ts';

/** When to stop, or what to look for in the past. */
export type Condition = Readonly<z.infer<typeof conditionShape>>;

export interface Finding {
  /** NONE where it is about a system or a resource. */
  readonly entity: Entity;
  /** What happened, to follow the entity's name if there is one. */
  readonly text: string;
}

/** Compares the world with what it was at the last call. A state that already held at the first call counts then. */
export type Detector = (moment?: Moment) => Finding | undefined;

/** Throws a QueryError if the condition names what the world lacks. */
export function detectorOf(condition: Condition, storage: Storage, catalogue: Catalogue): Detector {
  const queryOf = (text: string) => new TextQuery(text, storage, catalogue);
  switch (condition.on) {
    case 'system':
      return (moment) =>
        moment?.system === condition.name ? { entity: NONE, text: `"${condition.name}" ran` } : undefined;
    case 'nan':
      return nanDetector(storage);
    case 'change':
      return changeDetector(condition.path, queryOf(condition.query), storage);
    case 'match':
      return matchDetector(queryOf(condition.query), condition.query.trim());
    case 'spawn':
    case 'despawn':
      return comingAndGoing(queryOf(''), queryOf(condition.query), condition.on === 'spawn', `was ${condition.on}ed`);
    default: {
      const comes = condition.on === 'add';
      const text = `${comes ? 'gained' : 'lost'} ${condition.subject}`;
      const keep = (entity: Entity) => comes || storage.tableOf(entity) !== undefined;
      return comingAndGoing(queryOf(quoteName(condition.subject)), queryOf(condition.query), comes, text, keep);
    }
  }
}

/** Finds an entity that has joined `members` and matches `filter`, or that has left them and did match it. */
function comingAndGoing(
  members: TextQuery,
  filter: TextQuery,
  comes: boolean,
  text: string,
  keep = (_: Entity) => true,
): Detector {
  let before: { members: Set<Entity>; filtered: Entity[] } | undefined;
  return () => {
    const now = { members: new Set(members.entities()), filtered: filter.entities() };
    const [holder, other] = comes ? [now, before] : [before, now];
    before = now;
    if (!holder || !other) return undefined;
    const entity = holder.filtered.find(
      (entity) => holder.members.has(entity) && !other.members.has(entity) && keep(entity),
    );
    return entity === undefined ? undefined : { entity, text };
  };
}

function matchDetector(query: TextQuery, text: string): Detector {
  let before = new Set<Entity>();
  return () => {
    const now = query.aboutEntities ? query.entities() : query.holds() ? [NONE] : [];
    const entity = now.find((entity) => !before.has(entity));
    before = new Set(now);
    if (entity === undefined) return undefined;
    return { entity, text: entity ? `matches ${text || 'anything'}` : `${text} holds` };
  };
}

function changeDetector(path: string, filter: TextQuery, storage: Storage): Detector {
  const { subject, field, read, text } = resolvePath(storage.registry, parsePath(path));
  const codec = codecOf(field);
  const show = (value: unknown) =>
    value === undefined ? 'nothing' : JSON.stringify(codec.toJson(value, storage.labels));
  let before = new Map<Entity, unknown>();
  return () => {
    const now = new Map<Entity, unknown>();
    const note = (entity: Entity, block: Block | undefined, row: number) =>
      block && now.set(entity, codec.opaque ? read(block, row) : clone(read(block, row)));
    if (subject.kind === 'resource') note(NONE, storage.registry.resource(subject), 0);
    else filter.forEach((entity, table, row) => note(entity, table.blocks.get(subject), row));
    const old = before;
    before = now;
    for (const [entity, value] of now) {
      if (!old.has(entity) || sameData(old.get(entity), value)) continue;
      return { entity, text: `${entity ? 'had ' : ''}${text} changed from ${show(old.get(entity))} to ${show(value)}` };
    }
    return undefined;
  };
}

/** Finds a field that holds a NaN and did not before. */
function nanDetector({ tables, registry }: Storage): Detector {
  let before = new Set<string>();
  return () => {
    const now = new Set<string>();
    let finding: Finding | undefined;
    const scan = (layout: Layout, columns: Block['columns'], entities: ArrayLike<Entity>, count: number) => {
      for (const { index, label, codec } of layout.leaves) {
        const column = columns[index]!;
        const floats = codec.array === Float32Array || codec.array === Float64Array;
        for (let row = 0; row < count && (floats || (codec.copy && !codec.opaque)); row++) {
          if (floats ? column[row] === column[row] : !holdsNaN(column[row])) continue;
          const entity = entities[row]!;
          const key = `${BY_HANDLE.nameOf(entity)} ${label}`;
          now.add(key);
          if (!before.has(key)) finding ??= { entity, text: entity ? `has NaN in ${label}` : `${label} is NaN` };
        }
      }
    };
    for (const { blocks, entities, count } of tables.list) {
      for (const [{ layout, shared }, block] of blocks)
        scan(layout, shared ? block.export(count) : block.columns, entities, count);
    }
    for (const [{ layout }, block] of registry.resources) scan(layout, block.columns, [NONE], 1);
    before = now;
    return finding;
  };
}

function holdsNaN(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).some(holdsNaN) : Number.isNaN(value);
}
