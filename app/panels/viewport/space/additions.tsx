import {
  Box,
  Camera,
  Circle,
  Cone,
  CloudSun,
  Cylinder,
  Flashlight,
  Lightbulb,
  type LucideIcon,
  Pill,
  Square,
  Sun,
} from 'lucide-react';
import type { RefObject } from 'react';
import type { JsonObject } from '../../../../engine/core/json.ts';
import type { WorldPoint } from '../../../../engine/frame/frame.ts';
import { radiansOf, rounded, roundedAngle } from '../../../../engine/frame/pose-changes.ts';
import { entityEditor } from '../../../state/entities/editor.ts';
import { chooseSpatial } from '../../../state/world/dimensions.ts';
import { MenuItem, Submenu } from '../../../widgets/base/menu.tsx';
import type { SpaceStage } from './space-stage.ts';

interface Addition {
  readonly id: string;
  readonly label: string;
  readonly icon: LucideIcon;
  /** How far above its place it stands. */
  readonly lift: number;
  readonly turn?: JsonObject;
  readonly traits: Readonly<Record<string, JsonObject>>;
}

/** A white floor would glare, and hide the white things that stand on it. */
const GROUND = { color: '#6b7280' };

function mesh(label: string, icon: LucideIcon, size: Readonly<Record<string, number>> = {}): Addition {
  const shape = label.toLowerCase();
  return {
    id: shape,
    label,
    icon,
    lift: shape === 'plane' ? 0 : (size.height ?? 1) / 2,
    traits: { Mesh: { shape, ...size }, Material: shape === 'plane' ? GROUND : {} },
  };
}

export const BOX = mesh('Box', Box);
const MESHES = [
  BOX,
  mesh('Sphere', Circle),
  mesh('Cylinder', Cylinder),
  mesh('Cone', Cone),
  mesh('Capsule', Pill, { height: 2 }),
  mesh('Plane', Square, { width: 10, depth: 10 }),
];

const LIGHTS: readonly Addition[] = [
  {
    id: 'sun',
    label: 'Directional light',
    icon: Sun,
    lift: 3,
    turn: { rotationX: radiansOf(-50), rotationY: radiansOf(60) },
    traits: { Light: { shadows: true } },
  },
  { id: 'lamp', label: 'Point light', icon: Lightbulb, lift: 2, traits: { Light: { kind: 'point', intensity: 12 } } },
  {
    id: 'spot',
    label: 'Spot light',
    icon: Flashlight,
    lift: 3,
    turn: { rotationX: radiansOf(-90) },
    traits: { Light: { kind: 'spot', intensity: 30, shadows: true } },
  },
  {
    id: 'sky',
    label: 'Environment light',
    icon: CloudSun,
    lift: 3,
    traits: { Light: { kind: 'environment', intensity: 1.5 } },
  },
];

export function add({ id, label, lift, turn, traits }: Omit<Addition, 'icon'>, { x, y, z = 0 }: WorldPoint): void {
  const Transform3D = { x: rounded(x, 3), y: rounded(y + lift, 3), z: rounded(z, 3), ...turn };
  // The view stays, should this be undone or deleted.
  chooseSpatial(true);
  void entityEditor().insert(`Add ${label.toLowerCase()}`, (snapshot) => ({
    snapshot,
    entities: [{ id, traits: { Transform3D, ...traits } }],
  }));
}

function addCamera({ orbit, lens: { eye } }: SpaceStage): void {
  const turn = { rotationX: roundedAngle(orbit.pitch), rotationY: roundedAngle(orbit.yaw) };
  const Camera3D: JsonObject = 'fov' in eye ? {} : { projection: 'orthographic', height: rounded(2 * eye.top, 3) };
  add({ id: 'camera', label: 'Camera', lift: 0, turn, traits: { Camera3D } }, eye.position);
}

/** The menu's ways to add a mesh or a light `at` a place, and a camera that sees what the view does. */
export function Additions({ stage, at }: { stage: SpaceStage; at: RefObject<WorldPoint> }) {
  const itemOf = (addition: Addition) => (
    <MenuItem key={addition.id} icon={addition.icon} onSelect={() => add(addition, at.current)}>
      {addition.label}
    </MenuItem>
  );
  return (
    <>
      <Submenu icon={Box} label="New mesh here">
        {MESHES.map(itemOf)}
      </Submenu>
      <Submenu icon={Lightbulb} label="New light here">
        {LIGHTS.map(itemOf)}
      </Submenu>
      <MenuItem icon={Camera} onSelect={() => addCamera(stage)}>
        New camera from this view
      </MenuItem>
    </>
  );
}
