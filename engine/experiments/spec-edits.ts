import { describe, UsageError } from '../core/errors.ts';
import type { ProjectDocument } from '../project/document.ts';
import { freeName } from '../project/edits/free-name.ts';
import { removeAt, setAt } from '../project/edits/paths.ts';
import { holdsOtherData, listed, type Specs } from './specs.ts';

/** Puts a spec in the place of the one named `former`, or else at the end. Throws a UsageError. */
export function putSpec<Key extends keyof Specs>(
  document: ProjectDocument,
  key: Key,
  spec: Specs[Key],
  former?: string,
) {
  if (holdsOtherData(document, key))
    throw new UsageError(`orrery.json holds something else under "${key}". Rename that key to keep ${key} here.`);
  const names = listed(document, key).map(({ name }) => name);
  if (spec.name.trim() === '') throw new UsageError('It needs a name.');
  if (spec.name !== former && names.includes(spec.name))
    throw new UsageError(`There is already one named ${describe(spec.name)}.`);
  const index = former !== undefined && names.includes(former) ? names.indexOf(former) : names.length;
  return setAt(document, [key, index], JSON.parse(JSON.stringify(spec)));
}

export function removeSpec(document: ProjectDocument, key: keyof Specs, name: string): ProjectDocument {
  const index = listed(document, key).findIndex((each) => each.name === name);
  return index < 0 ? document : removeAt(document, [key, index], 0);
}

export function freeSpecName(document: ProjectDocument, key: keyof Specs, wanted: string): string {
  const names = listed(document, key).map(({ name }) => name);
  return freeName(wanted, (name) => names.includes(name), ' ');
}
