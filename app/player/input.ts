import type { InputValues } from '../../engine/debug/actions.ts';
import type { Point } from '../../engine/frame/frame.ts';
import { gamepadKeys } from './gamepad.ts';

/** The name of the pointer's main button among the keys. */
const POINTER = 'Pointer';
const BROWSERS_KEYS = /^(Tab|Escape|F\d+|ContextMenu|)$/;

export type InputReport = Pick<InputValues, 'held' | 'pressed'> & Partial<Point>;

/**
 * Reports an element's keys, main button and first finger, and the gamepads, and keeps them from the rest of the page.
 * Shortcuts with Ctrl, Alt or a function key, the wheel and the other buttons are left alone.
 */
export class PlayerInput {
  /** What each source holds down. */
  readonly #held = new Map<unknown, readonly string[]>();
  readonly #listening = new AbortController();
  /** On the element. */
  #pointer?: Point;
  #polling?: number;

  constructor(
    element: HTMLElement,
    private readonly pointAt: (point: Point) => Point | undefined,
    private readonly report: (values: InputReport) => void,
  ) {
    const { signal } = this.#listening;
    const on = <Name extends keyof HTMLElementEventMap>(name: Name, take: (event: HTMLElementEventMap[Name]) => void) =>
      element.addEventListener(name, take, { signal, capture: true });
    const aim = ({ clientX, clientY }: PointerEvent) => {
      const { left, top } = element.getBoundingClientRect();
      this.#pointer = { x: clientX - left, y: clientY - top };
    };
    let presser: number | undefined;
    const letGo = () => {
      presser = undefined;
      this.hold(POINTER, []);
    };
    on('keydown', (event) => {
      if (event.ctrlKey || event.metaKey || event.altKey || BROWSERS_KEYS.test(event.code)) return;
      event.preventDefault();
      event.stopPropagation();
      this.hold(event.code, [event.code]);
    });
    // A Mac reports no key as let go while ⌘ is down.
    on('keyup', (event) => (event.key === 'Meta' ? this.#releaseAll() : this.hold(event.code, [])));
    on('pointerdown', (event) => {
      if (event.button !== 0) return;
      event.stopPropagation();
      if (presser !== undefined) return;
      presser = event.pointerId;
      element.focus();
      element.setPointerCapture(event.pointerId);
      aim(event);
      this.hold(POINTER, [POINTER]);
    });
    on('pointermove', (event) => {
      if (presser !== undefined && event.pointerId !== presser) return;
      aim(event);
      if (!(event.buttons & 1)) letGo();
      this.#send([]);
    });
    on('lostpointercapture', ({ pointerId }) => pointerId === presser && letGo());
    on('blur', () => this.#releaseAll());
    addEventListener('gamepadconnected', () => this.#polling === undefined && this.#poll(), { signal });
    this.#poll();
  }

  /** Says which keys a source, such as a button on the screen, now holds down. */
  hold(source: unknown, keys: readonly string[]): void {
    if ((this.#held.get(source) ?? []).join() === keys.join()) return;
    const before = this.#all;
    if (keys.length > 0) this.#held.set(source, keys);
    else this.#held.delete(source);
    this.#send(this.#all.filter((key) => !before.includes(key)));
  }

  /** A view that moves takes a resting pointer to another point of the world. */
  viewMoved(): void {
    if (this.#pointer) this.#send([]);
  }

  /** Lets all keys go. */
  close(): void {
    this.#listening.abort();
    if (this.#polling !== undefined) cancelAnimationFrame(this.#polling);
    this.#releaseAll();
  }

  get #all(): string[] {
    return [...new Set([...this.#held.values()].flat())];
  }

  #send(pressed: string[]): void {
    this.report({ held: this.#all, pressed, ...(this.#pointer && this.pointAt(this.#pointer)) });
  }

  #releaseAll(): void {
    this.#held.clear();
    this.#send([]);
  }

  #poll(): void {
    const keys = gamepadKeys();
    this.hold(gamepadKeys, keys ?? []);
    this.#polling = keys && requestAnimationFrame(() => this.#poll());
  }
}
