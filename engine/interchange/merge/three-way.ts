import { isRecord, own } from '../../core/json.ts';

export type Side = 'file' | 'project';

/** Stands for the earlier file where there is no record of it. */
export const UNKNOWN = Symbol('unknown');

/** One place at which the file and the project differ. Undefined is no value. */
export interface MergeDifference {
  readonly path: readonly string[];
  /** Who has changed it since the last import. */
  readonly changedIn: Side | 'both';
  readonly was: unknown;
  readonly project: unknown;
  readonly file: unknown;
}

export type Settle = (difference: MergeDifference) => Side;

/** Whatever the order of keys. */
export function same(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => same(item, b[at]));
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => same(a[key], own(b, key)));
}

export function changedIn(was: unknown, project: unknown, file: unknown): MergeDifference['changedIn'] {
  if (was === UNKNOWN) return project === undefined ? 'file' : 'both';
  return same(was, project) ? 'file' : same(was, file) ? 'project' : 'both';
}

/** For what the project has deleted and the file still has. */
export function deletedInProject(path: readonly string[], isChanged: boolean): MergeDifference {
  const file = isChanged ? 'changed' : 'present';
  return { path, changedIn: isChanged ? 'both' : 'project', was: UNKNOWN, project: undefined, file };
}

/**
 * Merges JSON key by key; a list is one value. `settle` decides each difference, but for what only the project has ever
 * had, which stays. What comes out as the project has it is the project's own object.
 */
export function mergeJson(was: unknown, project: unknown, file: unknown, settle: Settle, path: string[] = []): unknown {
  if (same(project, file) || (was === undefined && file === undefined)) return project;
  if (!isRecord(project) || !isRecord(file)) {
    return settle({ path, changedIn: changedIn(was, project, file), was, project, file }) === 'file' ? file : project;
  }
  const merged = [...new Set([...Object.keys(project), ...Object.keys(file)])].map((key) => {
    const before = isRecord(was) ? own(was, key) : was === UNKNOWN ? UNKNOWN : undefined;
    return [key, mergeJson(before, own(project, key), own(file, key), settle, [...path, key])] as const;
  });
  if (merged.every(([key, value]) => value === own(project, key))) return project;
  return Object.fromEntries(merged.filter(([, value]) => value !== undefined));
}

/** `over` laid on `under`, key by key. */
export function overlaid<T>(under: T, over: T): T {
  if (!isRecord(under) || !isRecord(over)) return over;
  const laid = Object.entries(over).map(([key, value]) => [key, overlaid(own(under, key), value)]);
  return { ...under, ...Object.fromEntries(laid) };
}
