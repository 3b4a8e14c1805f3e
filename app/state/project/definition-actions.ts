import type { ConfigSpec, TraitSpec } from '../../../engine/project/document.ts';
import { configNameProblem, nameProblem } from '../../../engine/project/names.ts';
import { deleteConfig } from '../../../engine/project/edits/configs.ts';
import { declare, type Declared, deleteDeclared } from '../../../engine/project/edits/definitions.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { basesOf, familyOfOwner } from '../../../engine/project/edits/owners.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { usersOf } from '../../../engine/project/edits/users.ts';
import { showPanel } from '../ui/navigation.ts';
import { notifyFaults } from '../ui/notices.ts';
import { currentDocument, editDocument } from './project.ts';
import { deselect, select } from '../entities/selection.ts';
import { notifyUndoable } from './undo-notice.ts';
import type { FieldType } from '../../../engine/core/field.ts';
import { type FieldAddress, fieldLabel, retypeField, valuesInUse } from '../../../engine/project/edits/fields.ts';
import { DISCARDED } from '../../../engine/project/edits/renames.ts';
import { refactorDocument } from './refactors/refactor.ts';

/** A config, trait, flag, resource or event. These belong to the project, whether or not the world is running. */
export type Defined = Declared | { readonly kind: 'config'; readonly name: string };

const problemFor = (kind: Defined['kind'], name: string) =>
  (kind === 'config' ? configNameProblem : nameProblem)(name, currentDocument());

/** Makes one under a free name like `stem`, and shows it in the inspector. Returns the name. */
export function createDefined(kind: Defined['kind'], stem: string, spec: TraitSpec & ConfigSpec = {}): string {
  const name = freeName(stem, (candidate) => problemFor(kind, candidate) !== undefined, '');
  const refusal = editDocument(`Create ${name}`, (document) =>
    kind === 'config' ? setAt(document, ['configs', name], spec) : declare(document, { kind, name }, spec),
  );
  notifyFaults(refusal);
  if (!refusal) select({ kind, name });
  showPanel('inspector');
  return name;
}

/** A config that extends `base` and, so far, changes nothing. */
export const createVariant = (base: string) => createDefined('config', `${base} variant`, { extends: [base] });

export function deleteDefined(subject: Defined): Promise<boolean> {
  const { users, elsewhere } = usersOf(currentDocument(), (recipe) => basesOf(recipe).includes(subject.name));
  const inherited = users.length + elsewhere > 0;
  return refactorDocument({
    label: `Delete ${subject.name}`,
    subjects: subject.kind === 'config' ? familyOfOwner(currentDocument(), subject) : [],
    change: (document) =>
      subject.kind === 'config' ? deleteConfig(document, subject.name) : deleteDeclared(document, subject),
    done() {
      deselect(subject);
      if (subject.kind !== 'config' || !inherited) return;
      notifyUndoable(`Deleted ${subject.name}. Its users keep what they had from it, as their own values.`);
    },
  });
}

/** A field that was `justAdded`, and has been given no value yet, has nothing to keep. */
export function changeFieldType(address: FieldAddress, type: FieldType, justAdded: boolean): Promise<boolean> {
  const { definition, path } = address;
  const name = path.at(-1)!;
  const fresh = justAdded && valuesInUse(currentDocument(), address).length === 0;
  const within = [definition.name, ...path.slice(0, -1)];
  return refactorDocument({
    label: `Change ${fieldLabel(address)} to ${type}`,
    renames: fresh && typeof name === 'string' ? [{ of: 'field', within, from: name, to: DISCARDED }] : [],
    change: (document) => retypeField(document, address, type, fresh),
  });
}
