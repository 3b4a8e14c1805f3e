import type { Point } from '../../../engine/frame/frame.ts';
import { usePicking } from '../../state/entities/picking.ts';
import { type Gesture, type Link, pointOn, type Surface } from './gesture.ts';
import { useViewSettings } from './view-settings.ts';

/** A press becomes a drag once it has gone this many pixels. */
const DRAG_THRESHOLD = 4;
const PIXELS_IN_A_LINE = 32;
const MAIN_BUTTON = 0;
export const MENU_BUTTON = 2;

/** What the pointer does in one kind of view. */
export interface PointerControls {
  /** For a pointer that rests at a point. */
  cursorAt(at: Point): string;
  /** Whether a click there is meant for an entity, though a link lies over it. */
  claims(at: Point): boolean;
  /** The main button. */
  press(at: Point, event: PointerEvent): Gesture;
  /** Any other, or the main one while Space is held. */
  steer(at: Point, event: PointerEvent, click?: () => void): Gesture;
  zoom(factor: number, about?: Point): void;
  /** Selects what is at a point, unless it is selected. */
  include(at: Point): Promise<void>;
}

/** Makes the pointer pan, zoom, select and transform. Returns a function that stops listening. */
export function listenForGestures(stage: Surface, controls: PointerControls): () => void {
  const { canvas } = stage;
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(name: Name, take: (event: HTMLElementEventMap[Name]) => void) =>
    canvas.addEventListener(name, take, { signal: listening.signal, passive: false });
  let active: { gesture: Gesture; pointer: number; from: Point } | undefined;
  let spaceHeld = false;
  /** The one that the pointer rests on. */
  let link: Link | undefined;

  /** A link takes only a plain click with the Select tool, away from handles. */
  function linkUnder(at: Point, { shiftKey, ctrlKey, metaKey }: MouseEvent): Link | undefined {
    const isBusy = shiftKey || ctrlKey || metaKey || spaceHeld || usePicking.getState().pick;
    const found = isBusy || useViewSettings.getState().tool !== 'select' ? undefined : stage.linkAt?.(at);
    return found && !controls.cursorAt(at) && !controls.claims(at) ? found : undefined;
  }

  function restingCursor(): string {
    if (spaceHeld) return 'grab';
    if (usePicking.getState().pick) return 'crosshair';
    if (useViewSettings.getState().tool === 'pan') return 'grab';
    if (link) return 'pointer';
    return stage.pointer ? controls.cursorAt(stage.pointer) : '';
  }

  function showCursor() {
    canvas.style.cursor = active && stage.dragging ? active.gesture.cursor : restingCursor();
  }

  function finish(how: 'click' | 'drop' | 'cancel') {
    active?.gesture[how]?.();
    active = link = undefined;
    stage.dragging = false;
    stage.sketch({});
    showCursor();
  }

  /** The menu is about what was clicked, which joins no selection that it is not in. */
  async function openMenu(at: Point, { clientX, clientY }: MouseEvent) {
    if (!usePicking.getState().pick) await controls.include(at);
    canvas.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }));
  }

  on('pointerdown', (event) => {
    if (active) return;
    const from = pointOn(canvas, event);
    const click = event.button === MENU_BUTTON ? () => void openMenu(from, event) : undefined;
    const gesture =
      event.button === MAIN_BUTTON && !spaceHeld ? controls.press(from, event) : controls.steer(from, event, click);
    const follow = event.button === MAIN_BUTTON && linkUnder(from, event)?.follow;
    active = { gesture: follow ? { ...gesture, click: follow } : gesture, pointer: event.pointerId, from };
    canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const to = (stage.pointer = pointOn(canvas, event));
    if (active?.pointer === event.pointerId) {
      stage.dragging ||= Math.hypot(to.x - active.from.x, to.y - active.from.y) >= DRAG_THRESHOLD;
      if (stage.dragging) active.gesture.drag(to, event);
    } else {
      const before = link;
      link = linkUnder(to, event);
      if (link || before || stage.hovers) stage.sketch({ note: link && { ...to, text: link.text } });
    }
    showCursor();
  });
  on('pointerleave', () => {
    stage.pointer = undefined;
    if (link || stage.hovers) stage.sketch({});
    link = undefined;
  });
  on('pointerup', (event) => active?.pointer === event.pointerId && finish(stage.dragging ? 'drop' : 'click'));
  on('pointercancel', (event) => active?.pointer === event.pointerId && finish('cancel'));
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
    // A pinch arrives as a wheel with Ctrl held, in much smaller steps.
    const steps = Math.max(-200, Math.min(200, event.ctrlKey ? pixels * 5 : pixels));
    const about = useViewSettings.getState().follow ? undefined : pointOn(canvas, event);
    controls.zoom(Math.exp(-steps / 500), about);
  });
  // That button pans too, so its menu waits for a release with no drag.
  on('contextmenu', (event) => {
    if (event.button !== MENU_BUTTON) return;
    event.preventDefault();
    event.stopPropagation();
  });
  on('keydown', (event) => {
    if (event.key === ' ') spaceHeld = true;
    if (event.key === 'Escape' && active) {
      event.stopPropagation();
      finish('cancel');
    }
    showCursor();
  });
  on('keyup', (event) => {
    if (event.key === ' ') spaceHeld = false;
    showCursor();
  });
  on('blur', () => (spaceHeld = false));
  return () => listening.abort();
}
