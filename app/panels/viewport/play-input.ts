import type { Point } from '../../../engine/frame/frame.ts';
import { connection } from '../../state/world/world.ts';
import { pointOn, type Surface } from './gesture.ts';

/** The name of the pointer's main button among the keys. */
const POINTER = 'Pointer';
const EDITORS_KEYS = /^(Tab|Escape|F\d+|ContextMenu|)$/;

/**
 * Sends the canvas's keys and main button to the world in place of the editor. Shortcuts with Ctrl, Alt or a function
 * key, the wheel and the other buttons stay the editor's. Returns a function that ends this, and lets all keys go.
 */
export function passInput(stage: Surface, onEscape: () => void): () => void {
  const { canvas } = stage;
  const world = connection();
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(name: Name, take: (event: HTMLElementEventMap[Name]) => void) =>
    canvas.addEventListener(name, take, { signal: listening.signal, capture: true });
  const held = new Set<string>();
  /** On the screen. */
  let pointer: Point | undefined;

  function send(...pressed: string[]) {
    // A world that has failed says so itself.
    world.call('setInput', { held: [...held], pressed, ...(pointer && stage.inputAt(pointer)) }).catch(() => {});
  }
  function press(key: string) {
    if (held.has(key)) return;
    held.add(key);
    send(key);
  }
  const release = (key: string) => {
    if (held.delete(key)) send();
  };
  function releaseAll() {
    held.clear();
    send();
  }
  const aim = (event: PointerEvent) => (pointer = pointOn(canvas, event));
  // A view that moves takes a resting pointer to another point of the world.
  const stopFollowing = stage.watchView(() => pointer && send());

  on('keydown', (event) => {
    if (event.code === 'Escape') onEscape();
    if (event.ctrlKey || event.metaKey || event.altKey || EDITORS_KEYS.test(event.code)) return;
    event.preventDefault();
    event.stopPropagation();
    press(event.code);
  });
  // A Mac reports no key as let go while ⌘ is down.
  on('keyup', (event) => (event.key === 'Meta' ? releaseAll() : release(event.code)));
  on('pointerdown', (event) => {
    if (event.button !== 0) return;
    event.stopPropagation();
    canvas.focus();
    canvas.setPointerCapture(event.pointerId);
    aim(event);
    press(POINTER);
  });
  on('pointermove', (event) => {
    aim(event);
    if (!(event.buttons & 1)) held.delete(POINTER);
    send();
  });
  on('lostpointercapture', () => release(POINTER));
  on('blur', releaseAll);
  return () => {
    listening.abort();
    stopFollowing();
    releaseAll();
  };
}
