import fc from 'fast-check';
import { onTestFinished } from 'vitest';
import { expand } from '../../../../engine/core/field.ts';
import { FIELD_TYPES } from '../../../../engine/core/field-types.ts';
import { childId } from '../../../../engine/core/relative.ts';
import { definitionsOf, fieldAt, ITEM } from '../../../../engine/project/edits/definition.ts';
import { deleteField, moveEnumValue } from '../../../../engine/project/edits/fields.ts';
import { ZOO } from '../../../../engine/project/edits/zoo.fixture.ts';
import { childrenOf } from '../../../../engine/project/members.ts';
import { TANKS } from '../../../../engine/project/tanks.fixture.ts';
import { buildWorld } from '../../../../engine/project/world/build-world.ts';
import { defineProject } from '../../../../engine/project/world/definitions.ts';
import { changeFieldType, deleteDefined } from '../definition-actions.ts';
import { currentDocument } from '../project.ts';
import { refactorDocument, useReview } from './refactor.ts';
import { renameDefined, renameEnumValue, renameFieldEverywhere } from './rename-actions.ts';

/** Every kind of definition and of reference, in two scenes. */
export const MENAGERIE = {
  ...ZOO,
  flags: [...ZOO.flags, ...TANKS.flags],
  traits: { ...ZOO.traits, ...TANKS.traits },
  configs: { ...ZOO.configs, ...TANKS.configs },
  entities: [...ZOO.entities, ...TANKS.entities],
  spawners: [{ ...ZOO.spawners[0], count: 3, placement: { shape: 'circle', radius: 9 } }],
  scenes: { cave: { entities: [...TANKS.entities, { id: 'nemo', config: 'Shark', traits: { Bag: {} } }] } },
};

/** A function that picks one of its choices. */
export const choosers = fc
  .infiniteStream(fc.noBias(fc.nat()))
  .map((numbers) => (choices) => choices[numbers.next().value % choices.length]);

/** Answers every review until the test ends. Returns the list that they are added to. */
export function answerReviews(agreed = true) {
  const reviews = [];
  const stop = useReview.subscribe(({ review }) => {
    if (!review) return;
    reviews.push(review);
    review.answer(agreed);
  });
  onTestFinished(stop);
  return reviews;
}

export const sentencesIn = ({ differences }) =>
  differences.map(({ name, scene, change }) => `${name}${scene ? ` in ${scene}` : ''} ${change}`);

/** A name that appears nowhere else, so that replacing its text undoes a rename. */
let names = 0;
export const unusedName = () => `Zq${++names}q`;

export function ownersOf(document) {
  const paths = (heir) => [[], ...childrenOf(document, heir).map(({ path }) => path)];
  return [
    ...Object.entries(document.configs ?? {}).flatMap(([name, spec]) =>
      paths(spec).map((child) => ({ kind: 'config', name, child })),
    ),
    ...(document.entities ?? []).flatMap((spec) =>
      paths(spec).map((path) => ({ kind: 'entity', name: childId(spec.id, path) })),
    ),
  ];
}

function pathsInside(spec, path = []) {
  const field = expand(spec);
  const inner = field.type === 'list' ? [[ITEM, field.of]] : Object.entries(field.fields ?? {});
  return inner.flatMap(([step, member]) => [[...path, step], ...pathsInside(member, [...path, step])]);
}

/** The refactors of definitions, each aimed at random, by the same functions that the panels call. */
export function definitionRefactors(choose) {
  const document = currentDocument();
  const definitions = definitionsOf(document);
  const defined = choose([
    ...definitions,
    ...(document.flags ?? []).map((name) => ({ kind: 'flag', name })),
    ...Object.keys(document.configs ?? {}).map((name) => ({ kind: 'config', name })),
  ]);
  const addresses = definitions.flatMap((definition) => {
    const { fields } = document[`${definition.kind}s`][definition.name];
    return pathsInside({ type: 'struct', fields }).map((path) => ({ definition, path }));
  });
  const valuesAt = ({ definition, path }) => expand(fieldAt(document, definition, path)).values ?? [];
  const address = choose(addresses);
  const named = choose(addresses.filter(({ path }) => path.at(-1) !== ITEM));
  const choice = choose(addresses.filter((other) => valuesAt(other).length > 1));
  const value = choice && choose(valuesAt(choice));
  const deleting = (change) => refactorDocument({ label: 'Delete', change });
  return {
    renameDefined: () => renameDefined(defined, unusedName()),
    renameField: () => named && renameFieldEverywhere(named, unusedName()),
    renameValue: () => choice && renameEnumValue(choice, value, unusedName()),
    retype: () => address && changeFieldType(address, choose(FIELD_TYPES), false),
    deleteDefined: () => deleteDefined(defined),
    deleteField: () => named && deleting((start) => deleteField(start, named)),
    deleteValue: () => choice && deleting((start) => moveEnumValue(start, choice, value)),
  };
}

export const worldOf = (document) => buildWorld(document, defineProject(document));
