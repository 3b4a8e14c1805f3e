import type { ReactNode } from 'react';
import type { Path } from '../../../engine/core/errors.ts';
import type { Field, FieldSpec } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import type { Refusal } from '../../state/project/project.ts';

/** A struct gives only the members that changed. Changes with the same `squash` key are one gesture. */
export type OnChange = (value: Json, squash?: string) => Refusal;

/** One field of several selected things, each with a value of its own. */
export interface Each {
  readonly values: readonly Json[];
  /** Takes a value for each, in the same order. */
  onChange(values: readonly Json[], squash?: string): Refusal;
}

export interface EditorProps<F extends Field = Field> {
  field: F;
  /** Starts with the trait's name. */
  path: Path;
  /** The control's accessible name: `Bag.loot[0].odds`. */
  name: string;
  /** Written as in a file. */
  value: Json;
  /** Several things are selected and they differ here. `value` is then the last one's. */
  mixed: boolean;
  /** Present where it is mixed. */
  each?: Each;
  readOnly: boolean;
  onChange: OnChange;
}

/** A member of a struct, or an item of a list. */
export interface FieldPart {
  readonly step: string | number;
  readonly spec: FieldSpec;
  readonly value: Json;
  readonly onChange: OnChange;
  readonly onRemove?: () => void;
  /** In place of `step`. */
  readonly label?: ReactNode;
}

export interface FieldEditor<F extends Field = Field> {
  Control(props: EditorProps<F>): ReactNode;
  /** The rows to show under the control's own. */
  parts?(props: EditorProps<F>): readonly FieldPart[];
  /** Makes the change that a drag of the label leads to from `start`, the field as it was when the drag began. */
  scrub?(start: EditorProps<F>, pixels: number): void;
}
