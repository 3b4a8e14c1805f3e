// An asset is named by its path, which any string field may hold.
import { eachLeaf } from '../../core/each-leaf.ts';
import type { Path } from '../../core/errors.ts';
import { expand, type FieldSpec } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import type { ProjectDocument, Recipe, TraitSpec } from '../document.ts';
import { sceneAt, sceneNames } from '../scenes.ts';
import { structFor, traitsOf } from '../schema.ts';
import { type DefinitionRef, definitionsOf, ITEM, specPath } from './definition.ts';
import { childOwner, type Owner } from './owners.ts';
import { getAt } from './paths.ts';
import { fieldsOfType, rewriteUses } from './uses.ts';

/** A text that a project writes for a string field. */
export interface WrittenString {
  readonly text: string;
  /** Starts with the definition's name. */
  readonly path: Path;
  /** Who has the value, or for a default its definition. */
  readonly holder: Owner | DefinitionRef;
  /** Given for an entity. */
  readonly scene?: string;
}

/** Those of every default, config, entity and child, in every scene. */
export function eachString(document: ProjectDocument, visit: (written: WrittenString) => void): void {
  const traits = traitsOf(document);
  function inValue(spec: FieldSpec, value: unknown, start: Path, holder: WrittenString['holder'], scene?: string) {
    eachLeaf(spec, value, start, ({ type }, text, path) => {
      if (type === 'string' && typeof text === 'string') visit({ text, path, holder, scene });
    });
  }
  function inDefaults(spec: FieldSpec, path: Path, definition: DefinitionRef) {
    const field = expand(spec);
    inValue(field, field.default, path, definition);
    if (field.type === 'list') inDefaults(field.of, [...path, ITEM], definition);
    if (field.type !== 'struct') return;
    for (const [name, member] of Object.entries(field.fields)) inDefaults(member, [...path, name], definition);
  }
  function inRecipe(recipe: Recipe, owner: Owner, scene?: string) {
    for (const [name, values] of Object.entries(recipe.traits ?? {})) {
      const spec = own(traits, name);
      if (spec) inValue(structFor(spec), values, [name], owner, scene);
    }
    for (const [name, child] of Object.entries(recipe.children ?? {})) {
      if (child) inRecipe(child, childOwner(owner, name), scene);
    }
  }

  for (const definition of definitionsOf(document)) {
    inDefaults(structFor(getAt(document, specPath(definition)) as TraitSpec), [definition.name], definition);
  }
  for (const [name, config] of Object.entries(document.configs ?? {})) inRecipe(config, { kind: 'config', name });
  for (const scene of sceneNames(document)) {
    for (const entity of sceneAt(document, scene)?.entities ?? []) {
      inRecipe(entity, { kind: 'entity', name: entity.id }, scene);
    }
  }
}

/** Converts the same texts. `field` starts with the definition's name, and undefined drops the value. */
export function rewriteStrings(start: ProjectDocument, convert: (text: string, field: Path) => string | undefined) {
  const withBuiltIns = { ...start, traits: traitsOf(start) };
  let document = start;
  for (const definition of definitionsOf(withBuiltIns)) {
    for (const field of fieldsOfType('string', structFor(getAt(withBuiltIns, specPath(definition)) as TraitSpec))) {
      const path = [definition.name, ...field];
      document = rewriteUses(document, definition, field, (text) =>
        typeof text === 'string' ? convert(text, path) : text,
      );
    }
  }
  return document;
}
