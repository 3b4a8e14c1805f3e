import { type Point, SELECTED } from '../../../engine/frame/frame.ts';
import { zoomed } from '../../render/camera.ts';
import { usePicking } from '../../state/entities/picking.ts';
import { currentView, setCamera } from './camera-store.ts';
import type { Gesture } from './gesture.ts';
import { cursorFor, handleAt } from './gizmo.ts';
import { clickAt, draggableAt, indexAt, pan, press, spawnerAt } from './presses.ts';
import type { Stage } from './stage.ts';
import { useViewSettings } from './view-settings.ts';

/** A press becomes a drag once it has gone this many pixels. */
const DRAG_THRESHOLD = 4;
const PIXELS_IN_A_LINE = 32;
const MAIN_BUTTON = 0;
const MENU_BUTTON = 2;

/** Makes the pointer pan, zoom, select and transform. Returns a function that stops listening. */
export function listenForGestures(stage: Stage): () => void {
  const { canvas } = stage;
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(name: Name, take: (event: HTMLElementEventMap[Name]) => void) =>
    canvas.addEventListener(name, take, { signal: listening.signal, passive: false });
  let active: { gesture: Gesture; pointer: number; from: Point } | undefined;
  let spaceHeld = false;

  function restingCursor(): string {
    if (spaceHeld) return 'grab';
    if (usePicking.getState().pick) return 'crosshair';
    if (useViewSettings.getState().tool === 'pan') return 'grab';
    if (stage.tool) return stage.tool.cursor;
    const { gizmo, pointer } = stage;
    if (pointer && stage.fields?.knobAt(pointer, draggableAt(stage, pointer) === undefined)) return 'grab';
    const handle = pointer && handleAt(gizmo, pointer);
    if (handle) return cursorFor(handle, gizmo!);
    return pointer && spawnerAt(stage, pointer) ? 'move' : '';
  }

  function showCursor() {
    canvas.style.cursor = active && stage.dragging ? active.gesture.cursor : restingCursor();
  }

  function finish(how: 'click' | 'drop' | 'cancel') {
    active?.gesture[how]?.();
    active = undefined;
    stage.dragging = false;
    stage.sketch({});
    showCursor();
  }

  /** The menu is about what was clicked, which joins no selection that it is not in. */
  async function openMenu(at: Point, { clientX, clientY }: MouseEvent) {
    const index = indexAt(stage, at);
    const isSelected = index !== undefined && stage.frame!.state[index]! & SELECTED;
    if (!isSelected && !usePicking.getState().pick) await clickAt(stage, at, false);
    canvas.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, cancelable: true, clientX, clientY }));
  }

  on('pointerdown', (event) => {
    if (active) return;
    const from = stage.pointOf(event);
    const click = event.button === MENU_BUTTON ? () => void openMenu(from, event) : undefined;
    const gesture = event.button === MAIN_BUTTON && !spaceHeld ? press(stage, from, event) : pan(from, click);
    active = { gesture, pointer: event.pointerId, from };
    canvas.setPointerCapture(event.pointerId);
  });
  on('pointermove', (event) => {
    const to = (stage.pointer = stage.pointOf(event));
    if (active?.pointer === event.pointerId) {
      stage.dragging ||= Math.hypot(to.x - active.from.x, to.y - active.from.y) >= DRAG_THRESHOLD;
      if (stage.dragging) active.gesture.drag(to, event);
    } else if (stage.tool || stage.frame?.shown) stage.sketch({});
    showCursor();
  });
  on('pointerleave', () => {
    stage.pointer = undefined;
    if (stage.tool || stage.frame?.shown) stage.sketch({});
  });
  on('pointerup', (event) => active?.pointer === event.pointerId && finish(stage.dragging ? 'drop' : 'click'));
  on('pointercancel', (event) => active?.pointer === event.pointerId && finish('cancel'));
  on('wheel', (event) => {
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : PIXELS_IN_A_LINE);
    // A pinch arrives as a wheel with Ctrl held, in much smaller steps.
    const steps = Math.max(-200, Math.min(200, event.ctrlKey ? pixels * 5 : pixels));
    const about = useViewSettings.getState().follow ? undefined : stage.pointOf(event);
    setCamera(zoomed(currentView(), Math.exp(-steps / 500), about));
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
