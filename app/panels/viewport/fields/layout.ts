import type { JsonObject } from '../../../../engine/core/json.ts';
import type { Frame, Point, Size } from '../../../../engine/frame/frame.ts';
import type { ShownField } from '../../../../engine/frame/shown.ts';
import type { Keys, Surface } from '../gesture.ts';
import type { FieldFigure } from './figures.ts';
import type { Knob } from './knobs.ts';

/** A view that shows fields. */
export interface FieldStage extends Pick<Surface, 'pointer' | 'dragging' | 'sketch'> {
  readonly frame: Pick<Frame, 'shown' | 'labels' | 'state'> | undefined;
  readonly isEditing: boolean;
}

/** Where figures lie on the screen in one kind of view, as it is now. */
export interface FigureLayout {
  size(): Size;
  fields(): readonly ShownField[];
  /** Of its entity. */
  centreOf(figure: FieldFigure): Point;
  /** Pixels to a unit of the world, at its entity. */
  zoomOf(figure: FieldFigure): number;
  pointsOf(figure: FieldFigure): Point[];
  /** Of one of the frame's entities. */
  topOf(index: number): Point;
  /** How far the handle of the selection is that a press here would take, if there is one. */
  handleDistance(at: Point): number | undefined;
  /** A length as the grid, or else the pixels, have it. */
  settle(figure: FieldFigure, length: number, keys: Keys): number;
  /** Gives the values of a point whose knob was pressed `at`, once it is dragged, or with no drag those of the knob. */
  mover(knob: Knob, at: Point): (drag?: { to: Point; keys: Keys }) => JsonObject;
}

/** The figure where it stands by now, since a playing world may move its entity. */
export function followed({ frame }: Pick<FieldStage, 'frame'>, figure: FieldFigure): FieldFigure {
  const { pose, parent, corner, space } = frame?.shown?.find(({ ref }) => ref === figure.of.ref) ?? figure.of;
  return { ...figure, of: { ...figure.of, pose, parent, corner, space } };
}
