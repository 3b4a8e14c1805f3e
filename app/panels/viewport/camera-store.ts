import type { CameraView, EntitySet, Size } from '../../../engine/frame/frame.ts';
import { type Camera, framing, HOME, type ScreenView } from '../../render/camera.ts';
import { selectedNames } from '../../state/entities/selection.ts';
import { entitySetOf, useMarks } from '../../state/entities/visibility.ts';
import { createStore } from '../../state/store.ts';
import { ask, loaded, useWorld } from '../../state/world/world.ts';
import { setViewSettings, useViewSettings } from './view-settings.ts';

/** How commands reach a view in three dimensions. */
export interface SpaceSteering {
  readonly hasCamera: boolean;
  frame(what: 'all' | 'selection'): Promise<void>;
  zoom(factor: number): void;
}

interface CameraState {
  /** While a view in three dimensions is on show. */
  readonly space?: SpaceSteering;
  readonly camera: Camera;
  /** That of the viewport when it was last shown. */
  readonly size: Size;
  /** What the game's own camera takes in, if it has one. */
  readonly game?: CameraView;
  /** Stands for the project and scene that the camera was last set for. */
  readonly framed?: string;
  /** The same for the camera of three dimensions. */
  readonly spaceFramed?: string;
}

export const useCamera = createStore<CameraState>('app', { camera: HOME, size: { width: 0, height: 0 } });

export const hasGameCamera = ({ game, space }: CameraState) => (space ? space.hasCamera : game !== undefined);

/** Has the viewport frame the world anew, once it has its next size. */
export function forgetFraming(): void {
  useCamera.setState({ framed: undefined, spaceFramed: undefined });
}

export function currentView(): ScreenView {
  const { camera, size } = useCamera.getState();
  return { ...camera, ...size };
}

/** Whether the entities on show have only a position, in a game's own fields. */
export const isByAxes = () => useWorld.getState().status.axes !== undefined;

/** It ends looking through the game's camera. */
export function setCamera(camera: Camera): void {
  if (useViewSettings.getState().through) setViewSettings({ through: false });
  useCamera.setState({ camera });
}

/** Moves the camera by hand, which ends following. */
export function steerCamera(camera: Camera): void {
  if (useViewSettings.getState().follow) setViewSettings({ follow: false });
  setCamera(camera);
}

/** The entities that the selected spawners and configs make. */
export function madeBySelection(): EntitySet {
  return { spawners: selectedNames('spawner'), configs: selectedNames('config') };
}

export async function frameAll(): Promise<void> {
  const { connection } = useWorld.getState();
  await loaded();
  // On the way from one game to another, the project shows for a moment.
  if (connection !== useWorld.getState().connection) return;
  const { space } = useCamera.getState();
  if (space) return space.frame('all');
  const bounds = await ask('bounds', { hidden: entitySetOf(useMarks.getState().hidden) });
  steerCamera(bounds ? framing(bounds, currentView(), isByAxes()) : HOME);
}

export async function frameSelection(): Promise<void> {
  await loaded();
  const { space } = useCamera.getState();
  if (space) return space.frame('selection');
  const bounds = await ask('bounds', { of: { families: selectedNames('entity'), ...madeBySelection() } });
  if (bounds) setCamera(framing(bounds, currentView(), isByAxes()));
}
