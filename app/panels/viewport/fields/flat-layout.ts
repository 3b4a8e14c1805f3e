import { ORIGIN } from '../../../../engine/core/pose.ts';
import { toScreen, toWorld } from '../../../render/camera.ts';
import { boxOf } from '../../../render/geometry.ts';
import { currentView } from '../camera-store.ts';
import { handleAt } from '../gizmo.ts';
import { holdsMod, moveFrom } from '../presses.ts';
import type { Stage } from '../stage.ts';
import { settled } from '../view-settings.ts';
import { FieldHandles } from './field-handles.ts';
import { pointsOf, pointValues } from './figures.ts';
import { distance } from '../distances.ts';
import { followed } from './layout.ts';

export function flatFields(stage: Stage): FieldHandles {
  return new FieldHandles(stage, {
    size: currentView,
    fields() {
      const { frame, details } = stage;
      // What is fixed to the screen is shown away from its pose.
      return frame?.shown?.map((field) => ({ ...field, pose: details?.poseOf(field.index) ?? field.pose })) ?? [];
    },
    centreOf: ({ of }) => toScreen(currentView(), of.pose),
    zoomOf: () => currentView().zoom,
    pointsOf: (figure) => pointsOf(figure).map((point) => toScreen(currentView(), point)),
    topOf(index) {
      const { left, top, right } = boxOf(stage.frame!, index);
      return toScreen(currentView(), { x: (left + right) / 2, y: top });
    },
    handleDistance(at) {
      const handle = handleAt(stage.gizmo, at);
      return handle && distance(handle, at);
    },
    settle: (_figure, length, keys) => settled({ x: length, y: 0 }, currentView().zoom, holdsMod(keys)).x,
    mover(knob, at) {
      const { figure, kind, index } = knob;
      const start = kind === 'add' ? toWorld(currentView(), knob) : pointsOf(figure)[index]!;
      const motionTo = moveFrom(toWorld(currentView(), at), start);
      return (drag) => {
        const motion = drag && motionTo(toWorld(currentView(), drag.to), drag.keys);
        return pointValues(
          followed(stage, figure),
          motion?.apply({ ...ORIGIN, ...start }) ?? settled(start, currentView().zoom),
        );
      };
    },
  });
}
