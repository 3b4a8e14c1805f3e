import { SELECTED } from '../../../engine/frame/frame.ts';
import { zoomed } from '../../render/camera.ts';
import { currentView, setCamera } from './camera-store.ts';
import type { PointerControls } from './gestures.ts';
import { cursorFor, handleAt } from './gizmo.ts';
import { clickAt, draggableAt, indexAt, pan, press, spawnerAt } from './presses.ts';
import type { Stage } from './stage.ts';

export function flatControls(stage: Stage): PointerControls {
  return {
    cursorAt(at) {
      const { tool, fields, gizmo } = stage;
      if (tool) return tool.cursor;
      if (fields?.knobAt(at, draggableAt(stage, at) === undefined)) return 'grab';
      const handle = handleAt(gizmo, at);
      if (handle) return cursorFor(handle, gizmo!);
      return spawnerAt(stage, at) ? 'move' : '';
    },
    claims: (at) => draggableAt(stage, at) !== undefined,
    press: (at, event) => press(stage, at, event),
    steer: (at, _event, click) => pan(at, click),
    zoom: (factor, about) => setCamera(zoomed(currentView(), factor, about)),
    async include(at) {
      const index = indexAt(stage, at);
      if (index === undefined || !(stage.frame!.state[index]! & SELECTED)) await clickAt(stage, at, false);
    },
  };
}
