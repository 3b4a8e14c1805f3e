import { compact, expand, type Field, type FieldSpec } from '../../core/field.ts';
import { isRecord, type Json, mapValues, own } from '../../core/json.ts';
import { misfit } from '../../project/check/check-fields.ts';
import { valueChanges } from '../../project/compare/same-value.ts';
import { canonical, convertValue } from '../../project/edits/convert.ts';
import { NO_RENAMES } from '../../project/edits/renames.ts';

/** A field without its doc, default and bounds. */
export function typeOf(spec: FieldSpec): Field {
  const entries = Object.entries(expand(spec)).filter(([key]) => ['type', 'values', 'of', 'fields'].includes(key));
  return Object.fromEntries(entries) as Field;
}

/**
 * The project's type, with room for what the file's has gained since `was`: enum values, members, and fractions. No value
 * of the project changes by it. Undefined if the two types have nothing to do with each other.
 */
export function widened(
  was: FieldSpec | undefined,
  projectSpec: FieldSpec,
  fileSpec: FieldSpec,
): FieldSpec | undefined {
  const before = was === undefined ? undefined : expand(was);
  const project = expand(projectSpec);
  const file = expand(fileSpec);
  if (project.type === 'enum' && file.type === 'enum') {
    const known = new Set([...project.values, ...(before?.type === 'enum' ? before.values : [])]);
    return { ...project, values: [...project.values, ...file.values.filter((value) => !known.has(value))] };
  }
  if (project.type === 'list' && file.type === 'list') {
    const of = widened(before?.type === 'list' ? before.of : undefined, project.of, file.of);
    return of && { ...project, of };
  }
  if (project.type === 'struct' && file.type === 'struct') {
    const earlier = before?.type === 'struct' ? before.fields : {};
    const added = Object.entries(file.fields).filter(([name]) => !own(earlier, name) && !own(project.fields, name));
    const kept = mapValues(project.fields, (member, name) =>
      own(file.fields, name) ? widened(own(earlier, name), member, file.fields[name]!) : member,
    );
    if (Object.values(kept).includes(undefined)) return undefined;
    return { ...project, fields: { ...(kept as typeof earlier), ...Object.fromEntries(added) } };
  }
  if (project.type === file.type || before?.type === file.type) return projectSpec;
  if (project.type === 'f64' && file.type === 'i32') return projectSpec;
  const isWider = project.type === 'i32' && file.type === 'f64';
  return isWider ? compact({ ...project, type: 'f64' }) : undefined;
}

/** A value with the names that the project has given to enum values and members, each of which keeps its place. */
export function withMemberNames(value: Json, wasSpec: FieldSpec, nowSpec: FieldSpec): Json {
  const was = expand(wasSpec);
  const now = expand(nowSpec);
  const nameOf = (name: string, before: readonly string[], after: readonly string[]) => {
    const inPlace = after[before.indexOf(name)];
    return after.includes(name) || inPlace === undefined || before.includes(inPlace) ? name : inPlace;
  };
  if (was.type === 'enum' && now.type === 'enum') return nameOf(String(value), was.values, now.values);
  if (was.type === 'list' && now.type === 'list' && Array.isArray(value)) {
    return value.map((item: Json) => withMemberNames(item, was.of, now.of));
  }
  if (was.type !== 'struct' || now.type !== 'struct' || !isRecord(value)) return value;
  const members = Object.entries(value).map(([from, member]) => {
    const to = nameOf(from, Object.keys(was.fields), Object.keys(now.fields));
    const isKnown = own(was.fields, from) && own(now.fields, to);
    return [to, isKnown ? withMemberNames(member, was.fields[from]!, now.fields[to]!) : member];
  });
  return Object.fromEntries(members);
}

/** The nearest that a field of type `to` comes to a value. Undefined if nothing is near. */
export function carried(value: Json, fromSpec: FieldSpec, toSpec: FieldSpec): Json | undefined {
  if (!misfit(toSpec, value)) return value;
  const from = expand(fromSpec);
  const to = expand(toSpec);
  let result: Json | undefined;
  if (from.type === 'list' && to.type === 'list' && Array.isArray(value)) {
    result = value.map((item: Json) => carried(item, from.of, to.of)) as Json;
  } else if (from.type === 'struct' && to.type === 'struct' && isRecord(value)) {
    const members = Object.entries(value).filter(([name]) => own(to.fields, name));
    const memberOf = (name: string, member: Json) =>
      carried(member, own(from.fields, name) ?? 'string', to.fields[name]!);
    const kept = members.map(([name, member]) => [name, memberOf(name, member)]);
    result = Object.fromEntries(kept.filter(([, member]) => member !== undefined));
  } else if (!misfit(from, value)) {
    result = convertValue(value, from, to);
  }
  return result === undefined || misfit(to, result) ? undefined : result;
}

/** Whether a value says as much in the type `to`. */
export function isCarried(value: Json, from: FieldSpec, to: FieldSpec): boolean {
  const result = carried(value, from, to);
  if (result === undefined) return false;
  if (result === value || expand(from).type === expand(to).type) return true;
  const before = { spec: from, value: canonical(from, value) };
  const after = { spec: to, value: canonical(to, result) };
  return valueChanges(before, after, NO_RENAMES, []).next().done === true;
}
