import { type Frame, MARKED, type Point, SELECTED } from '../../../engine/frame/frame.ts';
import type { SpawnerSpec } from '../../../engine/project/document.ts';
import { panned, toWorld } from '../../render/camera.ts';
import { isBackdrop, originOf } from '../../render/geometry.ts';
import { usePicking } from '../../state/entities/picking.ts';
import { selectedNames, selectEntities } from '../../state/entities/selection.ts';
import { currentDocument, endGesture, undo } from '../../state/project/project.ts';
import { lackOf } from '../../state/world/world.ts';
import { currentView, steerCamera } from './camera-store.ts';
import { between, choose, chooseAll, refsAt } from './choosing.ts';
import type { Gesture, Keys } from './gesture.ts';
import { cursorFor, type Gizmo, type GizmoHandle, handleAt, turned } from './gizmo.ts';
import { hitTest, indexesIn } from './hit-test.ts';
import { type Motion, moving, rotating, scaling } from './motions.ts';
import { movableSpawner, placeSpawner } from './move-spawner.ts';
import type { Stage } from './stage.ts';
import { TransformEdit } from './transform-edit.ts';
import { settled, useViewSettings } from './view-settings.ts';

export const holdsMod = (keys: Keys) => keys.ctrlKey || keys.metaKey;

export function indexAt({ frame, details }: Stage, at: Point): number | undefined {
  return frame && hitTest(frame, toWorld(currentView(), at), currentView().zoom, details);
}

/** Selects what is at a point, or gives it to the pick that is waiting. */
export function clickAt(stage: Stage, at: Point, adds: boolean): Promise<void> {
  return choose(stage.frame, indexAt(stage, at), adds);
}

export function pan(from: Point, click?: () => void): Gesture {
  let last = from;
  return {
    cursor: 'grabbing',
    drag(to) {
      steerCamera(panned(currentView(), to.x - last.x, to.y - last.y));
      last = to;
    },
    click,
  };
}

function boxSelect(stage: Stage, from: Point, adds: boolean): Gesture {
  const corner = toWorld(currentView(), from);
  let last = from;
  const inside = (frame: Frame) => indexesIn(frame, between(corner, toWorld(currentView(), last)), currentView());
  return {
    cursor: 'default',
    drag(to) {
      last = to;
      stage.sketch({ box: between(from, to), outlined: inside });
    },
    click: () => void clickAt(stage, from, adds),
    drop: () => chooseAll(stage.frame, stage.frame ? inside(stage.frame) : [], adds),
  };
}

/** `motionTo` is given points of the world. */
function transform(
  stage: Stage,
  edit: TransformEdit,
  cursor: string,
  motionTo: (to: Point, keys: Keys) => Motion,
): Gesture {
  return {
    cursor,
    drag(to, keys) {
      const motion = motionTo(toWorld(currentView(), to), keys);
      edit.to(motion);
      stage.sketch({ note: { ...to, text: motion.text } });
    },
    drop: () => void edit.end(),
    cancel: () => void edit.cancel(),
  };
}

/** `anchor` is the point that snaps. With no `axis`, Shift keeps to whichever of x and y has gone further. */
export function moveFrom(grabbed: Point, anchor: Point, axis?: Point) {
  return (to: Point, keys: Keys): Motion => {
    const dx = to.x - grabbed.x;
    const dy = to.y - grabbed.y;
    const target = settled({ x: anchor.x + dx, y: anchor.y + dy }, currentView().zoom, holdsMod(keys));
    const straight = Math.abs(dx) > Math.abs(dy) ? { x: 1, y: 0 } : { x: 0, y: 1 };
    return moving(anchor, target, axis ?? (keys.shiftKey ? straight : undefined));
  };
}

