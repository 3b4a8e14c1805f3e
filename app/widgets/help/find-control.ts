import type { Destination } from '../../../engine/lessons/format.ts';

const CONTROLS = 'button, input, select, [role], [aria-label]';

function spokenText(node: Node): string {
  if (!(node instanceof Element)) return node.textContent ?? '';
  return node.ariaHidden === 'true' ? '' : [...node.childNodes].map(spokenText).join('');
}

function nameOf(element: HTMLElement): string {
  const label = element instanceof HTMLInputElement ? element.labels?.[0] : undefined;
  return element.getAttribute('aria-label') ?? spokenText(label ?? element).trim();
}

/** `Project: *` stands for any name that starts so. */
function named(within: Element | null | undefined, name: string, selector = CONTROLS): HTMLElement | undefined {
  const fits = (text: string) => (name.endsWith('*') ? text.startsWith(name.slice(0, -1)) : text === name);
  return [...(within?.querySelectorAll<HTMLElement>(selector) ?? [])].find((element) => fits(nameOf(element)));
}

/**
 * The control, by its accessible name, or else the nearest thing on the way to it: its panel's tab if the panel is
 * behind another, and the menu of panels if it is closed.
 */
export function findControl({ panel, control }: Destination): HTMLElement | undefined {
  const toolbar = document.querySelector('header');
  if (!panel) return control === undefined ? undefined : named(toolbar, control);
  const title = panel[0]!.toUpperCase() + panel.slice(1).replace('-', ' ');
  const region = named(document.body, title, '[role=region]');
  if (!region) return named(document.body, title, '[role=tab]') ?? named(toolbar, 'Panels');
  return control === undefined ? region : named(region, control);
}
