import { expand } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import { pathText } from '../../../engine/debug/query/tokens.ts';
import type { ValueColumn, ValueRow } from '../../../engine/host/debug-protocol.ts';
import { isNumeric } from '../../../engine/project/edits/convert.ts';
import { traitColor } from '../base/trait-color.ts';
import { isAngle } from '../fields/number-text.ts';
import type { GridCell, GridColumn } from '../grid/grid-model.ts';
import styles from './value-grid.module.css';

/** Keys of the columns that are no field. No path is spelled so. */
export const [ENTITY, CONFIG, FLAGS] = ['#entity', '#config', '#flags'];

const WIDTHS: Partial<Record<string, number>> = {
  string: 120,
  entity: 96,
  list: 150,
  struct: 150,
  color: 104,
  enum: 84,
};

export function gridColumns(columns: readonly ValueColumn[]): GridColumn[] {
  const fields = columns.map((column, index): GridColumn => {
    const { path, trait, steps, field } = column;
    const [title, { type }] = [pathText(steps) + (isAngle([trait, ...steps]) ? ' (rad)' : ''), expand(field)];
    const letters = Math.max(title.length, trait === columns[index - 1]?.trait ? 0 : trait.length);
    const width = Math.round(Math.min(200, Math.max(WIDTHS[type] ?? 72, 24 + letters * 6.6)));
    const hint = `${path}: ${type}`;
    return { key: path, title, group: trait, color: traitColor(trait), hint, width, numeric: isNumeric(expand(field)) };
  });
  return [
    { key: ENTITY, title: 'Entity', width: 120 },
    { key: CONFIG, title: 'Config', width: 80 },
    ...fields,
    { key: FLAGS, title: 'Flags', width: 140 },
  ];
}

const exactText = (json: Json) => (typeof json === 'string' ? json : JSON.stringify(json));

/** `index` counts the columns that `gridColumns` gives. The hint is the exact value, where the text is rounded or long. */
export function gridCell(columns: readonly ValueColumn[], row: ValueRow, index: number): GridCell {
  if (index === 0) return { text: row.label };
  if (index === 1) return { text: row.config ?? '' };
  const [column, json] = [columns[index - 2], row.values[index - 2]];
  if (!column) return { text: row.flags.join(', ') };
  if (json === undefined) return { text: '', tone: 'blank' };
  if (json === null) return { text: 'none', tone: 'faint' };
  const hint = exactText(json);
  const { type } = expand(column.field);
  if (typeof json === 'number' && type.startsWith('f')) {
    const tiny = json !== 0 && Math.abs(json) < 0.005;
    return { text: tiny || Math.abs(json) >= 1e6 ? json.toExponential(1) : json.toFixed(2), hint };
  }
  return {
    text: hint,
    hint,
    tone: json === 'NaN' && isNumeric(expand(column.field)) ? 'problem' : undefined,
    mark: type === 'color' && <span className={styles.swatch} style={{ background: hint }} />,
  };
}
