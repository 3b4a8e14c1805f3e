export interface Shade {
  readonly hue: number;
  /** Added to the dark theme's lightness. The light theme moves the other way. */
  readonly lift: number;
  /** Multiplies the theme's chroma. */
  readonly strength: number;
}

const plain = (hue: number): Shade => ({ hue, lift: 0, strength: 1 });

/** The later built-ins are muted, which leaves the strong colours to a project's own traits. Their hues are 36 apart. */
export function builtInShade(hue: number, isReserved = false): Shade {
  return isReserved ? plain(hue) : { hue, lift: -0.05, strength: 0.55 };
}

/** Each is far from those before it and from the built-in ones. None is near red, which means an error. */
const SHADES: readonly Shade[] = [
  ...[205, 55, 292, 132].map(plain),
  ...[352, 235, 150, 312, 112, 188, 272, 75].map((hue) => ({ hue, lift: -0.09, strength: 1.3 })),
  ...[65, 225, 345, 145, 285, 105, 185].map((hue) => ({ hue, lift: 0.04, strength: 0.5 })),
];

export const shadeAt = (slot: number): Shade => SHADES[slot % SHADES.length]!;

/** A name keeps the slot that it had. A new one takes that of a name that has just gone, as in a rename, or the first free. */
export function assignSlots(names: readonly string[], before: ReadonlyMap<string, number>): Map<string, number> {
  const wanted = new Set(names);
  const freed = [...before].flatMap(([name, slot]) => (wanted.has(name) ? [] : [slot]));
  const taken = new Set(before.values());
  let next = 0;
  function freeSlot() {
    while (taken.has(next)) next++;
    return next++;
  }
  return new Map([...wanted].map((name) => [name, before.get(name) ?? freed.shift() ?? freeSlot()]));
}
