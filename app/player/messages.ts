import { type Fault, formatFault } from '../../engine/project/fault.ts';

/** Milliseconds for which a warning stays. */
const WARNING_TIME = 8000;
const MOST_WARNINGS = 20;
const BOX = `position: absolute; box-sizing: border-box; max-width: min(560px, 92%); padding: 12px 16px; border-radius: 8px;
  font: 14px/1.5 system-ui, sans-serif; color: #f2f4f8; background: #1d2129; box-shadow: 0 4px 24px #0008;
  white-space: pre-wrap; overflow-wrap: anywhere`;
const BUTTON = `margin: 4px 8px 4px 0; padding: 6px 12px; border: 0; border-radius: 6px; font: inherit; color: inherit;
  background: #3a4150; cursor: pointer`;

export interface MessageAction {
  readonly label: string;
  run(): void;
}

function element<Name extends keyof HTMLElementTagNameMap>(name: Name, style: string, ...inside: (Node | string)[]) {
  const made = document.createElement(name);
  made.style.cssText = style;
  made.append(...inside);
  return made;
}

/** What a player is told, over the game. */
export class Messages {
  readonly #warned = new Set<string>();
  readonly #warnings = element('div', `${BOX}; top: 12px; left: 12px; pointer-events: none`);
  #stopped?: HTMLElement;

  constructor(private readonly host: HTMLElement) {
    this.#warnings.role = 'status';
  }

  /** Each is shown once, for a while, and the game goes on. */
  warn(text: string): void {
    if (this.#warned.has(text) || this.#warned.size === MOST_WARNINGS) return;
    this.#warned.add(text);
    console.warn(text);
    const line = element('div', '', text);
    this.#warnings.append(line);
    this.host.append(this.#warnings);
    setTimeout(() => {
      line.remove();
      if (!this.#warnings.firstChild) this.#warnings.remove();
    }, WARNING_TIME);
  }

  /** Says why the game has stopped, in place of any earlier reason. With no faults it says nothing. */
  stop(faults: readonly Fault[], choices: readonly MessageAction[]): void {
    this.#stopped?.remove();
    if (faults.length === 0) return;
    const buttons = choices.map(({ label, run }) =>
      Object.assign(element('button', BUTTON, label), {
        onclick: run,
      }),
    );
    const lines = faults.map((fault) => element('p', 'margin: 8px 0', formatFault(fault)));
    const place = 'top: 50%; left: 50%; translate: -50% -50%; width: max-content; max-height: 92%; overflow: auto';
    const title = element('strong', 'font-size: 16px', 'The game has stopped.');
    this.#stopped = element('div', `${BOX}; ${place}; color-scheme: dark`, title, ...lines, ...buttons);
    this.#stopped.role = 'alert';
    this.host.append(this.#stopped);
  }
}
