import { useRef } from 'react';
import type { NumberField } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { endGesture, type Refusal } from '../../state/project/project.ts';
import { DraftInput } from '../forms/draft-input.tsx';
import { useEcho } from '../forms/use-echo.ts';
import type { Each, FieldEditor, EditorProps } from './editor.ts';
import styles from './fields.module.css';
import {
  adjustmentOf,
  isAngle,
  parseDegrees,
  parseNumber,
  scrubNumber,
  sliderOf,
  stepNumber,
  toDegrees,
} from './number-text.ts';

type Props = EditorProps<NumberField>;

const textOf = ({ path }: Props, value: Json) => (isAngle(path) ? toDegrees(value) : String(value));

const parse = ({ field, path }: Props, text: string) =>
  isAngle(path) ? parseDegrees(text) : parseNumber(field.type, text);

function setAll(props: Props, text: string, squash?: string): Refusal {
  const parsed = parse(props, text);
  return 'problem' in parsed ? [{ message: parsed.problem }] : props.onChange(parsed.value, squash);
}

/** Moves each selected thing from its own value, or none if one of them cannot go there. */
function moveEach(props: Props, move: (text: string) => string, squash?: string): Refusal {
  if (!props.each) return setAll(props, move(textOf(props, props.value)), squash);
  const values: Json[] = [];
  for (const value of props.each.values) {
    const parsed = parse(props, move(textOf(props, value)));
    if ('problem' in parsed) return [{ message: parsed.problem }];
    values.push(parsed.value);
  }
  return props.each.onChange(values, squash);
}

function commit(props: Props, typed: string): Refusal {
  const adjust = adjustmentOf(typed);
  return adjust ? moveEach(props, (text) => adjust(props.field.type, text)) : setAll(props, typed);
}

function step(props: Props, typed: string, steps: number): Refusal {
  if (adjustmentOf(typed)) return commit(props, typed);
  const move = (text: string) => stepNumber(props.field, text, steps);
  const squash = `step ${props.name}`;
  return typed === '' ? moveEach(props, move, squash) : setAll(props, move(typed), squash);
}

/** Shows what was last sent until a live world has answered, so that quick steps add up. */
function useEchoed(each: Each | undefined): Each | undefined {
  const [text, sent] = useEcho(each && JSON.stringify(each.values));
  if (!each || !text) return undefined;
  return {
    values: JSON.parse(text) as Json[],
    onChange(values, squash) {
      const refusal = each.onChange(values, squash);
      if (!refusal) sent(JSON.stringify(values));
      return refusal;
    },
  };
}

/** Where values differ, the thumb stands for the last one, and the others move as far as it does. */
function Slider({ editor, min, max, step }: { editor: Props; min: number; max: number; step: number }) {
  const { field, name, mixed, readOnly } = editor;
  /** The field as it was when the pointer or the key went down. */
  const start = useRef<Props>(undefined);
  const positionOf = ({ value }: Props) =>
    Number.isNaN(Number(value)) ? min : Math.min(Math.max(Number(value), min), max);

  function slide(position: string): Refusal {
    const from = (start.current ??= editor);
    const squash = `slide ${name}`;
    if (!from.each) return setAll(editor, position, squash);
    const distance = Number(position) - positionOf(from);
    return moveEach(from, (text) => stepNumber({ ...field, step: 1 }, text, distance), squash);
  }

  function release() {
    start.current = undefined;
  }

  function finish() {
    release();
    endGesture();
  }

  return (
    <input
      type="range"
      className={styles.slider}
      aria-label={`Slider of ${name}`}
      // The text input beside it does all that it does.
      tabIndex={-1}
      {...{ min, max, step }}
      value={positionOf(editor)}
      disabled={readOnly}
      data-mixed={mixed || undefined}
      onChange={(event) => notifyFaults(slide(event.target.value))}
      onKeyUp={release}
      onPointerUp={finish}
      onBlur={finish}
    />
  );
}

function NumberControl(given: Props) {
  const props = { ...given, each: useEchoed(given.each) };
  const { field, path, name, value, mixed, readOnly } = props;
  const slider = sliderOf(field);
  return (
    <>
      {slider && <Slider editor={props} {...slider} />}
      <DraftInput
        label={name}
        className={slider && styles.besideSlider}
        unit={isAngle(path) ? '°' : undefined}
        value={mixed ? '' : textOf(props, value)}
        placeholder={mixed ? 'Mixed' : undefined}
        readOnly={readOnly}
        onCommit={(text) => commit(props, text)}
        onStep={(text, steps) => step(props, text, steps)}
        onDone={endGesture}
      />
    </>
  );
}

export const numberEditor: FieldEditor<NumberField> = {
  Control: NumberControl,
  scrub(start, pixels) {
    const sizes = (start.each?.values ?? [start.value]).map((value) => Math.abs(Number(textOf(start, value))));
    // All go at the pace of the largest, and so keep their distances.
    const size = Math.max(0, ...sizes.filter(Number.isFinite));
    moveEach(start, (text) => scrubNumber(start.field, text, pixels, size), `scrub ${start.name}`);
  },
};
