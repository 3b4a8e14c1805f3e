// What every view of a world takes from the editor's state.
import type { FrameRequest } from '../../../engine/frame/frame.ts';
import { highlightedQuery, useQuery } from '../../state/debugger/query.ts';
import { usePicking } from '../../state/entities/picking.ts';
import { selectedNames, useSelection } from '../../state/entities/selection.ts';
import { entitySetOf, useMarks } from '../../state/entities/visibility.ts';
import { sceneOf, useProject } from '../../state/project/project.ts';
import { useWorld } from '../../state/world/world.ts';
import { hasGameCamera, madeBySelection, useCamera } from './camera-store.ts';
import { useViewSettings } from './view-settings.ts';

/** A change in any of these changes what a view asks for or draws. */
export const VIEW_STORES = [useSelection, useMarks, useViewSettings, usePicking, useQuery];

export function currentMarks(): Omit<FrameRequest, 'area' | 'through'> {
  const { hidden, locked } = useMarks.getState();
  return {
    selected: selectedNames('entity'),
    marked: madeBySelection(),
    matching: highlightedQuery(),
    hidden: entitySetOf(hidden),
    locked: entitySetOf(locked),
  };
}

/** Stands for the project and scene, or the game. Undefined for a game that has nothing to frame yet. */
export function sceneOnShow(): string | undefined {
  const project = useProject.getState();
  const { game, status } = useWorld.getState();
  if (game && status.entities === 0) return undefined;
  const opened = JSON.stringify([project.opening, sceneOf(project), game?.name, status.axes]);
  return `${opened}\n${JSON.stringify(status.elsewhere)}`;
}

/** Whether the view looks after itself: only the running world has changed its scene, and the view follows something. */
export function keepsUp(before: string | undefined, now: string): boolean {
  const { through, follow } = useViewSettings.getState();
  const isLed = follow || (through && hasGameCamera(useCamera.getState()));
  return isLed && before?.split('\n')[0] === now.split('\n')[0];
}
