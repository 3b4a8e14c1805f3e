import fc from 'fast-check';
import { setImmediate } from 'node:timers/promises';
import { expect, it, vi } from 'vitest';
import { giversOf } from '../../../../engine/project/edits/apply.ts';
import { requireOwner } from '../../../../engine/project/edits/recipes.ts';
import { idsOf } from '../../../../engine/project/members.ts';
import { sceneNames, viewScene } from '../../../../engine/project/scenes.ts';
import { openForTest, undoLabels } from '../../editor.fixture.ts';
import { entityEditor, pasteEntities } from '../../entities/editor.ts';
import { moveEntities } from '../../entities/tree-moves.ts';
import { readClipboard } from '../../ui/clipboard.ts';
import { applyToConfig, createConfigFrom, removeChild } from '../config-actions.ts';
import { changeFieldType, deleteDefined } from '../definition-actions.ts';
import { currentDocument, replaceProject, useProject } from '../project.ts';
import { renameSpawner } from '../spawner-actions.ts';
import {
  answerReviews,
  choosers,
  definitionRefactors,
  MENAGERIE,
  ownersOf,
  sentencesIn,
  unusedName,
  worldOf,
} from './refactor.fixture.ts';
import { renameChild } from './rename-actions.ts';

const saved = () => useProject.getState().snapshot.document;

/** Each refactor returns the entities that it was asked to change, if any. */
function refactorsOf(choose) {
  const document = currentDocument();
  const owner = choose(ownersOf(document));
  const child = choose(ownersOf(document).filter((other) => requireOwner(document, other).path.length > 0));
  const id = choose(document.entities).id;
  const { layers, traits } = requireOwner(document, owner);
  const giver = choose(giversOf(document, layers));
  const trait = choose([...traits.keys()]);
  return {
    ...definitionRefactors(choose),
    renameEntity: () => entityEditor().rename(id, unusedName()),
    renameChild: () => child && renameChild(child, unusedName()),
    renameSpawner: () => document.spawners?.[0] && renameSpawner(document.spawners[0].id, unusedName()),
    makeConfig: () => createConfigFrom(id, choose([true, false])),
    apply: () => giver && trait && applyToConfig(owner, giver, { path: [trait] }),
    async deleteEntity() {
      if (document.entities.length > 3) await entityEditor().delete([id]);
      return [...idsOf(document)].filter((other) => !idsOf(currentDocument()).has(other));
    },
    async removeChild() {
      if (child) await removeChild(child);
      return [...idsOf(document)].filter((other) => child?.kind === 'entity' && other.startsWith(child.name));
    },
    async reparent() {
      await moveEntities([id], 'inside', choose(document.entities).id);
      return [id];
    },
    async cutAndPaste() {
      await entityEditor().cut([choose([...idsOf(document)]), choose([...idsOf(document)])]);
      await pasteEntities(await readClipboard());
    },
  };
}

/** What a value says, whatever its type: `1` is `"1"`, `true`, `[1]` and `{ value: 1 }`, and all blanks are one. */
function meaning(value) {
  if (typeof value === 'object' && value) return Object.values(value).map(meaning).join(' ').trim();
  if ([null, false, 0, '0', 'false', 'none', '#ffffff'].includes(value)) return '';
  return value === true || value === 'true' ? '1' : String(value);
}

/** The entities of a real world, by id or by spawner, under the names from before `renames`. */
function entitiesOf(document, renames, loosely) {
  const world = worldOf(document);
  const { labels } = world.state.storage;
  const found = new Map();
  for (const entity of world.state.storage.entities()) {
    const { id, traits, flags } = world.debug(entity);
    const text = JSON.stringify([id ?? labels.originOf(entity).spawner, { ...traits, flags }]);
    const [name, view] = JSON.parse(renames.reduceRight((renamed, { from, to }) => renamed.replaceAll(to, from), text));
    for (const trait of loosely ? Object.keys(view) : []) view[trait] = meaning(view[trait]);
    found.set(name, [...(found.get(name) ?? []), view]);
  }
  return found;
}

it('a refactor leaves each entity of each scene as it was, or lists it first', async () => {
  await openForTest(MENAGERIE);
  const start = useProject.getState().snapshot;
  const reviews = answerReviews();
  const listing = new Set();
  const property = fc.asyncProperty(choosers, async (choose) => {
    replaceProject(start);
    for (let count = 0; count < 6; count++) {
      const before = saved();
      const [kind, run] = choose(Object.entries(refactorsOf(choose)));
      const result = await run();
      await setImmediate();
      const differences = reviews.splice(0).flatMap((review) => review.differences);
      if (differences.length > 0) listing.add(kind);
      if (saved() === before) continue;
      for (const scene of sceneNames(before)) {
        const isOpen = scene === sceneNames(before)[0];
        const renames = useProject.getState().renames.filter(({ of }) => isOpen || of !== 'entity');
        const old = entitiesOf(viewScene(before, scene), [], kind === 'retype');
        const now = entitiesOf(viewScene(saved(), scene), renames, kind === 'retype');
        const listed = differences.filter((difference) => difference.scene === scene).map(({ name }) => name);
        for (const name of [...listed, ...(isOpen && Array.isArray(result) ? result : []), null]) {
          old.delete(name);
          now.delete(name);
        }
        expect(now, `${kind}: ${undoLabels()}`).toEqual(old);
      }
    }
  });
  await fc.assert(property, { seed: 1, numRuns: 100, endOnFailure: true });
  const mustList = ['apply', 'deleteDefined', 'deleteEntity', 'deleteField', 'deleteValue', 'removeChild', 'retype'];
  // A resource's default names an id that two scenes have, so it cannot follow a rename in one of them.
  expect(listing).toEqual(new Set([...mustList, 'renameEntity']));
});

it('changes nothing if the user declines', async () => {
  await openForTest(MENAGERIE);
  const reviews = answerReviews(false);
  expect(await deleteDefined({ kind: 'flag', name: 'Burning' })).toBe(false);
  expect(sentencesIn(reviews[0])).toEqual(['bruce loses Burning', 'Shark loses Burning', 'nemo in cave loses Burning']);
  expect(undoLabels()).toEqual([]);
});

it('lists a value that comes from a default', async () => {
  const traits = { Speed: { fields: { top: { type: 'f32', default: 2.5 } } } };
  await openForTest({ orrery: 1, traits, entities: [{ id: 'car', traits: { Speed: {} } }] });
  const reviews = answerReviews();
  await changeFieldType({ definition: { kind: 'trait', name: 'Speed' }, path: ['top'] }, 'i32', false);
  expect(sentencesIn(reviews[0])).toContain('car gets 3 for Speed.top in place of 2.5');
});

it('lists a rename that gives a dangling reference a target', async () => {
  const entities = [{ id: 'a', traits: { Aims: { with: 'c' } } }, { id: 'b' }];
  await openForTest({ orrery: 1, traits: { Aims: { fields: { with: 'entity' } } }, entities });
  const reviews = answerReviews();
  entityEditor().rename('b', 'c');
  await vi.waitFor(() => expect(undoLabels()).toContain('Rename b'));
  expect(sentencesIn(reviews[0])).toEqual(['a gets "c" for Aims.with in place of nothing']);
});
