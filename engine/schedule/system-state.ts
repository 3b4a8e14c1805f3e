import { clone } from '../core/saving/clone.ts';

/** The keys that lead to a member of a system's `state`. */
export type MemberPath = readonly string[];

type Members = Record<string, unknown>;

/** What a list, a map or a set holds is data, and no member. */
const hasMembers = (value: unknown): value is Members => Object.prototype.toString.call(value) === '[object Object]';

/** The members, at any depth, that are declared and that `state` lacks. */
export function missingMembers(declared: unknown, state: unknown, above: readonly unknown[] = []): MemberPath[] {
  if (!hasMembers(declared) || !hasMembers(state) || above.includes(declared)) return [];
  return Object.keys(declared).flatMap((key) => {
    if (!Object.hasOwn(state, key)) return [[key]];
    if (!hasMembers(declared[key])) return [];
    return missingMembers(declared[key], state[key], [...above, declared]).map((path) => [key, ...path]);
  });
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
