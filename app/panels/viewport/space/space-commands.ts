import { Axis3d, Globe, LocateFixed, Move, Pyramid, Rotate3d, Scaling } from 'lucide-react';
import { type Orbit, type ViewSide, SIDES } from '../../../render/space/viewpoints.ts';
import type { Command } from '../../../state/ui/command.ts';
import { isSpatial } from '../../../state/world/dimensions.ts';
import { setViewSettings } from '../view-settings.ts';
import { type HandleKind, useSpace } from './space-store.ts';

const canTurn = () => isSpatial() && !useSpace.getState().lack;

function handles(title: string, icon: Command['icon'], key: string, kind: HandleKind): Command {
  function run() {
    setViewSettings({ tool: 'select' });
    useSpace.setState({ handles: kind });
  }
  return { title, icon, keys: [key], enabled: isSpatial, run };
}

function toggle(title: string, icon: Command['icon'], key: string, name: 'local' | 'wireframe'): Command {
  return {
    title,
    icon,
    keys: [key],
    enabled: isSpatial,
    run: () => useSpace.setState({ [name]: !useSpace.getState()[name] }),
  };
}

function changeOrbit(changes: Partial<Orbit>): void {
  setViewSettings({ through: false });
  useSpace.setState(({ orbit }) => ({ orbit: { ...orbit, ...changes } }));
}

function view(side: ViewSide, key: string): Command {
  return {
    title: `View from the ${side}`,
    icon: Axis3d,
    keys: [key],
    enabled: canTurn,
    run: () => changeOrbit({ ...SIDES[side], orthographic: true }),
  };
}

/** Their keys work in the viewport, while it shows three dimensions. */
export const SPACE_COMMANDS = {
  move: handles('Move handles', Move, 'W', 'move'),
  rotate: handles('Rotate handles', Rotate3d, 'E', 'rotate'),
  scale: handles('Scale handles', Scaling, 'R', 'scale'),
  local: toggle("Handles along the entity's own axes", LocateFixed, 'X', 'local'),
  wireframe: toggle('Wireframe', Globe, 'Z', 'wireframe'),
  perspective: {
    title: 'Perspective',
    icon: Pyramid,
    keys: ['P'],
    enabled: canTurn,
    run: () => changeOrbit({ orthographic: !useSpace.getState().orbit.orthographic }),
  },
  front: view('front', '1'),
  back: view('back', '2'),
  right: view('right', '3'),
  left: view('left', '4'),
  top: view('top', '5'),
  bottom: view('bottom', '6'),
} satisfies Record<string, Command>;
