// Which of a game's objects are taken apart, and into what.

export const MOST_MEMBERS = 32;

export const isList = (value: unknown): value is ArrayLike<unknown> =>
  Array.isArray(value) || (ArrayBuffer.isView(value) && 'length' in value);

/** The properties that say what an object is. Undefined where they do not, as with a Map, or are too many. */
export function membersOf(value: unknown): readonly string[] | undefined {
  if (typeof value !== 'object' || value === null || isList(value)) return undefined;
  // A page's frameworks hang their own workings on its nodes.
  if ('nodeType' in value && 'ownerDocument' in value) return undefined;
  // A React element describes what is to be drawn, and holds no state of the game's.
  if ('$$typeof' in value) return undefined;
  const known = knownMembersOf(value);
  if (known) return known;
  const names = Object.keys(value);
  if (names.length === 0) return Object.getPrototypeOf(value) === Object.prototype ? names : undefined;
  if (names.length > MOST_MEMBERS) return undefined;
  return names.some(isPrivate) ? [...new Set(names.map((name) => publicName(value, name)))] : names;
}

/** Whether it is a node of a three.js or PixiJS scene. They are known by their shape, so that neither is imported. */
export function isSceneNode(value: object): boolean {
  return 'isObject3D' in value || ('worldTransform' in value && 'pivot' in value && 'skew' in value);
}

const PLACED = ['visible', 'position', 'rotation', 'scale'];
const KNOWN = {
  named: ['name', ...PLACED],
  labelled: ['label', ...PLACED],
  point: ['x', 'y'],
  euler: ['x', 'y', 'z', 'order'],
  quaternion: ['x', 'y', 'z', 'w'],
  colour: ['r', 'g', 'b'],
};

function knownMembersOf(value: object): readonly string[] | undefined {
  if (Object.getPrototypeOf(value) === Object.prototype) return undefined;
  // From version 8, PixiJS calls a name a label.
  if (isSceneNode(value)) return 'label' in value && !('isObject3D' in value) ? KNOWN.labelled : KNOWN.named;
  if ('isEuler' in value) return KNOWN.euler;
  if ('isQuaternion' in value) return KNOWN.quaternion;
  if ('isColor' in value) return KNOWN.colour;
  // A point of PixiJS also holds the node that it tells of changes.
  return '_x' in value && '_y' in value && ('_observer' in value || 'scope' in value) ? KNOWN.point : undefined;
}

const isPrivate = (name: string) => name.startsWith('_');

/** `x` for an `_x` that lies behind an accessor, since setting it may have to do more than store it. */
function publicName(value: object, name: string): string {
  return isPrivate(name) && descriptorOf(value, name.slice(1))?.get ? name.slice(1) : name;
}

/** Of an own property, or an inherited one. */
export function descriptorOf(value: object | null, name: string | number): PropertyDescriptor | undefined {
  if (value === null) return undefined;
  return (
    Object.getOwnPropertyDescriptor(value, name) ?? descriptorOf(Object.getPrototypeOf(value) as object | null, name)
  );
}
