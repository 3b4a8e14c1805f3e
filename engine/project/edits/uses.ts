import type { Path } from '../../core/errors.ts';
import { expand, type FieldSpec, type SimpleType } from '../../core/field.ts';
import { isRecord, type Json, own } from '../../core/json.ts';
import type { ProjectDocument, TraitSpec } from '../document.ts';
import { structFor, traitsOf } from '../schema.ts';
import { type DefinitionRef, definitionsOf, ITEM, specPath } from './definition.ts';
import type { Owner } from './owners.ts';
import { getAt, rewriteItems, setAt } from './paths.ts';
import { type RecipeChange, rewriteRecipes } from './recipes.ts';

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
    const path = [...specPath(definition, field.slice(0, depth)), 'default'];
    const declared = getAt(document, path) as Json | undefined;
    if (declared !== undefined) document = setAt(document, path, convertAt(declared, field.slice(depth), convert));
  }
  if (definition.kind !== 'trait') return document;
  const convertIn: RecipeChange = (recipe, owner) => {
    const values = own(recipe.traits, definition.name);
    if (!values) return recipe;
    const converted = convertAt(values, field, (value) => convert(value, owner));
    return setAt(recipe, ['traits', definition.name], converted);
  };
  return rewriteRecipes(document, convertIn, reach);
}

/** The ways to all fields of a simple type. */
export function fieldsOfType(type: SimpleType, spec: FieldSpec, path: Path = []): Path[] {
  const field = expand(spec);
  if (field.type === 'list') return fieldsOfType(type, field.of, [...path, ITEM]);
  if (field.type !== 'struct') return field.type === type ? [path] : [];
  return Object.entries(field.fields).flatMap(([name, member]) => fieldsOfType(type, member, [...path, name]));
}

/** Replaces every entity id that a value names, in configs and in the scene on top. Null clears the reference, and takes it out of a list of entities. */
export function rewriteReferences(start: ProjectDocument, replace: (id: string) => string | null): ProjectDocument {
  const withBuiltIns = { ...start, traits: traitsOf(start) };
  let document = start;
  for (const definition of definitionsOf(withBuiltIns)) {
    for (const field of fieldsOfType('entity', structFor(getAt(withBuiltIns, specPath(definition)) as TraitSpec))) {
      const cleared = field.at(-1) === ITEM ? undefined : null;
      const convert: Convert = (id) => (typeof id === 'string' ? (replace(id) ?? cleared) : id);
      document = rewriteUses(document, definition, field, convert, 'here');
    }
  }
  return document;
}
