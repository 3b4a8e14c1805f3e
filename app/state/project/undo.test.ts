import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FIELD_TYPES } from '../../../engine/core/field-types.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { applyItem, giversOf } from '../../../engine/project/edits/apply.ts';
import { deleteChild, renameChild } from '../../../engine/project/edits/children.ts';
import { deleteField, retypeField } from '../../../engine/project/edits/fields.ts';
import {
  addTrait,
  removeTrait,
  requireOwner,
  revertValue,
  setFlag,
  setTraitValues,
} from '../../../engine/project/edits/recipes.ts';
import { defaultsOf, fieldsOf, traitsOf } from '../../../engine/project/schema.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';
import { createChild, createConfigFrom } from './config-actions.ts';
import { createVariant, deleteDefined } from './definition-actions.ts';
import { entityEditor } from '../entities/editor.ts';
import { setFileText } from './scripts/files.ts';
import { currentDocument, editDocument, redo, replaceProject, undo, useProject } from './project.ts';
import { answerReviews, choosers, MENAGERIE, ownersOf } from './refactors/refactor.fixture.ts';
import { renameDefined, renameFieldEverywhere } from './refactors/rename-actions.ts';
import { filesOf, fileText, snapshotOf } from './snapshot.ts';
import { createSpawner } from './spawner-actions.ts';

const TEXT = `// Written by hand.\r\n${JSON.stringify({ ...MENAGERIE, unknown: [1.0] }, null, '\t')}`;
const NAMES = ['Größe', 'a b.c', '__proto__', '<b>', '7', 'turret', 'Fish', 'x'];

type Choose = <T>(choices: readonly T[]) => T;

/** Makes one edit of any kind, which may well be refused. */
async function editAtRandom(choose: Choose) {
  const document = currentDocument();
  const edit = (change: (document: ProjectDocument) => ProjectDocument) => editDocument('Edit', change);
  const owner = choose(ownersOf(document));
  const name = choose(NAMES);
  const trait = choose(Object.keys(document.traits!));
  const config = { kind: 'config', name: choose(Object.keys(document.configs!)) } as const;
  const id = choose(document.entities ?? [])?.id;
  if (!owner || !trait || !config.name || !id) return;
  const spec = traitsOf(document)[trait]!;
  const definition = { kind: 'trait', name: trait } as const;
  const field = choose(Object.keys(spec.fields ?? {}));
  const address = { definition, path: [field] };
  const found = requireOwner(document, owner);
  const giver = choose(giversOf(document, found.layers));
  const isChild = found.path.length > 0;
  await choose<() => unknown>([
    () => edit((start) => setTraitValues(start, owner, trait, defaultsOf(spec))),
    () => edit((start) => revertValue(start, owner, [trait, ...Object.keys(fieldsOf(spec)).slice(0, 1)])),
    () => edit((start) => addTrait(start, owner, trait)),
    () => edit((start) => removeTrait(start, owner, trait)),
    () => edit((start) => setFlag(start, owner, choose(start.flags!), choose([true, false, undefined]))),
    () => giver && edit((start) => applyItem(start, owner, giver, { path: [trait] })),
    () => createChild(owner, config.name),
    () => isChild && edit((start) => renameChild(start, owner, name)),
    () => isChild && edit((start) => deleteChild(start, owner)),
    () => entityEditor().create(config.name),
    () => entityEditor().rename(id, name),
    () => entityEditor().delete([id]),
    () => createConfigFrom(id, choose([true, false])),
    () => createVariant(config.name),
    () => createSpawner(config.name),
    () => renameDefined(choose([config, definition]), name),
    () => deleteDefined(choose([config, definition])),
    () => field && renameFieldEverywhere(address, name),
    () => field && edit((start) => retypeField(start, address, choose(FIELD_TYPES))),
    () => field && edit((start) => deleteField(start, address)),
    () => setFileText('notes.md', name),
    undo,
  ])();
}

it('any run of edits, undone, gives back the same bytes, and each step on the way can be opened', async () => {
  answerReviews();
  const files = () => filesOf(useProject.getState().snapshot);
  const property = fc.asyncProperty(choosers, fc.integer({ min: 1, max: 25 }), async (choose, edits) => {
    replaceProject(snapshotOf(new Map([['orrery.json', TEXT]])));
    for (let edit = 0; edit < edits; edit++) {
      await editAtRandom(choose);
      const { snapshot } = useProject.getState();
      expect(parseProject(fileText(snapshot, 'orrery.json')!)).toEqual(snapshot.document);
    }
    const edited = files();
    const steps = useProject.getState().past.length;
    for (let step = 0; step < steps; step++) undo();
    expect(files()).toEqual(new Map([['orrery.json', TEXT]]));
    for (let step = 0; step < steps; step++) redo();
    expect(files()).toEqual(edited);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
});
