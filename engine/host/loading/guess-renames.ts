import type { Path } from '../../core/errors.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { DataSpec, Named, ProjectDocument } from '../../project/document.ts';
import { ITEM, SECTIONS } from '../../project/edits/definition.ts';
import type { Rename } from '../../project/edits/renames.ts';
import { fieldsOf, structFor } from '../../project/schema.ts';

type Pairs = Map<string, string>;

/**
 * For one change of the project's text, which cannot say what it meant. Where as many names went as came, each is taken
 * for a rename if what it names is otherwise alike.
 */
export function guessRenames(before: ProjectDocument, after: ProjectDocument): Rename[] {
  const renames = renamesOf('definition', pairUp(before.flags ?? [], after.flags ?? []));
  for (const section of Object.values(SECTIONS)) {
    const old: Named<DataSpec> = before[section] ?? {};
    const now: Named<DataSpec> = after[section] ?? {};
    const pairs = pairEntries(old, now, (spec) => Object.values(fieldsOf(spec)).map(typeOf).join());
    renames.push(...renamesOf('definition', pairs));
    for (const [name, spec] of Object.entries(old)) {
      const kept = own(now, pairs.get(name) ?? name);
      if (kept) renames.push(...renamesInside(structFor(spec), structFor(kept), [name]));
    }
  }
  const configs = pairEntries(before.configs ?? {}, after.configs ?? {}, ({ traits = {} }) =>
    String(Object.keys(traits).length),
  );
  return [...renames, ...renamesOf('config', configs)];
}

const typeOf = (spec: FieldSpec) => expand(spec).type;

function renamesOf(of: Rename['of'], pairs: Pairs, within?: Path): Rename[] {
  return [...pairs].map(([from, to]) => ({ of, within, from, to }));
}

function pairUp(before: readonly string[], after: readonly string[]): Pairs {
  const had = new Set(before);
  const has = new Set(after);
  const gone = before.filter((name) => !has.has(name));
  const come = after.filter((name) => !had.has(name));
  return new Map(gone.length === come.length ? gone.map((name, index) => [name, come[index]!]) : []);
}

function pairEntries<T>(before: Named<T>, after: Named<T>, likeness: (value: T) => string): Pairs {
  const pairs = [...pairUp(Object.keys(before), Object.keys(after))];
  return new Map(pairs.filter(([from, to]) => likeness(before[from]!) === likeness(after[to]!)));
}

function renamesInside(before: FieldSpec, after: FieldSpec, path: Path): Rename[] {
  const old = expand(before);
  const now = expand(after);
  if (old.type === 'enum' && now.type === 'enum') return renamesOf('value', pairUp(old.values, now.values), path);
  if (old.type === 'list' && now.type === 'list') return renamesInside(old.of, now.of, [...path, ITEM]);
  if (old.type !== 'struct' || now.type !== 'struct') return [];
  const pairs = pairEntries(old.fields, now.fields, typeOf);
  const deeper = Object.entries(old.fields).flatMap(([name, spec]) => {
    const kept = own(now.fields, pairs.get(name) ?? name);
    return kept ? renamesInside(spec, kept, [...path, name]) : [];
  });
  return [...renamesOf('field', pairs, path), ...deeper];
}
