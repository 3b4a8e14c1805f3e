import { describe, UsageError, ValueError } from '../../../engine/core/errors.ts';
import type { NumberField } from '../../../engine/core/field.ts';
import { isNumeric } from '../../../engine/core/field-types.ts';
import { type Json, own } from '../../../engine/core/json.ts';
import { suggest } from '../../../engine/core/nearest.ts';
import { cellValue } from '../../../engine/interchange/table/cell-text.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { type Heir, inheritedBy, resolveRecipe } from '../../../engine/project/inheritance.ts';
import { traitsOf } from '../../../engine/project/schema.ts';
import { removeAt, rewrite, rewriteItems, rewriteValues, setAt } from '../../../engine/project/edits/paths.ts';
import { missingFor } from '../../../engine/project/edits/recipes.ts';
import { adjustmentOf, parseDegrees, parseNumber } from '../../widgets/fields/number-text.ts';
import { type GridRange, mapRange, type CellAddress } from '../../widgets/grid/grid-range.ts';
import { guardedText, isDegrees, type Sheet, type SheetColumn, shownText, valueAt } from './sheet-model.ts';

/** Text for a cell, as a spreadsheet would hold it. Empty text takes back the cell's own value. */
export interface CellWrite extends CellAddress {
  readonly text: string;
}

export interface Written {
  readonly document: ProjectDocument;
  /** A sentence for each cell that was left as it was. */
  readonly faults: readonly string[];
}

/** Makes all the writes that can be made. */
export function applyWrites(sheet: Sheet, writes: readonly CellWrite[]): Written {
  const { document, kind, rows, columns } = sheet;
  const heirs = new Map<string, Heir>();
  const faults: string[] = [];
  for (const { row, column: index, text } of writes) {
    const { name, heir } = rows[row]!;
    const column = columns[index]!;
    try {
      const json = text === '' ? undefined : read(text, column);
      heirs.set(name, write(sheet, heirs.get(name) ?? heir, column, json));
    } catch (error) {
      if (error instanceof ValueError) faults.push(`${column.key} of ${name} ${error.problem}`);
      else if (error instanceof UsageError) faults.push(`${column.key} of ${name}: ${error.message}`);
      else throw error;
    }
  }
  const latest = <H extends Heir>(heir: H, name: string) => (heirs.get(name) ?? heir) as H;
  const written =
    kind === 'config'
      ? rewrite(document, 'configs', (configs) => rewriteValues(configs, latest))
      : rewrite(document, 'entities', (entities) => rewriteItems(entities, (entity) => latest(entity, entity.id)));
  return { document: written, faults };
}

function read(text: string, column: SheetColumn): Json {
  const isSum = isNumeric(column.spec) && /\d\s*[-+*/^]|^\(/.test(text);
  if (!isSum && !isDegrees(column)) return cellValue(text, column.spec);
  const parsed = isDegrees(column) ? parseDegrees(text) : parseNumber((column.spec as NumberField).type, text);
  if ('problem' in parsed) throw new UsageError(parsed.problem);
  return parsed.value;
}

function write(sheet: Sheet, heir: Heir, column: SheetColumn, json: Json | undefined): Heir {
  const { document } = sheet;
  const { key } = column;
  const inherits = (trait: string) => inheritedBy(document, heir).traits.has(trait);
  switch (column.kind) {
    case 'name':
      throw new UsageError('A name is changed by typing in its cell.');
    case 'base':
      return withBases(sheet, heir, String(json ?? ''));
    case 'flag':
      return json === undefined ? removeAt(heir, ['flags', key], 0) : setAt(heir, ['flags', key], json);
    case 'field': {
      const path = ['traits', column.trait, column.field];
      if (json === undefined) return removeAt(heir, path, inherits(column.trait) ? 0 : 2);
      return setAt(withTrait(document, heir, column.trait), path, json);
    }
    default:
      if (json === true) return withTrait(document, heir, key);
      return json === false && inherits(key) ? setAt(heir, ['traits', key], null) : removeAt(heir, ['traits', key], 0);
  }
}

/** What the trait requires comes with it. */
function withTrait(document: ProjectDocument, heir: Heir, trait: string): Heir {
  const { traits } = resolveRecipe(document, heir);
  const missing = traits.has(trait) ? [] : missingFor(traitsOf(document), trait, (name) => traits.has(name));
  return missing.reduce((result, name) => setAt(result, ['traits', name], {}), heir);
}

function withBases({ document, kind }: Sheet, heir: Heir, text: string): Heir {
  const isList = text.startsWith('[') && !own(document.configs, text);
  const names = isList ? (cellValue(text, { type: 'list', of: 'string' }) as string[]) : text === '' ? [] : [text];
  const unknown = names.find((name) => !own(document.configs, name));
  if (unknown !== undefined) {
    throw new UsageError(
      `There is no config ${describe(unknown)}.${suggest(unknown, Object.keys(document.configs ?? {}))}`,
    );
  }
  if (kind === 'config') return setAt(heir, ['extends'], names.length > 0 ? names : undefined);
  if (names.length > 1) throw new UsageError('An entity has one config.');
  return setAt(heir, ['config'], names[0]);
}

/** What text such as `*=1.5` or `+=10`, typed in a number's cell, does to the range's numbers. Undefined for other text. */
export function adjustingWrites(
  { document, rows, columns }: Sheet,
  spot: CellAddress,
  range: GridRange,
  typed: string,
): CellWrite[] | undefined {
  const adjust = adjustmentOf(typed);
  if (!adjust || !isNumeric(columns[spot.column]!.spec)) return undefined;
  return mapRange(range, (at) => {
    const column = columns[at.column]!;
    const { json } = valueAt(document, rows[at.row]!, column);
    if (!isNumeric(column.spec) || json === undefined) return [];
    return [{ ...at, text: adjust(column.spec.type, shownText(json, column)) }];
  }).flat(2);
}

export function textAt({ document, rows, columns }: Sheet, { row, column }: CellAddress): string {
  return guardedText(valueAt(document, rows[row]!, columns[column]!).json, columns[column]!);
}
