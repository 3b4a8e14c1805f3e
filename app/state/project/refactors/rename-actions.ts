import { UsageError } from '../../../../engine/core/errors.ts';
import type { EntityRef } from '../../../../engine/debug/entities.ts';
import type { ProjectDocument } from '../../../../engine/project/document.ts';
import { renameConfig } from '../../../../engine/project/edits/configs.ts';
import { fieldAt } from '../../../../engine/project/edits/definition.ts';
import { renameDeclared } from '../../../../engine/project/edits/definitions.ts';
import { type FieldAddress, fieldLabel, moveEnumValue, renameField } from '../../../../engine/project/edits/fields.ts';
import { childOwner, locateOwner, type Owner, ownerLabel } from '../../../../engine/project/edits/owners.ts';
import { parentOwner, requireOwner } from '../../../../engine/project/edits/recipes.ts';
import { configNameProblem, idProblem, nameProblem } from '../../../../engine/project/names.ts';
import type { Defined } from '../definition-actions.ts';
import { currentDocument, type Refusal, withView } from '../project.ts';
import { renameEverywhere } from './rename.ts';
import { entitySubject, select } from '../../entities/selection.ts';
import type { Snapshot } from '../snapshot.ts';
import { copyMarks } from '../../entities/visibility.ts';
import * as children from '../../../../engine/project/edits/children.ts';
import * as entities from '../../../../engine/project/edits/entities.ts';

const inView = (change: (document: ProjectDocument) => ProjectDocument) => (snapshot: Snapshot) =>
  withView(snapshot, change);

export function renameDefined(from: Defined, to: string): Refusal {
  const change = (document: ProjectDocument) => {
    const problem = (from.kind === 'config' ? configNameProblem : nameProblem)(to, document);
    if (problem) throw new UsageError(problem);
    return from.kind === 'config' ? renameConfig(document, from.name, to) : renameDeclared(document, from, to);
  };
  const rename = { of: from.kind === 'config' ? 'config' : 'definition', from: from.name, to } as const;
  return renameEverywhere({ label: `Rename ${from.name}`, rename, change: inView(change), renamed: { from, to } });
}

export function renameFieldEverywhere(address: FieldAddress, to: string): Refusal {
  const within = [address.definition.name, ...address.path.slice(0, -1)];
  const from = String(address.path.at(-1));
  return renameEverywhere({
    label: `Rename ${fieldLabel(address)}`,
    rename: { of: 'field', within, from, to },
    change: inView((document) => (hasField(document, address) ? renameField(document, address, to) : document)),
  });
}

export function renameEnumValue(address: FieldAddress, from: string, to: string): Refusal {
  if (to === '') return [{ message: 'A value needs a name.' }];
  const within = [address.definition.name, ...address.path];
  return renameEverywhere({
    label: `Rename ${from} of ${fieldLabel(address)}`,
    rename: { of: 'value', within, from, to },
    change: inView((document) => (hasField(document, address) ? moveEnumValue(document, address, from, to) : document)),
  });
}

const hasField = (document: ProjectDocument, { definition, path }: FieldAddress) =>
  fieldAt(document, definition, path) !== undefined;

export function renameAuthoredEntity(ref: EntityRef, id: string): Refusal {
  if (id === ref) return undefined;
  const isChild = locateOwner(currentDocument(), entitySubject(ref))?.path.length;
  const message = isChild
    ? "This child's id comes from its config. Rename it there."
    : idProblem(id, currentDocument());
  if (message) return [{ message }];
  return renameEverywhere({
    label: `Rename ${ref}`,
    rename: { of: 'entity', from: ref, to: id },
    change: inView((document) => entities.renameEntity(document, ref, id)),
    renamed: { from: entitySubject(ref), to: id },
    done: () => copyMarks(ref, id),
  });
}

export function renameChild(child: Owner, to: string): Refusal {
  const renamed = childOwner(parentOwner(child), to);
  return renameEverywhere({
    label: `Rename ${ownerLabel(child)}`,
    rename: { of: 'child', from: requireOwner(currentDocument(), child).path.at(-1)!, to },
    change: inView((document) => children.renameChild(document, child, to)),
    renamed: child.kind === 'entity' ? { from: child, to: renamed.name } : undefined,
    done: () => child.kind === 'config' && select(renamed),
  });
}

/** Also an observer or a bundle. Its name stands only in scripts. */
export function renameSystem(from: string, to: string): Refusal {
  if (to === '') return [{ message: 'A system needs a name.' }];
  return renameEverywhere({
    label: `Rename ${from}`,
    rename: { of: 'system', from, to },
    change: (snapshot) => snapshot,
  });
}
