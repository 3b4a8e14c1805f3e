// What the pointer and the arrow keys do in three dimensions.
import { Vector3 } from 'three';
import { CARRIED, type Point, SELECTED } from '../../../../engine/frame/frame.ts';
import { usePicking } from '../../../state/entities/picking.ts';
import { useSelection } from '../../../state/entities/selection.ts';
import { between, choose, chooseAll } from '../choosing.ts';
import type { Gesture } from '../gesture.ts';
import type { PointerControls } from '../gestures.ts';
import { holdsMod } from '../presses.ts';
import { useViewSettings } from '../view-settings.ts';
import { dragHandle } from './drag-handle.ts';
import { handleAt } from './handles.ts';
import { indexAt, indexesIn } from './hits.ts';
import { AXES } from '../../../render/space/lens.ts';
import { panned, turned } from '../../../render/space/orbit.ts';
import { moving, scaling, turning } from './space-edit.ts';
import type { SpaceStage } from './space-stage.ts';
import { useSpace } from './space-store.ts';
import { pan, steer, turn, zoom } from './steering.ts';
import { editorOfSelection } from './spawner-edit.ts';

export function spaceControls(stage: SpaceStage): PointerControls {
  const indexUnder = (at: Point) => stage.sight && indexAt(stage.sight, at);
  function isOnSelection(at: Point): boolean {
    const index = indexUnder(at);
    return index !== undefined && (stage.frame!.state[index]! & (SELECTED | CARRIED)) !== 0;
  }
  return {
    // A trail nearly always lies over the ground, which is a mesh like any other.
    claims: isOnSelection,
    cursorAt: (at) => (stage.fields.knobAt(at) || handleAt(stage.handles, at) ? 'grab' : ''),
    press(at, event) {
      const adds = event.shiftKey || holdsMod(event);
      const click = () => void choose(stage.frame, indexUnder(at), adds, true);
      if (useViewSettings.getState().tool === 'pan') return { ...pan(stage, at), click };
      const onField = stage.fields.press(at, false);
      if (onField) return { click, ...onField };
      const { handles } = stage;
      const handle = handleAt(handles, at);
      if (handle)
        return {
          ...dragHandle(stage, stage.lens, handles!, handle, at),
          click: handle.shape === 'middle' ? click : undefined,
        };
      return {
        ...(adds && !usePicking.getState().pick ? boxSelect(stage, at, holdsMod(event)) : turn(stage, at)),
        click,
      };
    },
    steer: (at, event, click) => ({ ...steer(stage, at, event), click }),
    zoom: (factor, about) => zoom(stage, factor, about),
    async include(at) {
      if (!isOnSelection(at)) await choose(stage.frame, indexUnder(at), false, true);
    },
  };
}

function boxSelect(stage: SpaceStage, from: Point, adds: boolean): Gesture {
  let box = between(from, from);
  return {
    cursor: 'default',
    drag(to) {
      box = between(from, to);
      stage.sketch({ box });
    },
    drop: () => void chooseAll(stage.frame, stage.sight ? indexesIn(stage.sight, box) : [], adds, true),
  };
}

const STEPS = { orbit: Math.PI / 12, pan: 60, move: 0.1, degrees: 15, scale: 1.1 };
let nudging = Promise.resolve();

/** An arrow key does to the selection what its handles do, as it looks on the screen. With none, it orbits, or if `far` pans. */
export function nudge(stage: SpaceStage, dx: number, dy: number, far: boolean): void {
  const { handles, lens } = stage;
  if (!handles) {
    const pans = far || useSpace.getState().lack;
    const { height } = lens.size;
    return stage.steer((orbit) =>
      pans
        ? panned(orbit, -dx * STEPS.pan, -dy * STEPS.pan, height)
        : turned(orbit, dx * STEPS.orbit, dy * STEPS.orbit),
    );
  }
  const nearest = (way: Vector3, among: readonly Vector3[]) =>
    among
      .flatMap((axis) => [axis, axis.clone().negate()])
      .reduce((best, axis) => (axis.dot(way) > best.dot(way) ? axis : best));
  const right = nearest(AXES[0].clone().applyQuaternion(lens.eye.quaternion), handles.axes);
  const others = handles.axes.filter((axis) => Math.abs(axis.dot(right)) < 0.9);
  const up = nearest(AXES[1].clone().applyQuaternion(lens.eye.quaternion), others);
  const { snap, spaceGridSize } = useViewSettings.getState();
  const step = (snap ? spaceGridSize : STEPS.move) * (far ? 10 : 1);
  const { verb, motion } = {
    move: {
      verb: 'Move',
      motion: moving(new Vector3().addScaledVector(right, dx * step).addScaledVector(up, -dy * step)),
    },
    rotate: { verb: 'Rotate', motion: turning(handles.pivot, dx ? up : right, (dx + dy) * (far ? 90 : STEPS.degrees)) },
    scale: { verb: 'Scale', motion: scaling(handles.pivot, (far ? 2 : STEPS.scale) ** (dx - dy)) },
  }[handles.kind];
  const begin = editorOfSelection();
  // Each starts from where the one before has left them.
  nudging = nudging.then(() => {
    const edit = begin(verb, `nudge ${verb} ${useSelection.getState().turn}`);
    edit.to(motion);
    return edit.sent();
  });
}
