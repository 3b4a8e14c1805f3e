import type { DockviewApi } from 'dockview-react';
import type { PanelId } from '../../state/ui/panels.ts';

/** What a panel is mainly worked through, if it has such a thing. */
const MAIN = ':is([role=combobox], [role=tree], [role=grid], [role=application], [role=textbox], [role=slider])';
/** How many frames a panel is given to load and draw it. */
const PATIENCE = 120;

/** Gives the focus to the tab of a panel that is in front, and from there to its main control once that is drawn. */
export function focusPanel(dock: DockviewApi | undefined, id: PanelId): void {
  const region = dock?.getPanel(id)?.group.element;
  const tab = region?.querySelector<HTMLElement>('[role=tab][aria-selected=true]');
  tab?.focus();
  const enter = (frames: number) => {
    if (document.activeElement !== tab) return;
    region!.querySelector<HTMLElement>(MAIN)?.focus();
    if (frames > 0) requestAnimationFrame(() => enter(frames - 1));
  };
  requestAnimationFrame(() => enter(PATIENCE));
}

/** For a panel that is about to come forward: if it covers the control that the keyboard was on, the focus moves to it. */
export function catchFocus(dock: DockviewApi, id: PanelId): void {
  if (!document.activeElement?.matches(':focus-visible')) return;
  // Two frames, since a menu that asked for the panel closes first.
  requestAnimationFrame(() =>
    requestAnimationFrame(() => document.activeElement === document.body && focusPanel(dock, id)),
  );
}
