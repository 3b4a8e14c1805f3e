import { Box3, Sphere as Ball, Vector3 } from 'three';
import type { SpaceFrame, Sphere } from '../../../../engine/frame/space/space-frame.ts';
import type { ModelBounds } from './model-meshes.ts';

/** The frame's casters of shadows, with the meshes of models, whose sizes the world does not know. */
export function castersOf({ casters, lights, batches }: SpaceFrame, measure: ModelBounds): Sphere | undefined {
  if (!lights.some(({ shadows }) => shadows)) return casters;
  const whole = new Box3();
  for (const batch of batches.filter(({ form }) => form.shadows)) {
    const boxAt = measure(batch);
    for (let index = batch.start; boxAt && index < batch.start + batch.count; index++) {
      const box = boxAt(index);
      if (Number.isFinite(box.min.lengthSq() + box.max.lengthSq())) whole.union(box);
    }
  }
  if (whole.isEmpty()) return casters;
  const ball = whole.getBoundingSphere(new Ball());
  if (casters) ball.union(new Ball(new Vector3().copy(casters), casters.radius));
  return { ...ball.center, radius: ball.radius };
}
