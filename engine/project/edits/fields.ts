import { type Path, UsageError } from '../../core/errors.ts';
import { compact, expand, type Field, type Fields, type FieldType } from '../../core/field.ts';
import { defaultJson, EMPTY_VALUE, isBigInt, isNumeric, overlay } from '../../core/field-types.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { misfit } from '../check/check-fields.ts';
import { isBlank } from '../compare/same-value.ts';
import type { ProjectDocument } from '../document.ts';
import { fieldNameProblem } from '../names.ts';
import { convertValue } from './convert.ts';
import { type DefinitionRef, fieldAt, ITEM, specPath } from './definition.ts';
import { freeName } from './free-name.ts';
import { getAt, removeAt, renameKey, setAt, startsWith } from './paths.ts';
import { moveRanges } from './spawners.ts';
import { usersOf } from './users.ts';
import { rewriteUses } from './uses.ts';
import { renameInTexts } from './text-renames.ts';

/** One field of a definition. Its path steps into structs by name, and into lists by ITEM. */
export interface FieldAddress {
  readonly definition: DefinitionRef;
  readonly path: Path;
}

/** `Bag.loot[].odds` */
export function fieldLabel({ definition, path }: FieldAddress): string {
  return definition.name + path.map((step) => (step === ITEM ? '[]' : `.${step}`)).join('');
}

function editField(document: ProjectDocument, { definition, path }: FieldAddress, change: (field: Field) => Field) {
  const before = expand(fieldAt(document, definition, path));
  const after = change(before);
  return after === before ? document : setAt(document, specPath(definition, path), compact(after));
}

function isAt({ definition, path }: FieldAddress, trait: string, field: string): boolean {
  return definition.name === trait && path.length === 1 && path[0] === field;
}

export function addField(document: ProjectDocument, { definition, path }: FieldAddress): ProjectDocument {
  return setAt(document, specPath(definition, path), 'f32');
}

/** `undefined` removes the option. */
export function setFieldOption(
  document: ProjectDocument,
  address: FieldAddress,
  option: 'min' | 'max' | 'step' | 'doc' | 'values' | 'show',
  value: Json | undefined,
): ProjectDocument {
  return editField(document, address, (field) => setAt(field, [option], value));
}

/** A struct's default takes the members given and keeps the others. */
export function setDefault(document: ProjectDocument, address: FieldAddress, value: Json): ProjectDocument {
  return editField(document, address, (field) => setAt(field, ['default'], overlay(field, field.default, value)));
}

/** Removes a default, or the part of it at `part`. */
export function clearDefault(document: ProjectDocument, address: FieldAddress, part: Path = []): ProjectDocument {
  return editField(document, address, (field) => removeAt(field, ['default', ...part], 0));
}

function renameInDebugText(document: ProjectDocument, { definition, path }: FieldAddress, to: string) {
  const textPath = [...specPath(definition), 'debug'];
  const text = getAt(document, textPath);
  if (typeof text !== 'string') return document;
  const renamed = text.replace(/\{([^{}]+)\}/g, (whole, named: string) => {
    const steps = named.split('.');
    return startsWith(steps, path) ? `{${steps.with(path.length - 1, to).join('.')}}` : whole;
  });
  return setAt(document, textPath, renamed);
}

export function renameField(start: ProjectDocument, address: FieldAddress, to: string): ProjectDocument {
  const { definition, path } = address;
  const parent = path.slice(0, -1);
  const from = String(path.at(-1));
  const siblingsPath = [...specPath(definition, parent), 'fields'];
  const siblings = getAt(start, siblingsPath) as Fields;
  if (to === from) return start;
  const problem = fieldNameProblem(to, siblings);
  if (problem) throw new UsageError(problem);
  const used = rewriteUses(start, definition, parent, (values) => renameKey(values as JsonObject, from, to));
  const renamed = setAt(used, siblingsPath, renameKey(siblings, from, to));
  const within = [definition.name, ...parent];
  const document = renameInTexts(renameInDebugText(renamed, address, to), { of: 'field', within, from, to });
  return moveRanges(document, (trait, field) => [trait, isAt(address, trait, field) ? to : field]);
}

