import { areaOf, toScreen, type ScreenView } from './camera.ts';

const LEAST_GAP = 14;
const LINE_COLOR = '#b4c4e8';
const STRONGEST = 0.055;

/** Lines at powers of ten. The finer ones fade in as they part, so zooming never pops. `view` is in device pixels. */
export function drawGrid(context: CanvasRenderingContext2D, view: ScreenView): void {
  const fine = 10 ** Math.ceil(Math.log10(LEAST_GAP / view.zoom));
  const parted = Math.log10((fine * view.zoom) / LEAST_GAP);
  context.fillStyle = LINE_COLOR;
  drawLines(context, view, fine, STRONGEST * parted);
  drawLines(context, view, fine * 10, STRONGEST * (1 - parted / 2));
  const origin = toScreen(view, { x: 0, y: 0 });
  context.globalAlpha = 2 * STRONGEST;
  context.fillRect(Math.floor(origin.x), 0, 1, view.height);
  context.fillRect(0, Math.floor(origin.y), view.width, 1);
  context.globalAlpha = 1;
}

/** The lines that things snap to, or every fifth of them where they would crowd. It is drawn over the world. */
export function drawSnapGrid(context: CanvasRenderingContext2D, view: ScreenView, size: number): void {
  const spacing = size * 5 ** Math.max(0, Math.ceil(Math.log(LEAST_GAP / 2 / (size * view.zoom)) / Math.log(5)));
  context.fillStyle = LINE_COLOR;
  drawLines(context, view, spacing, 1.5 * STRONGEST);
  drawLines(context, view, spacing * 5, 1.5 * STRONGEST);
  context.globalAlpha = 1;
}

function drawLines(context: CanvasRenderingContext2D, view: ScreenView, spacing: number, alpha: number): void {
  const { left, top } = areaOf(view);
  const gap = spacing * view.zoom;
  const first = (edge: number) => ((((-edge % spacing) + spacing) % spacing) * view.zoom) % gap;
  context.globalAlpha = alpha;
  for (let x = first(left); x < view.width; x += gap) context.fillRect(Math.floor(x), 0, 1, view.height);
  for (let y = first(top); y < view.height; y += gap) context.fillRect(0, Math.floor(y), view.width, 1);
}
