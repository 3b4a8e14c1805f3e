// Which of a game's objects are taken apart, and into what.

export const MOST_MEMBERS = 32;

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** The properties that say what an object is. Undefined where they do not, as with a Map, or are too many. */
export function membersOf(value: unknown): readonly string[] | undefined {
  if (typeof value !== 'object' || value === null || isList(value)) return undefined;
  // A page's frameworks hang their own workings on its nodes.
  if ('nodeType' in value && 'ownerDocument' in value) return undefined;
  const names = Object.keys(value);
  if (names.length === 0) return Object.getPrototypeOf(value) === Object.prototype ? names : undefined;
  return names.length <= MOST_MEMBERS ? names : undefined;
}
