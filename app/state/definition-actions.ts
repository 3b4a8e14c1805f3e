import type { ConfigSpec, TraitSpec } from '../../engine/project/document.ts';
import { configNameProblem, nameProblem } from '../../engine/project/names.ts';
import { deleteConfig } from '../../engine/project/edits/configs.ts';
import type { Lossy } from '../../engine/project/edits/definition.ts';
import { declare, type Declared, deleteDeclared } from '../../engine/project/edits/definitions.ts';
import { freeName } from '../../engine/project/edits/free-name.ts';
import { basesOf } from '../../engine/project/edits/owners.ts';
import { setAt } from '../../engine/project/edits/paths.ts';
import { usersOf } from '../../engine/project/edits/users.ts';
import { showPanel } from './navigation.ts';
import { notifyFaults } from './notices.ts';
import { currentDocument, editDocument } from './project.ts';
import { deselect, select } from './selection.ts';
import { notifyUndoable } from './undo-notice.ts';

/** A config, trait, flag, resource or event. These belong to the project, whether or not the world is running. */
export type Defined = Declared | { readonly kind: 'config'; readonly name: string };

/** An edit that may lose something. `done` runs once the edit is made. */
export interface LossyEdit {
  readonly label: string;
  /** For the button that agrees to it, where that is not the label's first word. */
  readonly verb?: string;
  change(document: Lossy['document']): Lossy;
  done?(): void;
}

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

export function deletionOf(subject: Defined): LossyEdit {
  const { users, elsewhere } = usersOf(currentDocument(), (recipe) => basesOf(recipe).includes(subject.name));
  const inherited = users.length + elsewhere > 0;
  return {
    label: `Delete ${subject.name}`,
    change: (document) =>
      subject.kind === 'config' ? deleteConfig(document, subject.name) : deleteDeclared(document, subject),
    done() {
      deselect(subject);
      if (subject.kind !== 'config' || !inherited) return;
      notifyUndoable(`Deleted ${subject.name}. Its users keep what they had from it, as their own values.`);
    },
  };
}
