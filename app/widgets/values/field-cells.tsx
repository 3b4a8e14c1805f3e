import type { Field } from '../../../engine/core/field.ts';
import { isNumeric } from '../../../engine/core/field-types.ts';
import type { Json } from '../../../engine/core/json.ts';
import { traitColor } from '../base/trait-color.ts';
import { EDITORS } from '../fields/editors.tsx';
import styles from './field-cells.module.css';

/** A width at which a column's headings can be read. */
export function widthFor(least: number, ...headings: string[]): number {
  return Math.round(Math.min(200, Math.max(least, ...headings.map(({ length }) => 24 + length * 6.6))));
}

/** How a field's column looks in a grid. The first of a trait's columns `leads`, and has room for its name. */
export function fieldColumn(trait: string, title: string, field: Field, leads: boolean) {
  const width = widthFor(EDITORS[field.type].width ?? 72, title, leads ? trait : '');
  return { title, group: trait, color: traitColor(trait), width, numeric: isNumeric(field) };
}

export function swatchOf({ type }: Field, value: Json) {
  const { swatch } = EDITORS[type];
  return swatch && <span className={styles.swatch} style={{ background: swatch(value) }} />;
}
