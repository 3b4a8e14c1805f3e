import { ValueError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import type { Draft } from '../draft.ts';
import type { Note } from '../report.ts';
import type { TextColumn } from './find-table.ts';
import type { DecimalMark } from './numbers.ts';
import { knownTarget, type ColumnTarget } from './targets.ts';

/** The field of Appearance that a header suggests. */
const LOOKS = { color: 'color', colour: 'color', shape: 'shape', sprite: 'sprite', width: 'width', height: 'height' };

/** The columns that go to Appearance. `earlier` is the trait that this file made at an import that left no record. */
export function drawnTargets(
  draft: Draft,
  columns: readonly TextColumn[],
  earlier: string | undefined,
  mark: DecimalMark | undefined,
  note: Note,
): Map<TextColumn, ColumnTarget> {
  const targets = new Map<TextColumn, ColumnTarget>();
  for (const column of columns) {
    const { header } = column;
    const field = own(LOOKS, header.toLowerCase());
    const target = field && knownTarget(draft, `Appearance.${field}`, mark);
    if (!target || !takes(target, column)) continue;
    const asBefore = () => earlier !== undefined && wasDrawn(draft, earlier, header, field);
    const drawn = draft.options.draw ?? draft.past.head?.draw ?? asBefore();
    draft.settings.draw ||= drawn;
    draft.drawable.set(header, drawn);
    if (drawn) targets.set(column, target);
    else
      note(
        'Kept as data. To draw by it, choose so in the preview, or rename the header',
        `${header} to Appearance.${field}`,
      );
  }
  return targets;
}

function takes(target: ColumnTarget, { cells }: TextColumn): boolean {
  try {
    for (const cell of cells) if (cell.trim() !== '') target.read(cell);
    return true;
  } catch (error) {
    if (error instanceof ValueError) return false;
    throw error;
  }
}

function wasDrawn({ project }: Draft, trait: string, header: string, field: string): boolean {
  if (own(own(project.traits, trait)?.fields, header)) return false;
  return Object.values(project.configs ?? {}).some(
    ({ traits }) => own(traits, trait) && own(traits?.Appearance ?? undefined, field) !== undefined,
  );
}
