import { expand } from '../../../engine/core/field.ts';
import { defaultJson } from '../../../engine/core/field-types.ts';
import { pathText, quoteName } from '../../../engine/debug/query/tokens.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';

/** A tour of the language in the project's own names. A game `lacksBuiltIns`. */
export function examplesFor({ traits = {}, flags = [], configs = {} }: ProjectDocument, lacksBuiltIns = false) {
  const names = Object.keys(traits);
  const trait = quoteName(names[0] ?? 'Transform');
  const kinds = Object.keys(configs).map(quoteName);
  const [flag] = flags.map(quoteName);
  const [number = { path: 'Transform.x', start: 0 }] = Object.entries(traits).flatMap(([name, { fields = {} }]) =>
    Object.entries(fields)
      .filter(([, field]) => /^[fiu](8|16|32)|f64/.test(expand(field).type))
      .map(([key, field]) => ({ path: pathText([name, key]), start: Number(defaultJson(field)) })),
  );
  const relation = names.find((name) => traits[name]!.relation) ?? (lacksBuiltIns ? undefined : 'ChildOf');
  const either = kinds.length > 2 ? kinds.slice(1, 3) : names.slice(0, 2).map(quoteName);
  return [
    { query: trait, meaning: 'has a trait' },
    ...(flag ? [{ query: `${kinds[0] ?? trait}, !${flag}`, meaning: 'and not' }] : []),
    { query: `${number.path} > ${number.start}`, meaning: 'compares a field' },
    ...(either.length === 2 ? [{ query: either.join(' | '), meaning: 'any of' }] : []),
    ...(relation ? [{ query: `${quoteName(relation)}(*)`, meaning: 'has a target' }] : []),
  ];
}

/** The same for Flecs's language, with those of the game's names that it takes as they are. */
export function flecsExamplesFor({ traits = {} }: ProjectDocument) {
  const names = Object.keys(traits);
  const [one = 'Prefab', other = 'Disabled'] = names.filter((name) => /^[\w.]+$/.test(name));
  const [relationship = 'IsA'] = names.flatMap((name) => /^\(([\w.]+), /.exec(name)?.[1] ?? []);
  return [
    { query: one, meaning: 'has a component' },
    { query: `${one}, !${other}`, meaning: 'and not' },
    { query: `${one}, ?${other}`, meaning: 'and perhaps' },
    { query: `${one} || ${other}`, meaning: 'any of' },
    { query: `(${relationship}, $target)`, meaning: 'has a pair' },
  ];
}
