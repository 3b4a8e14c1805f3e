import type { Point } from '../../../../engine/core/geometry.ts';
import { pointInPose, pointInWorld } from '../../../../engine/core/pose.ts';
import { EMPTY_CELL } from '../../../../engine/core/tiles/cell.ts';
import { type Address, addressAt, type Grid, outlineOf } from '../../../../engine/core/tiles/grid.ts';
import type { ListedLayer } from '../../../../engine/frame/layers.ts';
import { toScreen, toWorld } from '../../../render/camera.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { currentView } from '../camera-store.ts';
import type { Gesture, Keys } from '../gesture.ts';
import type { Stage, Tool } from '../stage.ts';
import { cellsAlong, cellsBetween, strokeText } from './strokes.ts';

/** What a press paints. */
export interface Paint {
  readonly layer: ListedLayer;
  readonly grid: Grid;
  /** The cell that it leaves. */
  readonly word: string;
  readonly color: string;
}

const ERASER_COLOR = '#101319';
const OUTLINE_COLOR = '#ffffff';

/** Paints cells by dragging, or with Shift a box of them. A stroke is only drawn while it lasts, and is one edit at its end. */
export class Brush implements Tool {
  readonly cursor = 'crosshair';
  #paint?: Paint;
  #stroke?: { readonly paint: Paint; readonly cells: Map<string, Address> };

  constructor(private readonly stage: Stage) {}

  /** Gives it paint, until the function that is returned is called. */
  load(paint: Paint): () => void {
    this.#paint = paint;
    return () => {
      this.#paint = undefined;
    };
  }

  press(at: Point, keys: Keys): Gesture | undefined {
    const { stage } = this;
    const paint = this.#paint;
    if (!paint) return undefined;
    const { grid, layer, word } = paint;
    const stroke = { paint, cells: new Map<string, Address>() };
    const add = (cells: readonly Address[]) => {
      for (const cell of cells) stroke.cells.set(`${cell.column},${cell.row}`, cell);
    };
    let last = localPoint(paint, at);
    const first = addressAt(grid, last);
    const drag = (to: Point) => {
      const point = localPoint(paint, to);
      if (keys.shiftKey) stroke.cells.clear();
      add(keys.shiftKey ? cellsBetween(first, addressAt(grid, point)) : cellsAlong(grid, last, point));
      last = point;
      stage.sketch({});
    };
    const end = () => {
      if (this.#stroke === stroke) this.#stroke = undefined;
      stage.sketch({});
    };
    const commit = async () => {
      await entityEditor().paint(
        word === EMPTY_CELL ? 'Erase cells' : 'Paint cells',
        layer.ref,
        strokeText(stroke.cells.values(), word),
      );
      // The stroke stays on show until the frame that holds it has been drawn.
      setTimeout(end, 100);
    };
    this.#stroke = stroke;
    drag(at);
    return { cursor: this.cursor, drag, click: () => void commit(), drop: () => void commit(), cancel: end };
  }

  draw(context: CanvasRenderingContext2D): void {
    const { stage } = this;
    const paint = this.#paint;
    if (this.#stroke) {
      const { paint, cells } = this.#stroke;
      trace(context, paint, cells.values());
      context.fillStyle = paint.word === EMPTY_CELL ? ERASER_COLOR : paint.color;
      context.globalAlpha = 0.8;
      context.fill();
      context.globalAlpha = 1;
    }
    if (!paint || !stage.pointer) return;
    trace(context, paint, [addressAt(paint.grid, localPoint(paint, stage.pointer))]);
    context.strokeStyle = OUTLINE_COLOR;
    context.lineWidth = 1.5;
    context.stroke();
  }
}

function localPoint({ layer }: Paint, screen: Point): Point {
  return pointInPose(layer.pose, toWorld(currentView(), screen));
}

function trace(context: CanvasRenderingContext2D, { layer, grid }: Paint, cells: Iterable<Address>): void {
  const view = currentView();
  context.beginPath();
  for (const { column, row } of cells) {
    const corners = outlineOf(grid, column, row).map((corner) => toScreen(view, pointInWorld(layer.pose, corner)));
    context.moveTo(corners.at(-1)!.x, corners.at(-1)!.y);
    for (const { x, y } of corners) context.lineTo(x, y);
  }
}
