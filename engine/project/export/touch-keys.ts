export const ARROWS_OF_LETTERS: Readonly<Record<string, string>> = {
  KeyA: 'ArrowLeft',
  KeyW: 'ArrowUp',
  KeyS: 'ArrowDown',
  KeyD: 'ArrowRight',
};

/** The keys that a touch screen gets buttons for: those of a few that any of the scripts names. */
export function touchKeysIn(scripts: readonly string[]): string[] {
  const isNamed = (key: string) => scripts.some((text) => new RegExp(`['"\`]${key}['"\`]`).test(text));
  const arrows = Object.values(ARROWS_OF_LETTERS).filter(isNamed);
  const letters = Object.keys(ARROWS_OF_LETTERS).filter(isNamed);
  // One letter alone is more likely an action than a direction.
  const directions = arrows.length === 0 && letters.length > 1 ? letters : arrows;
  return [...directions, ...['Space', 'Enter'].filter(isNamed)];
}