function dragHandle(stage: Stage, gizmo: Gizmo, handle: GizmoHandle, at: Point): Gesture {
  const { kind, side } = handle;
  const grabbed = toWorld(currentView(), at);
  const verb = { move: 'Move', slide: 'Move', rotate: 'Rotate', scale: 'Scale' }[kind];
  const edit = new TransformEdit(verb, selectedNames('entity'), currentView().zoom);
  const snaps = (keys: Keys) => keys.shiftKey || useViewSettings.getState().snap !== holdsMod(keys);
  const motions = {
    move: moveFrom(grabbed, gizmo.pivot),
    slide: moveFrom(grabbed, gizmo.pivot, turned(side, gizmo.rotation)),
    rotate: (to: Point, keys: Keys) => rotating(gizmo, grabbed, to, snaps(keys)),
    scale: (to: Point, keys: Keys) => scaling(gizmo, handle, grabbed, to, snaps(keys)),
  };
  return transform(stage, edit, kind === 'rotate' ? 'grabbing' : cursorFor(handle, gizmo), motions[kind]);
}

function dragSpawner(stage: Stage, spawner: SpawnerSpec, at: Point): Gesture {
  const start = currentDocument();
  const centre = { x: spawner.placement!.x ?? 0, y: spawner.placement!.y ?? 0 };
  const motionTo = moveFrom(toWorld(currentView(), at), centre);
  return {
    cursor: 'move',
    drag(to, keys) {
      const point = toWorld(currentView(), to);
      const motion = motionTo(point, keys);
      placeSpawner(spawner, motion.apply({ ...centre, rotation: 0, scaleX: 1, scaleY: 1 }));
      stage.sketch({ note: { ...point, text: motion.text } });
    },
    drop: endGesture,
    cancel: () => {
      if (currentDocument() !== start) undo();
    },
  };
}

/** The entity that a drag from this point would move. */
export function draggableAt(stage: Stage, at: Point): number | undefined {
  const index = indexAt(stage, at);
  return index === undefined || lackOf('edit') || isBackdrop(stage.frame!, index, currentView()) ? undefined : index;
}

/** The spawner that a drag from this point would move. */
export function spawnerAt(stage: Stage, at: Point): SpawnerSpec | undefined {
  const spawner = movableSpawner();
  const index = spawner && draggableAt(stage, at);
  return index !== undefined && stage.frame!.state[index]! & MARKED ? spawner : undefined;
}

/** What the main button does here. On bare ground a finger pans, where a mouse draws a box. */
export function press(stage: Stage, at: Point, event: Keys & Pick<PointerEvent, 'pointerType'>): Gesture {
  const { frame, gizmo } = stage;
  const adds = event.shiftKey || holdsMod(event);
  const click = () => void clickAt(stage, at, adds);
  if (usePicking.getState().pick || useViewSettings.getState().tool === 'pan') return pan(at, click);
  if (stage.tool) return stage.tool.press(at, event) ?? pan(at);
  const index = draggableAt(stage, at);
  const onField = stage.fields?.press(at, index === undefined);
  if (onField) return { click, ...onField };
  const handle = handleAt(gizmo, at);
  if (handle) return { ...dragHandle(stage, gizmo!, handle, at), click: handle.kind === 'move' ? click : undefined };

  if (!frame || index === undefined) return event.pointerType === 'touch' ? pan(at, click) : boxSelect(stage, at, adds);
  const spawner = spawnerAt(stage, at);
  if (spawner) return { ...dragSpawner(stage, spawner, at), click };
  const wasSelected = (frame.state[index]! & SELECTED) !== 0;
  const dragged = async () => {
    const refs = await refsAt(frame, [index]);
    const selected = selectedNames('entity');
    // The frame may be older than the selection, and still mark what is no longer in it.
    const isSelected = wasSelected && refs.every((ref) => selected.includes(ref));
    if (!isSelected) selectEntities([...(adds ? selected : []), ...refs]);
    return selectedNames('entity');
  };
  const edit = new TransformEdit('Move', dragged(), currentView().zoom);
  const motionTo = moveFrom(toWorld(currentView(), at), originOf(frame, index, stage.details));
  return { ...transform(stage, edit, 'move', motionTo), click: wasSelected ? click : undefined };
}
