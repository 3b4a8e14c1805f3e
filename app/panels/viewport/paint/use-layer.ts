import { useEffect, useState } from 'react';
import type { Point } from '../../../../engine/core/geometry.ts';
import type { ListedLayer } from '../../../../engine/frame/layers.ts';
import { toWorld } from '../../../render/camera.ts';
import { useSelection } from '../../../state/entities/selection.ts';
import { currentView, useCamera } from '../camera-store.ts';
import { pointOn } from '../gesture.ts';
import type { Stage } from '../stage.ts';

function distanceTo({ area }: ListedLayer, { x, y }: Point): number {
  return area ? Math.max(0, area.left - x, x - area.right, area.top - y, y - area.bottom) : 0;
}

/** With no layer selected: the nearest to the view of those whose cells have names. */
function likeliest(layers: readonly ListedLayer[]): ListedLayer | undefined {
  const { camera } = useCamera.getState();
  return layers.toSorted(
    (a, b) => Number(b.hasNames) - Number(a.hasNames) || distanceTo(a, camera) - distanceTo(b, camera),
  )[0];
}

/** The layer to paint. It follows the selection, and the pointer into another level that has a layer of the same name. */
export function useLayer(stage: Stage, layers: readonly ListedLayer[] = []) {
  const selected = useSelection(({ subjects }) => subjects.findLast(({ kind }) => kind === 'entity')?.name);
  const [choice, setChoice] = useState<{ ref?: string; selected?: string }>({});
  const named = (wanted?: string) => layers.find(({ ref }) => ref === wanted);
  const picked = selected === choice.selected ? undefined : named(selected);
  const layer = picked ?? named(choice.ref) ?? likeliest(layers);
  if (picked || layer?.ref !== choice.ref)
    setChoice({ ref: layer?.ref, selected: picked ? selected : choice.selected });

  useEffect(() => {
    function follow(event: PointerEvent) {
      const at = toWorld(currentView(), pointOn(stage.canvas, event));
      if (!layer || event.buttons !== 0 || distanceTo(layer, at) === 0) return;
      const twin = layers.find((other) => other.name === layer.name && other.area && distanceTo(other, at) === 0);
      if (twin) setChoice((choice) => ({ ...choice, ref: twin.ref }));
    }
    stage.canvas.addEventListener('pointermove', follow);
    return () => stage.canvas.removeEventListener('pointermove', follow);
  }, [stage, layers, layer]);
  return [layer, (ref: string) => setChoice({ ...choice, ref })] as const;
}
