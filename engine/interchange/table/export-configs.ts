import type { FieldSpec } from '../../core/field.ts';
import { type Json, own } from '../../core/json.ts';
import type { ConfigSpec, ProjectDocument } from '../../project/document.ts';
import { fieldsOf, traitsOf } from '../../project/schema.ts';
import { cellText, guardText } from './cell-text.ts';
import { writeCsv } from './rows.ts';

/** The header of a column that holds configs' names and nothing else. */
export const CONFIG_HEADER = 'config';
/** The first headers of the Sheet's entities, which are pasted back and not imported. */
export const ENTITY_HEADERS = ['entity id', 'entity config'] as const;

/** What a config holds besides traits and flags, by header. No trait or flag can have such a name. */
export const CONFIG_KEYS = { extends: 'extends', 'config doc': 'doc', 'config children': 'children' } as const;

type Column = readonly [header: string, cellOf: (config: ConfigSpec) => string | undefined];

/** Each config's own values as CSV, which imports back to the same configs. An empty cell inherits. */
export function exportConfigs(project: ProjectDocument, names = Object.keys(project.configs ?? {})): string {
  const configs = names.map((name) => own(project.configs, name)!);
  const columns = columnsOf(project, configs);
  // A lone apostrophe is a value that is set, and empty.
  const cell = (text: string | undefined) => (text === '' ? "'" : (text ?? ''));
  return writeCsv([
    [CONFIG_HEADER, ...columns.map(([header]) => header)],
    ...configs.map((config, index) => [
      guardText(names[index]!).replace(/^[#/\s]/, "'$&"),
      ...columns.map(([, cellOf]) => cell(cellOf(config))),
    ]),
  ]);
}

function columnsOf(project: ProjectDocument, configs: readonly ConfigSpec[]): Column[] {
  const ifUsed = (column: Column) => (configs.some((config) => column[1](config) !== undefined) ? [column] : []);
  const text = (json?: Json, type: FieldSpec = 'string') => (json === undefined ? undefined : cellText(json, type));

  const keys = Object.entries(CONFIG_KEYS).flatMap(([header, key]) =>
    ifUsed([header, (config) => text(key === 'extends' ? parentsOf(config) : (config[key] as Json | undefined))]),
  );
  const traits = Object.entries(traitsOf(project)).flatMap(([name, spec]) => {
    if (configs.every((config) => own(config.traits, name) === undefined)) return [];
    const presenceIn = ({ traits }: ConfigSpec) => {
      const values = own(traits, name);
      return values === null ? 'FALSE' : values && Object.keys(values).length === 0 ? 'TRUE' : undefined;
    };
    const fields = Object.entries(fieldsOf(spec)).map(([field, type]): Column => [
      `${name}.${field}`,
      ({ traits }) => text(own(own(traits, name) ?? undefined, field), type),
    ]);
    return [...ifUsed([name, presenceIn]), ...fields];
  });
  const flags = (project.flags ?? []).flatMap((name) => ifUsed([name, (config) => text(own(config.flags, name))]));
  return [...keys, ...traits, ...flags];
}

/** One parent is its bare name, and several are a JSON list. */
function parentsOf({ extends: parents }: ConfigSpec): Json | undefined {
  return parents?.length === 1 && !parents[0]!.startsWith('[') ? parents[0] : parents;
}
