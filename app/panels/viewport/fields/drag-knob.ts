import { formatPath } from '../../../../engine/core/errors.ts';
import type { Json, JsonObject } from '../../../../engine/core/json.ts';
import type { Point } from '../../../../engine/frame/frame.ts';
import type { ValueDrag } from '../../../state/entities/editor-types.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { endGesture } from '../../../state/project/project.ts';
import type { Gesture } from '../gesture.ts';
import { type FieldFigure, itemsOf, radiusOf, radiusValue, valuesWith } from './figures.ts';
import { distance } from '../distances.ts';
import type { Knob } from './knobs.ts';
import { type FieldStage, followed, type FigureLayout } from './layout.ts';

/** Milliseconds between the clicks of a double click. */
const DOUBLE_CLICK = 450;

export const nameOf = ({ of, steps }: FieldFigure) => formatPath([of.trait, of.field, ...steps]);

/** One undo step. Values that come faster than the world answers are skipped. */
class FigureEdit {
  readonly #editor = entityEditor();
  #drag?: ValueDrag;
  #next?: Json;
  #sending = Promise.resolve();

  constructor(
    private readonly verb: string,
    private readonly figure: FieldFigure,
  ) {}

  to(value: Json): void {
    if (this.#next === undefined) this.#sending = this.#sending.then(() => this.#send());
    this.#next = value;
  }

  async end(): Promise<void> {
    await this.#sending;
    endGesture();
  }

  async cancel(): Promise<void> {
    await this.end();
    if (entityEditor() === this.#editor) await this.#drag?.cancel();
  }

  async #send(): Promise<void> {
    const { figure } = this;
    const { ref, trait } = figure.of;
    const values = valuesWith(figure, this.#next!);
    this.#next = undefined;
    if (entityEditor() !== this.#editor) return;
    const label = `${this.verb} ${nameOf(figure)} of ${ref}`;
    this.#drag ??= this.#editor.dragValues(label, ref, trait, valuesWith(figure, figure.value));
    await this.#drag.set(values);
  }
}

/** `at` is where on the screen it was pressed. */
export function dragKnob(stage: FieldStage, layout: FigureLayout, knob: Knob, at: Point): Gesture {
  return knob.kind === 'radius' ? dragRadius(stage, layout, knob.figure, at) : dragPoint(stage, layout, knob, at);
}

function dragRadius(stage: FieldStage, layout: FigureLayout, figure: FieldFigure, at: Point): Gesture {
  const edit = new FigureEdit('Set', figure);
  const lengthTo = (screen: Point, now = followed(stage, figure)) =>
    distance(screen, layout.centreOf(now)) / layout.zoomOf(now);
  // The circle keeps its distance from the pointer, so that it does not jump.
  const gap = lengthTo(at) - (Number.isFinite(radiusOf(figure)) ? Math.max(0, radiusOf(figure)) : 0);
  return {
    cursor: 'grabbing',
    drag(to, keys) {
      const units = layout.settle(figure, Math.max(0, lengthTo(to) - gap), keys);
      const value = radiusValue(figure, units);
      edit.to(value);
      stage.sketch({ note: { ...to, text: `${nameOf(figure)} ${String(value)}` } });
    },
    drop: () => void edit.end(),
    cancel: () => void edit.cancel(),
  };
}

function dragPoint(stage: FieldStage, layout: FigureLayout, knob: Knob, at: Point): Gesture {
  const { figure, index } = knob;
  const adds = knob.kind === 'add';
  const edit = new FigureEdit(adds ? 'Add a point to' : 'Move', figure);
  const valuesAt = layout.mover(knob, at);

  function put(values: JsonObject): string {
    const items = itemsOf(figure);
    // A new point takes its other members from its neighbour.
    const item = { ...items[adds ? Math.max(0, index - 1) : index], ...values };
    edit.to(figure.show.as === 'path' ? items.toSpliced(index, adds ? 0 : 1, item) : values);
    return Object.values(values).join(', ');
  }

  return {
    cursor: 'grabbing',
    drag(to, keys) {
      stage.sketch({ note: { ...to, text: put(valuesAt({ to, keys })) } });
    },
    click() {
      if (!adds) return clickPoint(knob);
      put(valuesAt());
      void edit.end();
    },
    drop: () => void edit.end(),
    cancel: () => void edit.cancel(),
  };
}

let lastClick: { readonly point: string; readonly time: number } | undefined;

/** The second of two clicks takes a point out of its path. */
function clickPoint({ figure, index }: Knob): void {
  const point = JSON.stringify([figure.of.ref, nameOf(figure), index]);
  const isSecond = lastClick?.point === point && performance.now() - lastClick.time < DOUBLE_CLICK;
  lastClick = isSecond ? undefined : { point, time: performance.now() };
  if (!isSecond || figure.show.as !== 'path') return;
  const edit = new FigureEdit('Remove a point of', figure);
  edit.to(itemsOf(figure).toSpliced(index, 1));
  void edit.end();
}
