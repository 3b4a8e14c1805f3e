import { BY_HANDLE } from '../../core/codec.ts';
import type { Entity } from '../../core/handle.ts';
import type { Json } from '../../core/json.ts';
import type { Entries, SavedColumns, StateSnapshot } from '../../core/saving/snapshot.ts';
import { sameData } from './data.ts';
import { type SavedField, SnapshotReader } from './snapshot-reader.ts';

export interface Difference {
  /** The entity's id or handle text. Missing for a resource. */
  readonly ref?: string;
  /** What a game's data calls the entity. */
  readonly name?: string;
  readonly kind: 'spawned' | 'despawned' | 'added' | 'removed' | 'changed';
  /** The trait or flag that came or went, or the field that changed, such as `Health.current`. */
  readonly subject?: string;
  readonly from?: Json;
  readonly to?: Json;
}

export interface Differences {
  /** The first few, with resources, spawns and despawns ahead of the rest. */
  readonly list: readonly Difference[];
  readonly total: number;
}

/** How a world, or `only` one entity, differs between two snapshots. */
export function diffSnapshots(before: StateSnapshot, after: StateSnapshot, limit: number, only?: Entity): Differences {
  const a = new SnapshotReader(before);
  const b = new SnapshotReader(after);
  const list: Difference[] = [];
  let total = 0;
  const note = (describe: () => Difference) => total++ < limit && list.push(describe());

  function compare(
    entity: Entity | undefined,
    old: Entries<SavedColumns>,
    oldRow: number,
    now: Entries<SavedColumns>,
    row: number,
  ) {
    const ref = () => (entity === undefined ? undefined : b.nameOf(entity));
    const had = a.fieldsOf(old);
    const has = b.fieldsOf(now);
    for (const subject of had.keys()) if (!has.has(subject)) note(() => ({ ref: ref(), kind: 'removed', subject }));
    for (const [name, fields] of has) {
      const oldFields = had.get(name);
      if (!oldFields && entity !== undefined) note(() => ({ ref: ref(), kind: 'added', subject: name }));
      for (const [subject, field] of fields) {
        const oldField = oldFields?.get(subject);
        if (!oldField || sameValue(oldField, oldRow, field, row)) continue;
        note(() => ({ ref: ref(), kind: 'changed', subject, from: a.json(oldField, oldRow), to: b.json(field, row) }));
      }
    }
  }

  function sameValue(old: SavedField, oldRow: number, now: SavedField, row: number): boolean {
    if (old.leaf.spec !== now.leaf.spec) return sameData(a.json(old, oldRow, BY_HANDLE), b.json(now, row, BY_HANDLE));
    return old.column[oldRow] === now.column[row] || sameData(old.column[oldRow], now.column[row]);
  }

  const entitiesOf = (reader: SnapshotReader) =>
    only === undefined
      ? reader.state.tables.flatMap(({ entities }) => [...entities])
      : reader.locate(only)
        ? [only]
        : [];
  if (only === undefined) compare(undefined, before.resources, 0, after.resources, 0);
  const present = entitiesOf(b);
  for (const entity of entitiesOf(a)) if (!b.locate(entity)) note(() => ({ ref: a.nameOf(entity), kind: 'despawned' }));
  for (const entity of present) if (!a.locate(entity)) note(() => ({ ref: b.nameOf(entity), kind: 'spawned' }));
  for (const entity of present) {
    const old = a.locate(entity);
    const now = b.locate(entity)!;
    if (!old) continue;
    const had = a.flagsOf(old.table, old.row);
    const has = b.flagsOf(now.table, now.row);
    for (const subject of had)
      if (!has.includes(subject)) note(() => ({ ref: b.nameOf(entity), kind: 'removed', subject }));
    for (const subject of has)
      if (!had.includes(subject)) note(() => ({ ref: b.nameOf(entity), kind: 'added', subject }));
    compare(entity, old.table.traits, old.row, now.table.traits, now.row);
  }
  return { list, total };
}
