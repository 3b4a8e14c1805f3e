import { composed, ORIGIN, type Pose, POSE_FIELDS } from '../../core/pose.ts';
import { absoluteReference, childId } from '../../core/relative.ts';
import type { ProjectDocument } from '../document.ts';
import { familyOf } from '../edits/entities.ts';
import { partsOf, type ScenePair } from './scene-pair.ts';

/** Gives where an entity stands in the world, or undefined if it has no Transform and so is not seen anywhere. */
function posesIn(document: ProjectDocument): (id: string) => Pose | undefined {
  const places = new Map<string, { local?: Pose; parent?: string }>();
  for (const entity of document.entities ?? []) {
    for (const { path, traits } of partsOf(document, entity)) {
      const values = traits.get('Transform');
      const entries = POSE_FIELDS.map((field) => [field, Number(values?.[field] ?? ORIGIN[field])]);
      const target = traits.get('ChildOf')?.target;
      places.set(childId(entity.id, path), {
        local: values && (Object.fromEntries(entries) as Pose),
        parent: typeof target === 'string' ? absoluteReference(entity.id, target) : undefined,
      });
    }
  }
  return (id) => {
    const line = new Set([id]);
    for (const member of line) line.add(places.get(member)?.parent ?? id);
    const locals = [...line].map((member) => places.get(member)?.local ?? ORIGIN);
    return places.get(id)?.local && locals.reduceRight(composed, ORIGIN);
  };
}

/** Each of the entities that got another parent, or of their descendants, that no longer stands as it did. */
export function* poseChanges(pair: ScenePair, reparented: readonly string[]): Generator<[id: string, change: string]> {
  if (reparented.length === 0) return;
  const poseBefore = posesIn(pair.before);
  const poseAfter = posesIn(pair.after);
  for (const id of familyOf(pair.before, reparented)) {
    const before = poseBefore(id);
    const after = poseAfter(id);
    if (!before || !after) continue;
    // A new Transform is rounded to a few decimals.
    const fields = POSE_FIELDS.filter(
      (field) => Math.abs(before[field] - after[field]) > 0.01 + Math.abs(before[field]) * 1e-4,
    );
    const shown = (pose: Pose) => fields.map((field) => `${field} ${Number(pose[field].toFixed(2))}`).join(', ');
    if (fields.length > 0) yield [id, `stands at ${shown(after)} in the world, in place of ${shown(before)}`];
  }
}
