/** The buttons of the standard layout, by index. Some are a key too, so that a game for the keyboard needs no change. */
const BUTTONS = [
  ['PadA', 'Space'],
  ['PadB'],
  ['PadX'],
  ['PadY'],
  ['PadL1'],
  ['PadR1'],
  ['PadL2'],
  ['PadR2'],
  ['PadSelect'],
  ['PadStart', 'Enter'],
  ['PadL3'],
  ['PadR3'],
  ['ArrowUp'],
  ['ArrowDown'],
  ['ArrowLeft'],
  ['ArrowRight'],
];
/** The left stick's axes, each with the keys for its two ends. */
const AXES = [
  ['ArrowLeft', 'ArrowRight'],
  ['ArrowUp', 'ArrowDown'],
];
/** How far a stick must lean to count. */
const DEAD_ZONE = 0.4;

/** The keys that any gamepad holds down. Undefined while there is none, or the page may not ask. */
export function gamepadKeys(): string[] | undefined {
  let pads: Gamepad[];
  try {
    pads = navigator.getGamepads().filter((pad) => pad !== null);
  } catch {
    return undefined;
  }
  if (pads.length === 0) return undefined;
  return pads.flatMap(({ buttons, axes }) => [
    ...BUTTONS.flatMap((keys, index) => (buttons[index]?.pressed ? keys : [])),
    ...AXES.flatMap((keys, index) => (Math.abs(axes[index] ?? 0) > DEAD_ZONE ? keys[axes[index]! > 0 ? 1 : 0]! : [])),
  ]);
}
