const TOUCH_KEYS = ['ArrowLeft', 'ArrowUp', 'ArrowDown', 'ArrowRight', 'Space', 'Enter'];

/** The keys that a touch screen gets buttons for: those of a few that any of the scripts names. */
export function touchKeysIn(scripts: readonly string[]): string[] {
  return TOUCH_KEYS.filter((key) => scripts.some((text) => new RegExp(`['"\`]${key}['"\`]`).test(text)));
}
