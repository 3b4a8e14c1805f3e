// How the pointer and the keys move the editor's camera.
import { Vector3 } from 'three';
import type { Point } from '../../../../engine/frame/frame.ts';
import { flown, looked, panned, turned, zoomed } from '../../../render/space/orbit.ts';
import type { Orbit } from '../../../render/space/viewpoints.ts';
import type { Gesture } from '../gesture.ts';
import { MENU_BUTTON } from '../gestures.ts';
import { setViewSettings, useViewSettings } from '../view-settings.ts';
import type { SpaceStage } from './space-stage.ts';
import { useSpace } from './space-store.ts';

const RADIANS_A_PIXEL = 0.006;
/** By the key's place on the keyboard: to the right, up and back. */
const WAYS = new Map([
  ['KeyW', new Vector3(0, 0, -1)],
  ['KeyS', new Vector3(0, 0, 1)],
  ['KeyA', new Vector3(-1, 0, 0)],
  ['KeyD', new Vector3(1, 0, 0)],
  ['KeyQ', new Vector3(0, -1, 0)],
  ['KeyE', new Vector3(0, 1, 0)],
]);
const LONGEST_STEP = 0.1;

function dragging(stage: SpaceStage, from: Point, change: (orbit: Orbit, dx: number, dy: number) => Orbit): Gesture {
  let last = from;
  return {
    cursor: 'grabbing',
    drag(to) {
      stage.steer((orbit) => change(orbit, to.x - last.x, to.y - last.y));
      last = to;
    },
  };
}

function stopFollowing(): void {
  if (useViewSettings.getState().follow) setViewSettings({ follow: false });
}

export function pan(stage: SpaceStage, from: Point): Gesture {
  return dragging(stage, from, (orbit, dx, dy) => {
    stopFollowing();
    return panned(orbit, dx, dy, stage.lens.size.height);
  });
}

/** A plan cannot be turned, so it pans. */
export function turn(stage: SpaceStage, from: Point, how = turned): Gesture {
  if (useSpace.getState().lack) return pan(stage, from);
  return dragging(stage, from, (orbit, dx, dy) => how(orbit, -dx * RADIANS_A_PIXEL, -dy * RADIANS_A_PIXEL));
}

export function steer(stage: SpaceStage, from: Point, { button }: PointerEvent): Gesture {
  return button === MENU_BUTTON && !stage.orbit.orthographic ? turn(stage, from, looked) : pan(stage, from);
}

export function zoom(stage: SpaceStage, factor: number, about?: Point): void {
  stage.steer((orbit) => zoomed(orbit, factor, about && stage.lens.onPlane(about, orbit.target)));
}

/** W, A, S, D, Q and E fly while Shift or the menu's button is held. Returns a function that stops listening. */
export function listenForFlight(stage: SpaceStage): () => void {
  const listening = new AbortController();
  const on = <Name extends keyof HTMLElementEventMap>(name: Name, take: (event: HTMLElementEventMap[Name]) => void) =>
    stage.canvas.addEventListener(name, take, { signal: listening.signal });
  const held = new Set<string>();
  let isLooking = false;
  let flight: number | undefined;

  function fly(since: number) {
    const now = performance.now();
    const way = [...held].reduce((sum, code) => sum.add(WAYS.get(code)!), new Vector3());
    way.multiplyScalar(Math.min(LONGEST_STEP, (now - since) / 1000));
    // An orthographic view looks the same from nearer, so it zooms.
    if (held.size > 0)
      stage.steer((orbit) =>
        orbit.orthographic ? zoomed(flown(orbit, { ...way, z: 0 }), Math.exp(-way.z)) : flown(orbit, way),
      );
    flight = held.size > 0 ? requestAnimationFrame(() => fly(now)) : undefined;
  }

  on('pointerdown', ({ button }) => (isLooking = button === MENU_BUTTON));
  on('lostpointercapture', () => (isLooking = false));
  on('keydown', (event) => {
    const flies = isLooking || event.shiftKey || held.has(event.code);
    if (!flies || !WAYS.has(event.code) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    // So that letting the button go opens no menu.
    stage.dragging ||= isLooking;
    stopFollowing();
    held.add(event.code);
    if (flight === undefined) fly(performance.now() - 16);
  });
  on('keyup', ({ code }) => held.delete(code));
  on('blur', () => held.clear());
  return () => {
    listening.abort();
    held.clear();
  };
}
