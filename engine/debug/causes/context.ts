// Puts a trail into words.
import { handleText, SLOT_COUNT } from '../../core/handle.ts';
import { isRecord, type Json, type JsonObject } from '../../core/json.ts';
import { preview } from '../../core/preview.ts';
import { Query } from '../../core/query/query.ts';
import type { Storage } from '../../core/storage/storage.ts';
import { WorldData } from '../../core/world-data.ts';
import { PEEK } from './noting-values.ts';
import { type LineContext, type FirstNaN, isNaNIn, type Reading, type Variables } from './steps.ts';
import { listMarks, type MarkList, type StatementVisit } from './trail.ts';
import type { Site } from './hooks.ts';

const MOST_VALUES = 40;

export const NO_CONTEXT: LineContext = { variables: [], read: [] };

export function valueOf(value: unknown): Json {
  const peek = typeof value === 'object' && (value as { [PEEK]?: () => Json } | null)?.[PEEK];
  return peek ? peek() : preview(plain(value), MOST_VALUES);
}

/** A query's row has its fields as accessors, which a preview does not run. */
function plain(value: unknown): unknown {
  if (typeof value !== 'object' || value?.constructor?.name !== 'Row' || Object.keys(value).length > 0) return value;
  const fields: Record<string, unknown> = {};
  for (const name in value) fields[name] = plain((value as typeof fields)[name]);
  return fields;
}

/** Leaves out the world, queries and functions, which have no values to show. Of a column it gives the cell in `row`. */
export function variablesOf({ site, values }: StatementVisit, row?: number): Variables {
  const isShown = (value: unknown) =>
    typeof value !== 'function' && !(value instanceof WorldData || value instanceof Query);
  return site.variables.flatMap((name, index): Variables => {
    if (!isShown(values[index])) return [];
    const members = site.members[index];
    const cells = row === undefined ? undefined : cellsOf(name, values[index], members, row);
    if (cells) return cells;
    const whole = valueOf(values[index]);
    const hasAll = isRecord(whole) && members?.every((member) => Object.hasOwn(whole, member));
    return hasAll ? members!.map((member) => [`${name}.${member}`, (whole as JsonObject)[member]!]) : [[name, whole]];
  });
}

/** Undefined unless the variable is a typed array, or all of its `members` are. */
function cellsOf(
  name: string,
  value: unknown,
  members: readonly string[] | undefined,
  row: number,
): Variables | undefined {
  if (ArrayBuffer.isView(value)) return [[`${name}[${row}]`, valueOf((value as Float64Array)[row])]];
  if (!members || typeof value !== 'object' || !value) return undefined;
  const cells = members.map((member) =>
    cellsOf(`${name}.${member}`, Object.getOwnPropertyDescriptor(value, member)?.value, undefined, row),
  );
  return cells.includes(undefined) ? undefined : cells.flatMap((each) => each!);
}

/** A handle of a slot that has been used before is a number that nobody can read, so its entity is named beside it. */
export function namingHandles(variables: Variables, storage: Storage): Variables {
  return variables.map(([name, value]) => {
    const isHandle =
      typeof value === 'number' && Number.isInteger(value) && value > SLOT_COUNT && storage.tableOf(value);
    return [isHandle ? `${name} (${handleText(value)})` : name, value];
  });
}

/** What was read twice with one value is listed once, where it was last read, so that a loop over others does not bury it. */
export function readingsOf(marks: MarkList | undefined): Pick<LineContext, 'read' | 'firstNaN' | 'isPartial'> {
  const read = new Map<string, Reading>();
  let firstNaN: FirstNaN | undefined;
  let hasNaN = false;
  for (const mark of listMarks(marks)) {
    if (mark.kind === 'gap') return { read: [], isPartial: true };
    if (mark.kind === 'nan') {
      const { file, line, text } = mark.site;
      if (!hasNaN) firstNaN = { file, line, operation: text!, variables: mark.operands };
      hasNaN = true;
      continue;
    }
    const reading = mark.reading();
    const key = keyOf(reading);
    hasNaN ||= isNaNIn(reading.value);
    const first = read.get(key) ?? reading;
    read.delete(key);
    read.set(key, first);
  }
  return { read: [...read.values()], firstNaN };
}

/** The variables of a statement that an operation names, just after it. What `x /= y` has overwritten is left out. */
export function operandsOf(operation: string, visit: StatementVisit | undefined): Variables {
  const words = new Set(operation.match(/[\p{ID_Continue}$]+/gu));
  const [, overwritten] = /^([\p{ID_Continue}$]+\.[\p{ID_Continue}$.]+) ?[-+*/%]+=/u.exec(operation) ?? [];
  return (visit ? variablesOf(visit) : []).filter(
    ([name]) => name !== overwritten && name.split('.').every((word) => words.has(word)),
  );
}

function keyOf(reading: Reading): string {
  if (reading.kind === 'field') return JSON.stringify([reading.entity, reading.field, reading.value]);
  return reading.kind === 'event' ? String(reading.serial) : reading.what;
}

/** A variable of a statement, at which the trail ends. */
export function ownData(site: Site, values: readonly unknown[], index: number, why: string): Reading {
  return { kind: 'end', what: `${site.variables[index]}, ${why}`, value: valueOf(values[index]) };
}