export function deleteField(start: ProjectDocument, address: FieldAddress): ProjectDocument {
  const { definition, path } = address;
  const undefinedField = removeAt(start, specPath(definition, path), path.length === 1 ? 2 : undefined);
  const unused = rewriteUses(undefinedField, definition, path, () => undefined);
  return moveRanges(unused, (trait, field) => (isAt(address, trait, field) ? undefined : [trait, field]));
}

/** The values that are written for a field, in defaults too. */
export function valuesInUse(document: ProjectDocument, { definition, path }: FieldAddress): Json[] {
  const used: Json[] = [];
  rewriteUses(document, definition, path, (value) => {
    used.push(value);
    return value;
  });
  return used;
}

/** An enum's values for what a field held. They are texts, and the empty one is spelled out. */
function enumValuesFor(from: Field, used: readonly Json[]): string[] {
  const texts = used.map((value) => convertValue(value, from, 'string') as string | undefined);
  const names = new Set(texts.filter((text) => text !== undefined));
  const spelled = names.has('') ? freeName(EMPTY_VALUE, (name) => names.has(name)) : '';
  return names.size > 0 ? [...names].map((name) => name || spelled) : ['first', 'second'];
}

/** A list or a struct is wrapped around the old type, and an enum starts with the values in use, so nothing is lost. */
function fieldOfType(type: FieldType, { default: _, doc, ...old }: Field, used: readonly Json[]): Field {
  const described = doc === undefined ? {} : { doc };
  if (type === 'list') return { type, of: compact(old), ...described };
  if (type === 'struct') return { type, fields: { value: compact(old) }, ...described };
  const kept = old.show === undefined ? described : { ...described, show: old.show };
  if (type === 'enum') return { type, values: enumValuesFor(old, used), ...kept };
  let field: Field = { type, ...kept };
  if (!isNumeric(old) || !isNumeric(field)) return field;
  for (const option of ['min', 'max', 'step'] as const) {
    const bound = old[option] === undefined ? undefined : convertValue(old[option], old, type);
    if (String(bound) === String(old[option])) field = setAt(field, [option], bound);
  }
  return field;
}

/** Whether anything in the project has the definition, and so gets its defaults. */
function isInUse(document: ProjectDocument, { kind, name }: DefinitionRef): boolean {
  if (kind !== 'trait') return kind === 'resource';
  const { users, elsewhere } = usersOf(document, (recipe) => Boolean(own(recipe.traits, name)));
  return users.length + elsewhere > 0;
}

/**
 * Converts each value that is written, and the default, whether or not that was written. A `fresh` field was added a
 * moment ago, so its default is not worth keeping.
 */
export function retypeField(start: ProjectDocument, address: FieldAddress, type: FieldType, fresh = false) {
  const { definition, path } = address;
  const from = expand(fieldAt(start, definition, path));
  if (from.type === type) return start;

  const fallback = defaultJson(from);
  const matters = !fresh && (!isBlank({ spec: from, value: fallback }) || isInUse(start, definition));
  const keepsDefault = matters && (path.at(-1) !== ITEM || from.default !== undefined);
  const to = fieldOfType(type, from, [...(keepsDefault ? [fallback] : []), ...valuesInUse(start, address)]);
  const newDefault = keepsDefault ? convertValue(fallback, from, to) : undefined;
  const implied = JSON.stringify(newDefault) === JSON.stringify(defaultJson(to));

  const converted = rewriteUses(start, definition, path, (value) => convertValue(value, from, to));
  const retyped = editField(converted, address, () => setAt(to, ['default'], implied ? undefined : newDefault));
  const fits = (range: readonly number[]) => !isBigInt(to) && !range.some((end) => misfit(to, end));
  return moveRanges(retyped, (trait, field, range) =>
    isAt(address, trait, field) && !fits(range) ? undefined : [trait, field],
  );
}

/** Renames one of an enum's values, or with no `to` deletes it. */
export function moveEnumValue(start: ProjectDocument, address: FieldAddress, from: string, to?: string) {
  const field = expand(fieldAt(start, address.definition, address.path));
  if (field.type !== 'enum' || from === to) return start;
  if (to !== undefined && field.values.includes(to)) throw new UsageError(`There is already a value "${to}".`);
  const used = rewriteUses(start, address.definition, address.path, (value) => (value === from ? to : value));
  const values = field.values.flatMap((value) => (value === from ? (to ?? []) : value));
  return setFieldOption(used, address, 'values', values);
}
