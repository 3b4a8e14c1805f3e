import { scaleToFit } from '../../engine/frame/camera.ts';
import type { CameraView, Point, Rectangle, Size } from '../../engine/frame/frame.ts';
import type { Pose } from '../../engine/core/pose.ts';

/** `x` and `y` are the point of the world at the middle of the view. `zoom` is CSS pixels to a unit of the world. */
export interface Camera extends Point {
  readonly zoom: number;
}

/** A camera, and the size in CSS pixels of what it shows. */
export type ScreenView = Camera & Size;

export const HOME: Camera = { x: 0, y: 0, zoom: 1 };

const MIN_ZOOM = 1e-4;
const MAX_ZOOM = 1000;
/** Framing something small stops here, so that its surroundings stay in sight. */
const MAX_FRAMING_ZOOM = 2;
const FRAME_MARGIN = 16;
/** A game's markers take no room in its bounds, and must stay clear of the viewport's controls. */
const MARKER_MARGIN = 48;

export function toWorld(view: ScreenView, screen: Point): Point {
  return {
    x: view.x + (screen.x - view.width / 2) / view.zoom,
    y: view.y + (screen.y - view.height / 2) / view.zoom,
  };
}

export function toScreen(view: ScreenView, world: Point): Point {
  return {
    x: (world.x - view.x) * view.zoom + view.width / 2,
    y: (world.y - view.y) * view.zoom + view.height / 2,
  };
}

/** The part of the world in view, and `margin` pixels around it. */
export function areaOf(view: ScreenView, margin = 0): Rectangle {
  const from = toWorld(view, { x: -margin, y: -margin });
  const to = toWorld(view, { x: view.width + margin, y: view.height + margin });
  return { left: from.x, top: from.y, right: to.x, bottom: to.y };
}

/** Slides the world across the screen by so many pixels. */
export function panned({ x, y, zoom }: Camera, dx: number, dy: number): Camera {
  return { x: x - dx / zoom, y: y - dy / zoom, zoom };
}

/** The point of the world under `about` stays where it is. */
export function zoomed(view: ScreenView, factor: number, about: Point = toScreen(view, view)): Camera {
  const zoom = Math.min(MAX_ZOOM, Math.max(MIN_ZOOM, view.zoom * factor));
  const fixed = toWorld(view, about);
  const kept = view.zoom / zoom;
  return { x: fixed.x + (view.x - fixed.x) * kept, y: fixed.y + (view.y - fixed.y) * kept, zoom };
}

/** What a window of this size shows through the game's camera. */
export function through(camera: CameraView, window: Size): Camera {
  return { x: camera.x, y: camera.y, zoom: scaleToFit(camera, window) };
}

/** Where in the world a point of the screen stands: on the game camera's frame, or else on the view, at a pixel to a unit. */
export function anchorPose(anchor: Point, view: ScreenView, game?: CameraView): Pose {
  const scale = game ? 1 : 1 / view.zoom;
  const { x, y, width, height } = game ?? view;
  return {
    x: x + (anchor.x - 0.5) * width * scale,
    y: y + (anchor.y - 0.5) * height * scale,
    rotation: 0,
    scaleX: scale,
    scaleY: scale,
  };
}

/** `anyScale` is for a game, whose units need not be near pixels. */
export function framing({ left, top, right, bottom }: Rectangle, { width, height }: Size, anyScale = false): Camera {
  if (![left, top, right, bottom].every(Number.isFinite)) return HOME;
  const fit = (pixels: number, units: number) =>
    Math.max(1, pixels - 2 * (anyScale ? MARKER_MARGIN : FRAME_MARGIN)) / units;
  const most = anyScale && (right > left || bottom > top) ? MAX_ZOOM : MAX_FRAMING_ZOOM;
  const zoom = Math.min(most, fit(width, right - left), fit(height, bottom - top));
  return { x: (left + right) / 2, y: (top + bottom) / 2, zoom: Math.max(MIN_ZOOM, zoom) };
}
