import { composed, ORIGIN, type Pose, POSE_FIELDS } from '../../core/pose.ts';
import { absoluteReference, childId } from '../../core/relative.ts';
import type { ProjectDocument } from '../document.ts';
import { familyOf } from '../edits/entities.ts';
import { partsOf, type ScenePair } from './scene-pair.ts';
import { applyParent, matrixOf, ORIGIN_3D, type Pose3D } from '../../core/space/matrix.ts';

/**
 * Gives an entity's values of a transform and then those of its ancestors, or undefined if it lacks that trait and so is
 * not seen anywhere.
 */
function linesIn<P extends object>(
  document: ProjectDocument,
  trait: string,
  origin: P,
): (id: string) => P[] | undefined {
  const places = new Map<string, { local?: P; parent?: string }>();
  for (const entity of document.entities ?? []) {
    for (const { path, traits } of partsOf(document, entity)) {
      const values = traits.get(trait);
      const entries = Object.entries(origin).map(([field, usual]) => [field, Number(values?.[field] ?? usual)]);
      const target = traits.get('ChildOf')?.target;
      places.set(childId(entity.id, path), {
        local: values && (Object.fromEntries(entries) as P),
        parent: typeof target === 'string' ? absoluteReference(entity.id, target) : undefined,
      });
    }
  }
  return (id) => {
    const line = new Set([id]);
    for (const member of line) line.add(places.get(member)?.parent ?? id);
    const locals = [...line].map((member) => places.get(member)?.local ?? origin);
    return places.get(id)?.local && locals;
  };
}

function matrixOfLine(line: readonly Pose3D[]): Float64Array {
  const matrix = matrixOf(ORIGIN_3D);
  for (const pose of line) applyParent(matrix, 0, matrixOf(pose), 0);
  return matrix;
}

function isBent(before: readonly Pose3D[] | undefined, after: readonly Pose3D[] | undefined): boolean {
  if (!before || !after) return false;
  const now = matrixOfLine(after);
  return matrixOfLine(before).some((was, at) => Math.abs(was - now[at]!) > 0.01 + Math.abs(was) * 1e-4);
}

/** Each of the entities that got another parent, or of their descendants, that no longer stands as it did. */
export function* poseChanges(pair: ScenePair, reparented: readonly string[]): Generator<[id: string, change: string]> {
  if (reparented.length === 0) return;
  const [flatBefore, flatAfter] = [pair.before, pair.after].map((each) => linesIn(each, 'Transform', ORIGIN));
  const [spaceBefore, spaceAfter] = [pair.before, pair.after].map((each) => linesIn(each, 'Transform3D', ORIGIN_3D));
  for (const id of familyOf(pair.before, reparented)) {
    if (isBent(spaceBefore!(id), spaceAfter!(id)))
      yield [id, 'changes its shape or place in the world, since a parent is scaled unevenly'];
    const before = flatBefore!(id)?.reduceRight(composed, ORIGIN);
    const after = flatAfter!(id)?.reduceRight(composed, ORIGIN);
    if (!before || !after) continue;
    // A new Transform is rounded to a few decimals.
    const fields = POSE_FIELDS.filter(
      (field) => Math.abs(before[field] - after[field]) > 0.01 + Math.abs(before[field]) * 1e-4,
    );
    const shown = (pose: Pose) => fields.map((field) => `${field} ${Number(pose[field].toFixed(2))}`).join(', ');
    if (fields.length > 0) yield [id, `stands at ${shown(after)} in the world, in place of ${shown(before)}`];
  }
}
