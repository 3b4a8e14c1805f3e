import type { FieldType } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import { ColorControl } from './color-control.tsx';
import type { FieldEditor } from './editor.ts';
import { EntityControl } from './entity-control.tsx';
import { listEditor, structEditor } from './nested-editors.tsx';
import { numberEditor as number } from './number-control.tsx';
import { BoolControl, EnumControl, ObjectControl, StringControl } from './plain-controls.tsx';

interface Row extends FieldEditor {
  /** A few words on the type, for those who choose one. */
  readonly about: string;
  /** The least width of its column in a grid, in CSS pixels, if it needs more than a number. */
  readonly width?: number;
  /** The CSS background of a swatch before its text in a grid. */
  swatch?(value: Json): string;
}

/** How each type of field is shown and edited. The common ones are first. */
export const EDITORS: Readonly<Record<FieldType, Row>> = {
  f32: { ...number, about: 'number' },
  i32: { ...number, about: 'whole number' },
  bool: { Control: BoolControl, about: 'on or off' },
  string: { Control: StringControl, about: 'text', width: 132 },
  enum: { Control: EnumControl, about: 'one of a few names', width: 96 },
  color: { Control: ColorControl, about: 'with opacity', width: 104, swatch: String },
  entity: { Control: EntityControl, about: 'a reference', width: 112 },
  list: { ...listEditor, about: 'any number of values', width: 160 },
  struct: { ...structEditor, about: 'a group of fields', width: 160 },
  f64: { ...number, about: 'precise number' },
  i64: { ...number, about: 'huge whole number' },
  i16: { ...number, about: '±32 thousand' },
  i8: { ...number, about: '−128 to 127' },
  u32: { ...number, about: '0 to 4 billion' },
  u16: { ...number, about: '0 to 65,535' },
  u8: { ...number, about: '0 to 255' },
  object: { Control: ObjectControl, about: 'set by scripts' },
};
