import { destination, remapStep, type Step, writeSteps } from '../../core/change/steps.ts';
import { type Entity, NONE } from '../../core/handle.ts';
import { childId } from '../../core/relative.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Table } from '../../core/storage/table.ts';
import { givesWay, writtenTraits } from '../../project/built-ins.ts';
import { findProblems } from '../../project/check/problems.ts';
import { type Turnover, turnoverBetween } from '../../project/check/retouches.ts';
import type { EntitySpec, ProjectDocument } from '../../project/document.ts';
import { getAt } from '../../project/edits/paths.ts';
import { rewriteReferences } from '../../project/edits/uses.ts';
import { childOutlinesOf } from '../../project/members.ts';
import { eachMember } from '../../project/world/populate.ts';
import { type Arrangement, rearrange } from './rearrange.ts';
import type { RunningProject } from './running-project.ts';

/**
 * Makes a world that has yet to run follow any edit of its list of entities. Only those that changed are made anew.
 * All then take the handles and rows that `buildWorld` would give them, so that nothing tells it from a new world.
 * Returns false where it cannot be sure of that. The world may be half changed by then, and must be dropped.
 */
export function spliceEntities({ world, definitions, sources }: RunningProject, document: ProjectDocument): boolean {
  const before = sources.document;
  const turnover = turnoverBetween(before, document);
  if (!turnover || hasBrokenLink(before) || hasBrokenLink(document)) return false;
  const usesOtherBuiltIns = [...definitions.byName.values()].some(
    (each) =>
      givesWay(each) &&
      each.kind === 'trait' &&
      writtenTraits(before).has(each.name) !== writtenTraits(document).has(each.name),
  );
  if (usesOtherBuiltIns) return false;

  const { storage } = world.state;
  const spawned = { start: storage.labels.entities.size + 1, end: storage.slots.end };
  const spawnedTables = tablesHolding(storage, spawned);
  const cameOrWent = exchangeIds(storage, document, turnover);
  if (isAnyShared(document, cameOrWent)) return false;
  for (const spec of turnover.added)
    eachMember(spec, document, definitions, storage.labels, (entity, steps) =>
      createUnobserved(storage, entity, steps),
    );

  const arrangement = arrangementOf(storage, document, spawned, spawnedTables);
  if (!arrangement || movesADefault(storage, arrangement)) return false;
  rearrange(storage, arrangement);
  return true;
}

/** A reference that leads nowhere, or a cycle of parents. What comes of either depends on the other entities. */
function hasBrokenLink(document: ProjectDocument): boolean {
  return findProblems(document).some(
    ({ path = [] }) => path.includes('ChildOf') || typeof getAt(document, path) === 'string',
  );
}

/** Whether a config or a default names any of these ids, as it may one that only another scene has. */
function isAnyShared(document: ProjectDocument, ids: ReadonlySet<string>): boolean {
  let found = false;
  rewriteReferences({ ...document, entities: [] }, (id) => {
    found ||= ids.has(id);
    return id;
  });
  return found;
}

/** Leaves the removed entities' rows behind, and reserves a handle for each that is added. Returns the ids that came or went. */
function exchangeIds({ labels, slots }: Storage, document: ProjectDocument, { removed, added }: Turnover): Set<string> {
  const idsAmong = (specs: readonly EntitySpec[]) =>
    specs.flatMap((spec) => [spec.id, ...childOutlinesOf(document, spec).map(({ path }) => childId(spec.id, path))]);
  const gone = new Map(idsAmong(removed).map((id) => [id, labels.find(id)]));
  for (const entity of gone.values()) {
    slots.unplace(entity);
    labels.forget(entity);
  }
  const came: string[] = [];
  for (const id of idsAmong(added)) {
    // One that only changed keeps its handle for now, and with that the references to it.
    labels.setId(gone.get(id) ?? slots.reserve(), id);
    if (!gone.delete(id)) came.push(id);
  }
  return new Set([...came, ...gone.keys()]);
}

function createUnobserved(storage: Storage, entity: Entity, steps: readonly Step[]): void {
  const table = storage.tables.open(destination(storage, storage.tables.root, steps));
  const row = table.addRows(1);
  table.entities[row] = entity;
  storage.placeRows(table, row);
  writeSteps(storage, table, row, row + 1, steps);
  const origin = steps.findLast(({ subject }) => subject.kind === 'config');
  if (origin) storage.labels.setOrigin(entity, origin.subject.name || undefined, undefined, origin.child);
}

interface Range {
  readonly start: number;
  readonly end: number;
}

/** The rows that spawners made, which end each table. */
function tablesHolding({ tables }: Storage, spawned: Range): Map<Table, Range> {
  const ranges = tables.list.map((table) => {
    let start = 0;
    while (start < table.count && table.entities[start]! < spawned.start) start++;
    return [table, { start, end: table.count }] as const;
  });
  return new Map(ranges.filter(([, { start, end }]) => start < end));
}

/** In a world that has yet to run, a handle is its slot. Listed entities come first, then their children, then the spawned. */
function arrangementOf(
  storage: Storage,
  document: ProjectDocument,
  spawned: Range,
  spawnedTables: ReadonlyMap<Table, Range>,
): Arrangement | undefined {
  const { labels, slots } = storage;
  const { entities = [] } = document;
  const handles = new Uint32Array(slots.end);
  const rows = new Map<Table, number[]>();
  const keep = (table: Table, start: number, end: number) => {
    const runs = rows.get(table);
    if (!runs) rows.set(table, [start, end]);
    else if (runs[runs.length - 1] === start) runs[runs.length - 1] = end;
    else runs.push(start, end);
  };
  const place = (id: string, handle: Entity) => {
    const old = labels.find(id);
    handles[old] = handle;
    keep(storage.tableOf(old)!, slots.rows[old]!, slots.rows[old]! + 1);
  };

  let next = entities.length + 1;
  entities.forEach((spec, index) => {
    place(spec.id, index + 1);
    const children = childOutlinesOf(document, spec);
    for (const { path } of children) place(childId(spec.id, path), next++);
  });
  for (let old = spawned.start; old < spawned.end; old++) handles[old] = next++;
  // Of a table that began with an authored entity, it is not known when a spawner first gave it a row.
  const unlisted = [...spawnedTables].filter(([table]) => !rows.has(table));
  if (unlisted.length > 1 && unlisted.some(([, { start }]) => start > 0)) return undefined;
  for (const [table, { start, end }] of spawnedTables) keep(table, start, end);
  return { handles, count: next - 1, rows };
}

/** A trait's defaults are worked out once for a world. */
function movesADefault({ registry }: Storage, { handles }: Arrangement): boolean {
  let moves = false;
  for (const { trait, defaults } of registry.traits.values()) {
    remapStep({ subject: trait, cells: defaults }, (entity) => {
      moves ||= handles[entity] !== entity;
      return NONE;
    });
  }
  return moves;
}
