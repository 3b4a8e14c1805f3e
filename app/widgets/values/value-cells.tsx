import { isFloat, isNumeric } from '../../../engine/core/field-types.ts';
import { expand } from '../../../engine/core/field.ts';
import type { Json } from '../../../engine/core/json.ts';
import { pathText } from '../../../engine/debug/query/tokens.ts';
import type { ValueColumn, ValueRow } from '../../../engine/protocol/world-shapes.ts';
import { isAngle } from '../fields/number-text.ts';
import type { GridCell, GridColumn } from '../grid/grid-model.ts';
import { fieldColumn, swatchOf } from './field-cells.tsx';

/** Keys of the columns that are no field. No path is spelled so. */
export const ENTITY = '#entity';
export const CONFIG = '#config';
export const FLAGS = '#flags';

export function gridColumns(columns: readonly ValueColumn[]): GridColumn[] {
  const fields = columns.map(({ path, trait, steps, field: spec }, index): GridColumn => {
    const field = expand(spec);
    const title = pathText(steps) + (isAngle([trait, ...steps]) ? ' (rad)' : '');
    const leads = trait !== columns[index - 1]?.trait;
    return { ...fieldColumn(trait, title, field, leads), key: path, hint: `${path}: ${field.type}` };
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
  const column = columns[index - 2];
  const json = row.values[index - 2];
  if (!column) return { text: row.flags.join(', ') };
  if (json === undefined) return { text: '', tone: 'blank' };
  if (json === null) return { text: 'none', tone: 'faint' };
  const hint = exactText(json);
  const field = expand(column.field);
  if (typeof json === 'number' && isFloat(field)) {
    const tiny = json !== 0 && Math.abs(json) < 0.005;
    return { text: tiny || Math.abs(json) >= 1e6 ? json.toExponential(1) : json.toFixed(2), hint };
  }
  const tone = json === 'NaN' && isNumeric(field) ? 'problem' : undefined;
  return { text: hint, hint, tone, mark: swatchOf(field, json) };
}
