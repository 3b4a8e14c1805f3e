import { own } from '../../core/json.ts';
import type { Draft } from '../draft.ts';
import type { TextColumn } from './find-table.ts';
import type { TableReading } from './own-trait.ts';
import { type ColumnTarget, knownTarget, takes } from './targets.ts';

/** The field of Appearance that a header suggests. */
const LOOKS = { color: 'color', colour: 'color', shape: 'shape', sprite: 'sprite', width: 'width', height: 'height' };

/** The columns that go to Appearance. */
export function drawnTargets({ draft, mark, note }: TableReading, columns: readonly TextColumn[]) {
  const targets = new Map<TextColumn, ColumnTarget>();
  for (const column of columns) {
    const { header } = column;
    const field = own(LOOKS, header.toLowerCase());
    const target = field && knownTarget(draft, `Appearance.${field}`, mark);
    if (!target || !takes(target, column)) continue;
    const drawn = draft.options.draw ?? draft.past.head?.draw ?? wasDrawn(draft, header, field);
    draft.settings.draw ||= drawn;
    draft.drawable.set(header, drawn);
    const advice = 'To draw by it, choose so in the preview, or rename the header';
    if (drawn) targets.set(column, target);
    else note(`Kept as data. ${advice}`, `${header} to Appearance.${field}`);
  }
  return targets;
}

/** At an import that left no record. */
function wasDrawn({ project, names }: Draft, header: string, field: string): boolean {
  const trait = names.unrecordedTrait();
  if (trait === undefined || own(own(project.traits, trait)?.fields, header)) return false;
  return Object.values(project.configs ?? {}).some(
    ({ traits }) => own(traits, trait) && own(traits?.Appearance ?? undefined, field) !== undefined,
  );
}
