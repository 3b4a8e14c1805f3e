import type { ProjectDocument, TraitSpec } from '../document.ts';
import { type DefinitionRef, SECTIONS, specPath } from './definition.ts';
import { getAt, removeAt, renameKey, rewrite, rewriteItems, setAt } from './paths.ts';
import { rewriteRecipes } from './recipes.ts';
import { moveRanges } from './spawners.ts';
import { rewriteUses } from './uses.ts';
import { renameInTexts } from './text-renames.ts';

/** Anything in the one namespace that scripts import from. */
export type Declared = DefinitionRef | { readonly kind: 'flag'; readonly name: string };

export function declare(document: ProjectDocument, declared: Declared, spec: TraitSpec = {}): ProjectDocument {
  if (declared.kind === 'flag') return { ...document, flags: [...(document.flags ?? []), declared.name] };
  return setAt(document, specPath(declared), spec);
}

/** With no `to`, takes the trait out of every `requires`. */
function moveRequirements(start: ProjectDocument, from: string, to?: string) {
  let document = start;
  for (const [name, { requires }] of Object.entries(start.traits ?? {})) {
    if (!requires?.includes(from)) continue;
    const moved = rewriteItems(requires, (required) => (required === from ? to : required));
    document = setAt(document, ['traits', name, 'requires'], moved.length > 0 ? moved : undefined);
  }
  return document;
}

export function renameDeclared(start: ProjectDocument, { kind, name }: Declared, to: string): ProjectDocument {
  if (kind === 'flag') {
    const document = rewrite(start, 'flags', (flags) => flags.map((flag) => (flag === name ? to : flag)));
    return rewriteRecipes(document, (recipe) =>
      setAt(recipe, ['flags'], recipe.flags && renameKey(recipe.flags, name, to)),
    );
  }
  const shown = renameInTexts(start, { of: 'definition', from: name, to });
  const document = rewrite(shown, SECTIONS[kind], (specs) => renameKey(specs, name, to));
  if (kind !== 'trait') return document;
  const ranged = moveRanges(document, (trait, field) => [trait === name ? to : trait, field]);
  return rewriteRecipes(moveRequirements(ranged, name, to), (recipe) =>
    setAt(recipe, ['traits'], recipe.traits && renameKey(recipe.traits, name, to)),
  );
}

export function deleteDeclared(start: ProjectDocument, declared: Declared): ProjectDocument {
  const { kind, name } = declared;
  let document =
    declared.kind === 'flag'
      ? rewrite(start, 'flags', (flags) => flags.filter((flag) => flag !== name))
      : setAt(start, specPath(declared), undefined);
  if (kind === 'resource' || kind === 'event') return document;

  const path = [kind === 'flag' ? 'flags' : 'traits', name];
  document = rewriteRecipes(document, (recipe) => removeAt(recipe, path, 0));
  document = moveRanges(document, (trait, field) => (trait === name ? undefined : [trait, field]));
  return moveRequirements(document, name);
}

/** A trait that stops being a relation loses its targets. */
export function setRelation(start: ProjectDocument, name: string, relation: TraitSpec['relation']): ProjectDocument {
  const definition: DefinitionRef = { kind: 'trait', name };
  const document = setAt(start, [...specPath(definition), 'relation'], relation);
  if (relation || !getAt(start, [...specPath(definition), 'relation'])) return document;
  return rewriteUses(document, definition, ['target'], () => undefined);
}
