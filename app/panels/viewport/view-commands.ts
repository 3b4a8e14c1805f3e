import {
  Box,
  Camera,
  Crosshair,
  Grid3x3,
  Hand,
  Video,
  Magnet,
  Minus,
  MousePointer2,
  Paintbrush,
  Percent,
  Plus,
  Scan,
} from 'lucide-react';
import { panned, zoomed } from '../../render/camera.ts';
import { selectedNames, useSelection } from '../../state/entities/selection.ts';
import type { Command } from '../../state/ui/command.ts';
import { useWorld } from '../../state/world/world.ts';
import {
  currentView,
  frameAll,
  frameSelection,
  hasGameCamera,
  setCamera,
  steerCamera,
  useCamera,
} from './camera-store.ts';
import { moving } from './motions.ts';
import { TransformEdit } from './transform-edit.ts';
import { setViewSettings, useViewSettings } from './view-settings.ts';
import { chooseSpatial, isSpatial } from '../../state/world/dimensions.ts';

const ZOOM_STEP = 1.5;
const PAN_STEP = 60;

function zoomBy(factor: number): void {
  const { space } = useCamera.getState();
  if (space) space.zoom(factor);
  else setCamera(zoomed(currentView(), factor));
}

const toggle = (key: 'grid' | 'snap') => () => setViewSettings({ [key]: !useViewSettings.getState()[key] });
const takeTool = (tool: 'select' | 'pan' | 'paint') => () => setViewSettings({ tool });

/** Their keys work in the viewport. */
export const VIEW_COMMANDS = {
  select: { title: 'Select tool', icon: MousePointer2, keys: ['V'], run: takeTool('select') },
  pan: { title: 'Pan tool', icon: Hand, keys: ['H'], run: takeTool('pan') },
  paint: {
    title: 'Paint tool',
    icon: Paintbrush,
    keys: ['B'],
    enabled: () => !useWorld.getState().game && !isSpatial(),
    run: takeTool('paint'),
  },
  spatial: { title: 'Show in three dimensions', icon: Box, keys: ['T'], run: () => chooseSpatial(!isSpatial()) },
  grid: { title: 'Show the grid', icon: Grid3x3, keys: ['G'], run: toggle('grid') },
  snap: { title: 'Snap to the grid', icon: Magnet, keys: ['S'], run: toggle('snap') },
  frameAll: { title: 'Frame all', icon: Scan, keys: ['A'], run: frameAll },
  frame: {
    title: 'Frame the selection',
    icon: Crosshair,
    keys: ['F'],
    enabled: () => useSelection.getState().subjects.some(({ kind }) => ['entity', 'spawner', 'config'].includes(kind)),
    run: frameSelection,
  },
  follow: {
    title: 'Follow the selection',
    icon: Video,
    keys: ['Shift+F'],
    run: () => setViewSettings({ follow: !useViewSettings.getState().follow, through: false }),
  },
  through: {
    title: 'Look through the camera',
    icon: Camera,
    keys: ['C'],
    enabled: () => hasGameCamera(useCamera.getState()),
    run: () => setViewSettings({ through: !useViewSettings.getState().through, follow: false }),
  },
  zoomIn: { title: 'Zoom in', icon: Plus, keys: ['Plus', '='], repeats: true, run: () => zoomBy(ZOOM_STEP) },
  zoomOut: { title: 'Zoom out', icon: Minus, keys: ['-'], repeats: true, run: () => zoomBy(1 / ZOOM_STEP) },
  actualSize: {
    title: 'Zoom to 100%',
    icon: Percent,
    keys: ['0'],
    enabled: () => !isSpatial(),
    run: () => zoomBy(1 / currentView().zoom),
  },
} satisfies Record<string, Command>;

let nudging = Promise.resolve();

/** An arrow key moves the selection by a unit or a square of the grid, ten times that if `far`. With none, it pans. */
export function nudge(dx: number, dy: number, far: boolean): void {
  const refs = selectedNames('entity');
  if (refs.length === 0) return steerCamera(panned(currentView(), -dx * PAN_STEP, -dy * PAN_STEP));
  const { snap, gridSize } = useViewSettings.getState();
  const step = (snap ? gridSize : 1) * (far ? 10 : 1);
  // Each starts from where the one before has left them.
  nudging = nudging.then(() => {
    const edit = new TransformEdit('Move', refs, currentView().zoom, `nudge ${useSelection.getState().turn}`);
    edit.to(moving({ x: 0, y: 0 }, { x: dx * step, y: dy * step }));
    return edit.sent();
  });
}
