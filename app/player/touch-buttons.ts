import { ARROWS_OF_LETTERS } from '../../engine/project/export/touch-keys.ts';
import type { PlayerInput } from './input.ts';

/** Each key's sign, and how many buttons from the corner it stands. An `x` below 0 counts from the right. */
const PLACES: Readonly<Record<string, { sign: string; name: string; x: number; y: number }>> = {
  ArrowLeft: { sign: '←', name: 'Left', x: 0, y: 0 },
  ArrowDown: { sign: '↓', name: 'Down', x: 1, y: 0 },
  ArrowUp: { sign: '↑', name: 'Up', x: 1, y: 1 },
  ArrowRight: { sign: '→', name: 'Right', x: 2, y: 0 },
  Space: { sign: '●', name: 'Space', x: -1, y: 0 },
  Enter: { sign: '↵', name: 'Enter', x: -1, y: 1 },
};
const SIDE = 60;
const EDGE = 16;

/** Puts a button for each key over a game: at once on a phone or a tablet, and elsewhere once a finger has touched it. */
export function offerTouchButtons(
  host: HTMLElement,
  keys: readonly string[],
  input: () => PlayerInput | undefined,
): void {
  const show = () => host.append(...keys.map((key) => buttonFor(key, input)));
  if (matchMedia('(pointer: coarse)').matches) show();
  else host.addEventListener('touchstart', show, { once: true, capture: true });
}

function buttonFor(key: string, input: () => PlayerInput | undefined): HTMLElement {
  const { sign, name, x, y } = PLACES[ARROWS_OF_LETTERS[key] ?? key]!;
  const button = Object.assign(document.createElement('div'), { textContent: sign, role: 'button', ariaLabel: name });
  const across = x < 0 ? `right: ${EDGE}px` : `left: ${EDGE + x * (SIDE + 4)}px`;
  button.style.cssText = `position: absolute; ${across}; bottom: ${EDGE + y * (SIDE + 4)}px; width: ${SIDE}px;
    font: 26px/${SIDE}px system-ui; text-align: center; color: #fff; background: #0006; box-shadow: 0 0 0 2px #fff5 inset;
    border-radius: 50%; touch-action: none; user-select: none; -webkit-user-select: none`;
  const hold = (event: PointerEvent) => {
    // The game keeps the focus, and a finger can slide on to the next button.
    event.preventDefault();
    if (button.hasPointerCapture(event.pointerId)) button.releasePointerCapture(event.pointerId);
    input()?.hold(button, event.buttons & 1 ? [key] : []);
  };
  button.onpointerdown = button.onpointerenter = button.onpointerup = hold;
  button.onpointerleave = button.onpointercancel = () => input()?.hold(button, []);
  for (const name of ['mousedown', 'contextmenu']) button.addEventListener(name, (event) => event.preventDefault());
  return button;
}
