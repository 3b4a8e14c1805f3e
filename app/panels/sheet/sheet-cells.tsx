import { cached } from '../../../engine/project/cached.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { writerOf } from '../../../engine/project/edits/apply.ts';
import { rootLayers } from '../../../engine/project/members.ts';
import { findProblems } from '../../../engine/project/check/problems.ts';
import { subjectAt } from '../../state/ui/navigation.ts';
import { traitColor } from '../../widgets/base/trait-color.ts';
import type { GridCell, GridColumn } from '../../widgets/grid/grid-model.ts';
import type { CellAddress } from '../../widgets/grid/grid-range.ts';
import { fieldColumn, swatchOf, widthFor } from '../../widgets/values/field-cells.tsx';
import { isDegrees, type Sheet, type SheetColumn, shownText, valueAt } from './sheet-model.ts';

const MOST_CHOICES = 200;

export function gridColumns({ document, kind, columns }: Sheet): GridColumn[] {
  const configs = Object.keys(document.configs ?? {}).slice(0, MOST_CHOICES);
  return columns.map((column, index) => {
    const { key, spec } = column;
    if (column.kind === 'name') return { key, title: kind === 'config' ? 'Config' : 'Entity', width: 140 };
    if (column.kind === 'base')
      return { key, title: kind === 'config' ? 'Extends' : 'Config', width: 100, choices: configs };
    if (column.kind === 'flag') return { key, title: key, group: 'Flags', width: widthFor(64, key) };
    if (column.kind !== 'field')
      return { key, title: 'tag', group: key, color: traitColor(key), width: widthFor(64, key) };
    const { trait, field } = column;
    const leads = !columns[index - 1]!.key.startsWith(`${trait}.`);
    return {
      ...fieldColumn(trait, isDegrees(column) ? `${field} °` : field, spec, leads),
      key,
      hint: `${key}: ${spec.type}${spec.doc ? `\n${spec.doc}` : ''}`,
      choices: spec.type === 'enum' ? spec.values : undefined,
    };
  });
}

/** By row and field, or by row alone. */
const problemsOf = cached((document: ProjectDocument) => {
  const messages = new Map<string, string>();
  for (const { message, path = [] } of findProblems(document)) {
    const subject = subjectAt(document, path);
    const row = [subject?.kind, subject?.name];
    messages.set(JSON.stringify(row), message);
    if (path[2] === 'traits') messages.set(JSON.stringify([...row, path[3], path[4]]), message);
  }
  return messages;
});

function sourceOf({ document, rows }: Sheet, row: number, column: SheetColumn): string {
  const path = column.kind === 'field' ? [column.trait, column.field] : [column.key];
  const item = column.kind === 'flag' ? { flag: column.key } : { path };
  const config = writerOf(rootLayers(document, rows[row]!.heir), item)?.config;
  return config === undefined ? 'The default' : `From ${config}`;
}

export function gridCell(sheet: Sheet, { row, column: index }: CellAddress): GridCell | undefined {
  const { document, kind, rows, columns } = sheet;
  const column = columns[index];
  if (!rows[row] || !column) return undefined;
  const { json, inherited } = valueAt(document, rows[row], column);
  if (json === undefined) return { text: '', tone: 'blank', hint: 'It lacks this trait. Type a value to add it.' };
  const field = column.kind === 'field' ? [column.trait, column.field] : index === 0 ? [] : undefined;
  const problem = field && problemsOf(document).get(JSON.stringify([kind, rows[row].name, ...field]));
  const text = shownText(json, column);
  return {
    text,
    mark: swatchOf(column.spec, json),
    tone: problem ? 'problem' : inherited ? 'faint' : undefined,
    hint: problem ?? (inherited ? sourceOf(sheet, row, column) : text.length > 12 ? text : undefined),
  };
}
