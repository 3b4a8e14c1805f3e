import type { SideEffect } from '../../../engine/project/compare/compare-worlds.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { listed } from '../../../engine/project/edits/entity-clip.ts';
import { groupBy } from '../../../engine/project/group-by.ts';
import { resolveRecipe } from '../../../engine/project/inheritance.ts';
import { MAIN_SCENE, sceneAt, sceneNames } from '../../../engine/project/scenes.ts';

export interface Sentence {
  readonly who: string;
  /** Every name, where `who` may have only the first few. */
  readonly all: string;
  readonly what: string;
}

/** Puts an entity's Name before its id, since an imported id may say nothing. */
function labelsIn(document: ProjectDocument): (difference: SideEffect) => string {
  const labels = new Map<string, unknown>();
  for (const scene of sceneNames(document)) {
    for (const entity of sceneAt(document, scene)?.entities ?? [])
      labels.set(JSON.stringify([scene, entity.id]), resolveRecipe(document, entity).traits.get('Name')?.value);
  }
  return ({ kind, scene, name }) => {
    const label = kind === 'entity' && labels.get(JSON.stringify([scene, name]));
    const id = name.length > 20 ? `${name.slice(0, 8)}…` : name;
    return label && label !== name ? `${String(label)} (${id})` : name;
  };
}

/** One sentence for all that are of a kind, in a scene, and change in the same way. */
export function sentencesOf(differences: readonly SideEffect[], document: ProjectDocument): Sentence[] {
  const labelOf = labelsIn(document);
  const groups = groupBy(differences, ({ kind, scene, change }) => JSON.stringify([kind, scene, change]));
  return [...groups.values()].map((group) => {
    const { kind, scene = MAIN_SCENE, change } = group[0]!;
    const names = group.map(labelOf);
    const plural = kind === 'entity' ? 'entities' : `${kind}s`;
    const noun = group.length === 1 ? `${kind[0]!.toUpperCase()}${kind.slice(1)}` : `Each of the ${plural}`;
    const where = scene === MAIN_SCENE ? '' : `in the scene ${scene} `;
    return { who: `${noun} ${listed(names)}`, all: names.slice(0, 200).join(', '), what: `${where}${change}.` };
  });
}
