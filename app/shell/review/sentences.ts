import type { Difference } from '../../../engine/project/compare/compare-worlds.ts';
import { listed } from '../../../engine/project/edits/entity-clip.ts';
import { MAIN_SCENE } from '../../../engine/project/scenes.ts';

export interface Sentence {
  readonly who: string;
  /** Every name, where `who` may have only the first few. */
  readonly all: string;
  readonly what: string;
}

/** One sentence for all that are of a kind, in a scene, and change in the same way. */
export function sentencesOf(differences: readonly Difference[]): Sentence[] {
  const groups = new Map<string, Difference[]>();
  for (const difference of differences) {
    const key = JSON.stringify([difference.kind, difference.scene, difference.change]);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(difference);
  }
  return [...groups.values()].map((group) => {
    const { kind, scene = MAIN_SCENE, change } = group[0]!;
    const names = group.map(({ name }) => name);
    const plural = kind === 'entity' ? 'entities' : `${kind}s`;
    const noun = group.length === 1 ? `${kind[0]!.toUpperCase()}${kind.slice(1)}` : `Each of the ${plural}`;
    const where = scene === MAIN_SCENE ? '' : `in the scene ${scene} `;
    return { who: `${noun} ${listed(names)}`, all: names.slice(0, 200).join(', '), what: `${where}${change}.` };
  });
}
