import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FIELD_TYPES } from '../../engine/core/field-types.ts';
import { childId } from '../../engine/core/relative.ts';
import type { ProjectDocument } from '../../engine/project/document.ts';
import { childrenOf } from '../../engine/project/members.ts';
import { parseProject } from '../../engine/project/text/parse.ts';
import { defaultsOf, fieldsOf, traitsOf } from '../../engine/project/schema.ts';
import { TANKS } from '../../engine/project/tanks.fixture.ts';
import { createChild, createConfigFrom } from './config-actions.ts';
import { createVariant, deletionOf } from './definition-actions.ts';
import { applyItem, giversOf } from '../../engine/project/edits/apply.ts';
import { deleteChild, renameChild } from '../../engine/project/edits/children.ts';
import { deleteField, retypeField } from '../../engine/project/edits/fields.ts';
import type { Owner } from '../../engine/project/edits/owners.ts';
import {
  addTrait,
  removeTrait,
  requireOwner,
  revertValue,
  setFlag,
  setTraitValues,
} from '../../engine/project/edits/recipes.ts';
import { ZOO } from '../../engine/project/edits/zoo.fixture.ts';
import { createEntity, deleteEntities } from './entity-actions.ts';
import { renameDefined, renameFieldEverywhere, renameEntity } from './rename-actions.ts';
import { setFileText } from './files.ts';
import { currentDocument, editDocument, redo, replaceProject, undo, useProject } from './project.ts';
import { fileText, filesOf, snapshotOf } from './snapshot.ts';
import { createSpawner } from './spawner-actions.ts';

const START: ProjectDocument = {
  ...ZOO,
  flags: [...ZOO.flags!, ...TANKS.flags!],
  traits: { ...ZOO.traits, ...TANKS.traits },
  configs: { ...ZOO.configs, ...TANKS.configs },
  entities: [...ZOO.entities!, ...TANKS.entities!],
  scenes: { cave: { entities: TANKS.entities } },
};
const TEXT = `// Written by hand.\r\n${JSON.stringify({ ...START, unknown: [1.0] }, null, '\t')}`;
const NAMES = ['Größe', 'a b.c', '__proto__', '<b>', '7', 'turret', 'Fish', 'x'];

type Choose = <T>(choices: readonly T[]) => T;

function ownersOf(document: ProjectDocument): Owner[] {
  const paths = (heir: Parameters<typeof childrenOf>[1]) => [[], ...childrenOf(document, heir).map(({ path }) => path)];
  return [
    ...Object.entries(document.configs ?? {}).flatMap(([name, spec]) =>
      paths(spec).map((child): Owner => ({ kind: 'config', name, child })),
    ),
    ...(document.entities ?? []).flatMap((spec) =>
      paths(spec).map((path): Owner => ({ kind: 'entity', name: childId(spec.id, path) })),
    ),
  ];
}

/** Makes one edit of any kind, which may well be refused. */
function editAtRandom(choose: Choose): void {
  const document = currentDocument();
  const edit = (change: (document: ProjectDocument) => ProjectDocument) => editDocument('Edit', change);
  const [owner, name, trait] = [choose(ownersOf(document)), choose(NAMES), choose(Object.keys(document.traits!))];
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
  choose<() => unknown>([
    () => edit((start) => setTraitValues(start, owner, trait, defaultsOf(spec))),
    () => edit((start) => revertValue(start, owner, [trait, ...Object.keys(fieldsOf(spec)).slice(0, 1)])),
    () => edit((start) => addTrait(start, owner, trait)),
    () => edit((start) => removeTrait(start, owner, trait)),
    () => edit((start) => setFlag(start, owner, choose(start.flags!), choose([true, false, undefined]))),
    () => giver && edit((start) => applyItem(start, owner, giver, { path: [trait] })),
    () => createChild(owner, config.name),
    () => isChild && edit((start) => renameChild(start, owner, name)),
    () => isChild && edit((start) => deleteChild(start, owner).document),
    () => createEntity(config.name),
    () => renameEntity(id, name),
    () => deleteEntities([id]),
    () => createConfigFrom(id, choose([true, false])),
    () => createVariant(config.name),
    () => createSpawner(config.name),
    () => renameDefined(choose([config, definition]), name),
    () => edit((start) => deletionOf(choose([config, definition])).change(start).document),
    () => field && renameFieldEverywhere(address, name),
    () => field && edit((start) => retypeField(start, address, choose(FIELD_TYPES)).document),
    () => field && edit((start) => deleteField(start, address).document),
    () => setFileText('notes.md', name),
    undo,
  ])();
}

it('any run of edits, undone, gives back the same bytes, and each step on the way can be opened', () => {
  const files = () => filesOf(useProject.getState().snapshot);
  const property = fc.property(
    fc.infiniteStream(fc.noBias(fc.nat())),
    fc.integer({ min: 1, max: 25 }),
    (numbers, edits) => {
      replaceProject(snapshotOf(new Map([['orrery.json', TEXT]])));
      for (let edit = 0; edit < edits; edit++) {
        editAtRandom((choices) => choices[numbers.next().value % choices.length]!);
        const { snapshot } = useProject.getState();
        expect(parseProject(fileText(snapshot, 'orrery.json')!)).toEqual(snapshot.document);
      }
      const [edited, steps] = [files(), useProject.getState().past.length];
      for (let step = 0; step < steps; step++) undo();
      expect(files()).toEqual(new Map([['orrery.json', TEXT]]));
      for (let step = 0; step < steps; step++) redo();
      expect(files()).toEqual(edited);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 80 });
});
