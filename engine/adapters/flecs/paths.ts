// Flecs knows an entity by its path, such as `pond.Mr\. Bruce`, or by `#` and its id if it has no name.
import type { EntityRef } from '../../debug/entities.ts';

const OWN_MODULES = /^flecs($|\.(core|system|pipeline|timer|meta|doc|script|rest|stats|metrics|alerts|units)($|\.))/;

/** Whether it is a part of Flecs itself. Libraries have modules under `flecs` too. */
export const isBuiltIn = (path: string) => OWN_MODULES.test(path);

export const withoutCore = (path: string) => path.replace(/^flecs\.core\./, '');

export function pathOf(parent: string | undefined, name: string): string {
  if (/^#\d+$/.test(name)) return name;
  return `${parent === undefined ? '' : `${parent}.`}${name.replaceAll('.', '\\.')}`;
}

export function splitPath(path: string): { parent?: string; name: string } {
  const [, parent, name = ''] = /^(?:(.*[^\\])\.)?(.*)$/s.exec(path)!;
  return { parent, name: name.replaceAll('\\.', '.') };
}

/** A reused id has its version in its ref, as in `#512v1`, which Flecs does not take. */
export const pathOfRef = (ref: EntityRef) => ref.replace(/^(#\d+)v\d+$/, '$1');

/** A path as a query's term must write it. */
export const termOf = (path: string) =>
  path.replace(/\\.|[^\w.#]/gsu, (sign) => (sign.startsWith('\\') ? sign : `\\${sign}`));

/** The term that one entity alone meets. One that is not there is no fault, since it is named in quotes. */
export const isThis = (path: string) => `$this == "${path.replaceAll('"', '\\"')}"`;

/** A query for just these. */
export const queryFor = (paths: readonly string[]) => `${paths.map(isThis).join(' || ')}, ${ALL_STATES}`;

/** An id with a flag, such as `toggle|Health`, says how another is stored. Flecs writes the flag in either case. */
export const isFlagged = (id: string) => /^(toggle|auto_override)\|/i.test(id);

/** Without these terms, a query passes over disabled entities and prefabs. */
export const ALL_STATES = '?flecs.core.Disabled, ?flecs.core.Prefab';

/** A query has room for 32 terms. */
export function inBatches<T>(items: readonly T[], size = 28): T[][] {
  return Array.from({ length: Math.ceil(items.length / size) }, (_, at) => items.slice(at * size, (at + 1) * size));
}

/** Takes `(Likes,pond.nemo)` apart. A comma in the name of a C++ template belongs to the name. */
export function splitId(id: string): { first: string; second?: string } {
  const inside = /^\((.*)\)$/s.exec(id)?.[1] ?? '';
  let depth = 0;
  for (const { 0: sign, index } of inside.matchAll(/[<>,]/g)) {
    if (sign === ',' && depth <= 0) return { first: inside.slice(0, index), second: inside.slice(index + 1) };
    depth += Number(sign === '<') - Number(sign === '>');
  }
  return { first: id };
}
