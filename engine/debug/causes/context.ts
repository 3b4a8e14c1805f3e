// Puts a trail into words.
import { isRecord, type Json, type JsonObject } from '../../core/json.ts';
import { preview } from '../../core/preview.ts';
import { Query } from '../../core/query/query.ts';
import { WorldData } from '../../core/world-data.ts';
import { PEEK } from './noting-values.ts';
import { type Context, type FirstNaN, isNaNIn, type Reading, type Variables } from './steps.ts';
import { listMarks, type Marks, type Visit } from './trail.ts';

const MOST_VALUES = 40;

export const NO_CONTEXT: Context = { variables: [], read: [] };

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

/** Leaves out the world, queries and functions, which have no values to show. */
export function variablesOf({ site, values }: Visit): Variables {
  const isShown = (value: unknown) =>
    typeof value !== 'function' && !(value instanceof WorldData || value instanceof Query);
  return site.variables.flatMap((name, index): Variables => {
    if (!isShown(values[index])) return [];
    const whole = valueOf(values[index]);
    const members = site.members[index];
    const hasAll = isRecord(whole) && members?.every((member) => Object.hasOwn(whole, member));
    return hasAll ? members!.map((member) => [`${name}.${member}`, (whole as JsonObject)[member]!]) : [[name, whole]];
  });
}

/** What was read twice with one value is listed once. */
export function readingsOf(marks: Marks | undefined): Pick<Context, 'read' | 'firstNaN' | 'isPartial'> {
  const read = new Map<string, Reading>();
  let firstNaN: FirstNaN | undefined;
  let hasNaN = false;
  for (const mark of listMarks(marks)) {
    if (mark.kind === 'gap') return { read: [], isPartial: true };
    if (mark.kind === 'nan') {
      const { file, line, text } = mark.site;
      if (!hasNaN) firstNaN = { file, line, operation: text!, variables: operandsOf(text!, mark.visit) };
      hasNaN = true;
      continue;
    }
    const reading = mark.reading();
    const key = keyOf(reading);
    hasNaN ||= isNaNIn(reading.value);
    if (!read.has(key)) read.set(key, reading);
  }
  return { read: [...read.values()], firstNaN };
}

/** The variables of a statement that one of its operations names. */
function operandsOf(operation: string, visit: Visit | undefined): Variables {
  const words = new Set(operation.match(/[\p{ID_Continue}$]+/gu));
  return (visit ? variablesOf(visit) : []).filter(([name]) => name.split('.').every((word) => words.has(word)));
}

function keyOf(reading: Reading): string {
  if (reading.kind === 'field') return JSON.stringify([reading.entity, reading.field, reading.value]);
  return reading.kind === 'event' ? String(reading.serial) : reading.what;
}
