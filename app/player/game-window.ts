import { type InputReport, PlayerInput } from './input.ts';
import { Messages } from './messages.ts';
import type { Screen } from './screen.ts';
import { offerTouchButtons } from './touch-buttons.ts';

export interface Showing {
  readonly name: string;
  readonly touchKeys: readonly string[];
  report(values: InputReport): void;
  /** The element has another size, and must be drawn again. */
  resized(): void;
}

/** An element that a game fills: its canvas, its input, and what is shown over it. */
export class GameWindow {
  readonly messages: Messages;
  readonly #resizes: ResizeObserver;
  readonly #listening = new AbortController();
  #shown?: { readonly canvas: HTMLCanvasElement; readonly screen: Screen<never>; readonly input: PlayerInput };

  constructor(
    private readonly host: HTMLElement,
    private readonly showing: Showing,
  ) {
    host.style.cssText = 'position: fixed; inset: 0; overflow: hidden; background: #101319';
    this.messages = new Messages(host);
    this.#resizes = new ResizeObserver(showing.resized);
    this.#resizes.observe(host);
    offerTouchButtons(host, showing.touchKeys, () => this.#shown?.input);
    // A page that holds the game in a frame can give the focus only to the frame, where no element then has it.
    const takeKeys = () => {
      if (document.activeElement === document.body) this.#shown?.canvas.focus({ preventScroll: true });
    };
    addEventListener('focus', takeKeys, { signal: this.#listening.signal });
  }

  /** Puts a screen in place of the one before. Each gets a new canvas, since one that has drawn in 2D cannot draw in 3D. */
  show<Made extends Screen<never>>(make: (canvas: HTMLCanvasElement) => Made): Made {
    this.#clear();
    const { name, report } = this.showing;
    const canvas = Object.assign(document.createElement('canvas'), {
      tabIndex: 0,
      role: 'application',
      ariaLabel: name,
    });
    canvas.style.cssText = 'display: block; width: 100%; height: 100%; outline: none; touch-action: none';
    const screen = make(canvas);
    this.host.prepend(canvas);
    this.#shown = { canvas, screen, input: new PlayerInput(canvas, (point) => screen.pointAt(point), report) };
    canvas.focus({ preventScroll: true });
    return screen;
  }

  /** Call after each drawing, with what could not be drawn. */
  drew(problems: readonly string[]): void {
    for (const problem of problems) this.messages.warn(problem);
    this.#shown?.input.viewMoved();
  }

  close(): void {
    this.#clear();
    this.#listening.abort();
    this.#resizes.disconnect();
    this.host.replaceChildren();
  }

  #clear(): void {
    this.#shown?.input.close();
    this.#shown?.screen.close();
    this.#shown?.canvas.remove();
    this.#shown = undefined;
  }
}
