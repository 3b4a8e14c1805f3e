import { formatPath } from '../../../engine/core/errors.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { configNameProblem } from '../../../engine/project/names.ts';
import { applyItem, type Item, itemPath, keepValues, writerOf } from '../../../engine/project/edits/apply.ts';
import * as children from '../../../engine/project/edits/children.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { makeConfig, renamesOfMakeConfig } from '../../../engine/project/edits/make-config.ts';
import {
  childOwner,
  familyOfOwner,
  type Owner,
  ownerLabel,
  ownerOfLayer,
  ownRecipe,
} from '../../../engine/project/edits/owners.ts';
import { getAt } from '../../../engine/project/edits/paths.ts';
import { parentOwner, removeTrait, requireOwner, setFlag } from '../../../engine/project/edits/recipes.ts';
import { reveal } from '../ui/navigation.ts';
import { notify, notifyFaults } from '../ui/notices.ts';
import { currentDocument, editDocument } from './project.ts';
import { select } from '../entities/selection.ts';
import { notifyUndoable } from './undo-notice.ts';
import { refactorDocument } from './refactors/refactor.ts';

export const itemLabel = (item: Item) => ('flag' in item ? item.flag : formatPath(item.path));

export async function applyToConfig(owner: Owner, giver: Owner, item: Item): Promise<void> {
  const label = `${itemLabel(item)} to ${ownerLabel(giver)}`;
  const change = (document: ProjectDocument) => applyItem(document, owner, giver, item);
  if (!(await refactorDocument({ label: `Apply ${label}`, subjects: [giver], change }))) return;
  const found = requireOwner(currentDocument(), owner);
  const between = writerOf(found.layers.slice(0, -1), item);
  if (!between || getAt(ownRecipe(found), itemPath(item)) === undefined) return;
  const text = `Applied ${label}. It stays an override here, because ${ownerLabel(ownerOfLayer(between))} sets it too.`;
  notify({ kind: 'info', text });
}

/** What a live entity has of an item: a flag's state, or a trait's values, which are null if it lacks the trait. */
export interface LiveValue {
  /** The entity in the project; undefined for one that is only in the world. */
  readonly owner: Owner | undefined;
  readonly value: boolean | JsonObject | null;
}

function write(document: ProjectDocument, owner: Owner, item: Item, value: LiveValue['value']): ProjectDocument {
  if ('flag' in item) return setFlag(document, owner, item.flag, value === true);
  const trait = String(item.path[0]);
  return value === null ? removeTrait(document, owner, trait) : keepValues(document, owner, trait, value as JsonObject);
}

/** Copies live values into the project: into each entity, or else into the config `giver`. */
export async function keepInProject(item: Item, kept: readonly LiveValue[], giver?: Owner): Promise<void> {
  const change = (start: ProjectDocument) =>
    kept.reduce((document, { owner, value }) => {
      const written = write(document, (owner ?? giver)!, item, value);
      return owner && giver ? applyItem(written, owner, giver, item) : written;
    }, start);
  const before = currentDocument();
  const subjects = [giver, ...kept.map(({ owner }) => owner)].filter((owner) => owner !== undefined);
  if (!(await refactorDocument({ label: `Keep ${itemLabel(item)}`, subjects, change }))) return;
  const where = giver ? ownerLabel(giver) : kept.length === 1 ? kept[0]!.owner!.name : `${kept.length} entities`;
  if (currentDocument() !== before) notify({ kind: 'info', text: `Kept ${itemLabel(item)} in ${where}.` });
}

/** Makes a config of an entity, named after it, and shows that config. */
export async function createConfigFrom(id: string, withChildren = false): Promise<void> {
  const stem = id.replace(/-\d+$/, '').replace(/^./u, (first) => first.toUpperCase()) || 'Config';
  const name = freeName(stem, (candidate) => configNameProblem(candidate, currentDocument()) !== undefined, '');
  const renames = withChildren ? renamesOfMakeConfig(currentDocument(), id) : [];
  const change = (document: ProjectDocument) => makeConfig(document, id, name, withChildren);
  if (!(await refactorDocument({ label: `Make ${name} from ${id}`, renames, change }))) return;
  reveal({ kind: 'config', name });
  if (renames.length > 0) notifyUndoable(`Made ${name}. The children of ${id} now have ids like ${renames[0]!.to}.`);
}

export function createChild(parent: Owner, config?: string): void {
  const name = children.freeChildName(currentDocument(), parent, config);
  const refusal = editDocument(`Add ${name} to ${ownerLabel(parent)}`, (document) =>
    children.addChild(document, parent, name, config),
  );
  if (refusal) notifyFaults(refusal);
  else select(childOwner(parent, name));
}

export function removeChild(child: Owner): Promise<boolean> {
  return refactorDocument({
    label: `Remove ${ownerLabel(child)}`,
    subjects: familyOfOwner(currentDocument(), child),
    change: (document) => children.deleteChild(document, child),
    done: () => select(parentOwner(child)),
  });
}

/** The type under which a drag carries a config's name. The viewport takes it, and places an entity. */
export const CONFIG_DRAG = 'application/x-orrery-config';
