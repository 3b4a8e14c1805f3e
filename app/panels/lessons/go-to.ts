import type { Destination } from '../../../engine/lessons/format.ts';
import { lineNear } from '../../state/lessons/show-me.ts';
import { openCode, showPanel } from '../../state/ui/navigation.ts';
import { findControl } from '../../widgets/help/find-control.ts';

/** How many frames a panel is given to load and draw its controls. */
const PATIENCE = 90;

/** Shows the destination, and gives the focus to its control or its line. */
export function goTo(at: Destination): void {
  if (at.file) return openCode(lineNear(at.file, at.near));
  if (at.panel) showPanel(at.panel);
  const focus = (frames: number) => {
    const control = findControl(at);
    if (!control || control.role === 'tab') {
      if (frames > 0) requestAnimationFrame(() => focus(frames - 1));
      return;
    }
    // The rows of a tree take no focus of their own.
    (control.closest<HTMLElement>('[role=tree]') ?? control).focus();
  };
  if (at.control) focus(PATIENCE);
}
