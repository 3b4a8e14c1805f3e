import { cellText, guardText } from '../../../engine/interchange/table/cell-text.ts';
import { writeCsv } from '../../../engine/interchange/table/rows.ts';
import type { ValueTable } from '../../../engine/protocol/world-shapes.ts';

export function matchesToCsv({ columns, rows }: ValueTable): string {
  return writeCsv([
    ['entity', 'config', ...columns.map(({ path }) => guardText(path)), 'flags'],
    ...rows.map(({ ref, config = '', flags, values }) => [
      guardText(ref),
      guardText(config),
      ...columns.map(({ field }, index) => cellText(values[index] ?? null, field)),
      guardText(flags.join(', ')),
    ]),
  ]);
}

/** One entity to a line. A field of a trait that it lacks is left out. */
export function matchesToJson({ columns, rows }: ValueTable): string {
  const lines = rows.map(({ ref, config, flags, values }) => {
    const fields = Object.fromEntries(columns.map(({ path }, index) => [path, values[index]]));
    return `\n  ${JSON.stringify({ entity: ref, config, flags, values: fields })}`;
  });
  return `[${lines.join(',')}\n]\n`;
}
