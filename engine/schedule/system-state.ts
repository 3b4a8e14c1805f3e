import { clone } from '../core/saving/clone.ts';

/** The keys that lead to a member of a system's `state`. */
export type MemberPath = readonly string[];

type Members = Record<string, unknown>;

/** What a list, a map or a set holds is data, and no member. */
const hasMembers = (value: unknown): value is Members => Object.prototype.toString.call(value) === '[object Object]';

/** The members, at any depth, that are declared and that `state` lacks. The items of a list are matched by place. */
export function missingMembers(
  declared: unknown,
  state: unknown,
  met = new Map<unknown, Set<unknown>>(),
): MemberPath[] {
  // Each pair is compared once, since a state may be a graph.
  const partners = met.get(declared) ?? new Set();
  if (partners.has(state)) return [];
  met.set(declared, partners.add(state));
  const inside = (key: string | number, value: unknown): MemberPath[] => {
    if (typeof value !== 'object') return [];
    return missingMembers(value, (state as Members)[key], met).map((path) => [String(key), ...path]);
  };
  if (Array.isArray(declared) && Array.isArray(state)) return declared.flatMap((item, index) => inside(index, item));
  if (!hasMembers(declared) || !hasMembers(state)) return [];
  return Object.keys(declared).flatMap((key) => (Object.hasOwn(state, key) ? inside(key, declared[key]) : [[key]]));
}

/** Gives `state` each declared member that it lacks, apart from those that the system itself has `deleted`. */
export function addMembers(declared: unknown, state: unknown, deleted: readonly MemberPath[]): void {
  const isDeleted = new Set(deleted.map((path) => JSON.stringify(path)));
  const copies = new Map<unknown, unknown>();
  for (const path of missingMembers(declared, state)) {
    if (isDeleted.has(JSON.stringify(path))) continue;
    const value = clone(memberAt(declared, path), copies);
    const property = { value, writable: true, enumerable: true, configurable: true };
    Reflect.defineProperty(memberAt(state, path.slice(0, -1)) as Members, path.at(-1)!, property);
  }
}

function memberAt(state: unknown, path: MemberPath): unknown {
  return path.reduce((holder, key) => (holder as Members)[key], state);
}
