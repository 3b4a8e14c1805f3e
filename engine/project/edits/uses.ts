import type { Path } from '../../core/errors.ts';
import { isRecord, type Json, own } from '../../core/json.ts';
import type { ProjectDocument } from '../document.ts';
import { type DefinitionRef, ITEM, specPath } from './definition.ts';
import type { Owner } from './owners.ts';
import { getAt, rewriteItems, setAt } from './paths.ts';
import { rewriteRecipes } from './recipes.ts';

/** Returns the value to keep, or undefined to drop it. */
type Convert = (value: Json) => Json | undefined;

/** `owner` is undefined for a default. */
type ConvertUse = (value: Json, owner?: Owner) => Json | undefined;

function convertAt(value: Json, [step, ...rest]: Path, convert: Convert): Json | undefined {
  if (step === undefined) return convert(value);
  if (step === ITEM)
    return Array.isArray(value) ? rewriteItems(value, (item) => convertAt(item, rest, convert)) : value;
  const member = isRecord(value) ? (getAt(value, [step]) as Json | undefined) : undefined;
  return member === undefined ? value : setAt(value, [step], convertAt(member, rest, convert));
}

/** Converts every written value of one field: in configs and entities, in its default, and in those around it. */
export function rewriteUses(
  start: ProjectDocument,
  definition: DefinitionRef,
  field: Path,
  convert: ConvertUse,
  reach?: 'here',
) {
  let document = start;
  for (let depth = 1; depth <= field.length; depth++) {
    const around = field.slice(0, depth);
    const path = [...specPath(definition, around), 'default'];
    const declared = getAt(document, path) as Json | undefined;
    if (declared === undefined) continue;
    const converted = convertAt(declared, field.slice(depth), convert);
    document = setAt(document, path, converted);
  }
  if (definition.kind !== 'trait') return document;
  return rewriteRecipes(
    document,
    (recipe, owner) => {
      const values = own(recipe.traits, definition.name);
      if (!values) return recipe;
      const converted = convertAt(values, field, (value) => convert(value, owner));
      return setAt(recipe, ['traits', definition.name], converted);
    },
    reach,
  );
}
