import { LOCKED, type Point } from '../../../../engine/frame/frame.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { drawNote } from '../draw-tags.ts';
import type { Gesture } from '../gesture.ts';
import { dragKnob, nameOf } from './drag-knob.ts';
import { drawFieldLabels, drawFigure, drawKnob } from './draw-figures.ts';
import { type FieldFigure, figuresOf } from './figures.ts';
import { type Knob, knobAt, knobsOf, REACH, ringAt } from './knobs.ts';
import type { FieldStage, FigureLayout } from './layout.ts';

const MOST_FIGURES = 500;

/** Draws the fields that say how they show, and lets the pointer drag them. */
export class FieldHandles {
  constructor(
    private readonly stage: FieldStage,
    private readonly layout: FigureLayout,
  ) {}

  /** A handle of the selection's box wins where it is nearer. `onBareGround`, all of a circle counts. */
  knobAt(at: Point, onBareGround = false): Knob | undefined {
    const knobs = this.#knobs(this.#figures());
    const handle = this.layout.handleDistance(at);
    const knob = knobAt(knobs, at, Math.min(REACH, handle ?? REACH));
    return knob ?? (onBareGround && handle === undefined ? ringAt(knobs, at, this.layout) : undefined);
  }

  press(at: Point, onBareGround: boolean): Gesture | undefined {
    const knob = this.knobAt(at, onBareGround);
    return knob && dragKnob(this.stage, this.layout, knob, at);
  }

  drawBelow(context: CanvasRenderingContext2D): void {
    for (const figure of this.#figures()) drawFigure(context, figure, this.layout);
    drawFieldLabels(context, this.stage.frame!, this.layout);
  }

  /** Goes over the selection's box. */
  drawAbove(context: CanvasRenderingContext2D): void {
    const { pointer, dragging } = this.stage;
    const hovered = pointer && !dragging ? this.knobAt(pointer) : undefined;
    for (const knob of this.#knobs(this.#figures()))
      drawKnob(context, knob, knob.x === hovered?.x && knob.y === hovered.y);
    if (hovered) drawNote(context, { ...pointer!, text: hintOf(hovered) });
  }

  #figures(): FieldFigure[] {
    return this.layout
      .fields()
      .flatMap((field) => figuresOf(field))
      .slice(0, MOST_FIGURES);
  }

  #knobs(figures: readonly FieldFigure[]): Knob[] {
    const { frame, isEditing } = this.stage;
    const canChange = ({ of }: FieldFigure) => entityEditor().reaches(of.ref) && !(frame!.state[of.index]! & LOCKED);
    return isEditing ? knobsOf(figures.filter(canChange), this.layout) : [];
  }
}

function hintOf({ figure, kind }: Knob): string {
  if (kind === 'radius') return `${nameOf(figure)} ${String(figure.value)}`;
  if (kind === 'add') return `Add a point to ${nameOf(figure)}`;
  return figure.show.as === 'path' ? `${nameOf(figure)} · double-click to remove` : nameOf(figure);
}
