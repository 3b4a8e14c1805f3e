// The values of the built-ins that stand for a node, its light and its camera.
import type { JsonObject } from '../../core/json.ts';
import { pow } from '../../core/maths/powers.ts';
import { ORIGIN_3D, type Pose3D, POSE_3D_FIELDS, poseOfMatrix } from '../../core/space/matrix.ts';
import type { GltfCamera, GltfLight, GltfNode } from './format.ts';

/** For a camera that sees without end. */
const FAR = 1e6;
/** An angle below this is what arithmetic left of 0. */
const NO_TURN = 1e-7;
const MOST_F32 = 3e38;

const clamped = (value: number, least: number, most = MOST_F32) => Math.min(most, Math.max(least, value));
/** To the digits that a field holds. */
const rounded = (value: number) => Number(value.toPrecision(7)) + 0;
const degrees = (radians: number) => rounded((radians * 180) / Math.PI);

export function poseOfNode({ matrix, translation, rotation, scale }: GltfNode): Pose3D {
  if (matrix) return poseOfMatrix(matrix);
  const [x, y, z] = translation as [number, number, number];
  const [scaleX, scaleY, scaleZ] = scale as [number, number, number];
  return { ...poseOfMatrix(matrixOfQuaternion(rotation)), x, y, z, scaleX, scaleY, scaleZ };
}

function matrixOfQuaternion(quaternion: readonly number[]): number[] {
  const [x, y, z, w] = quaternion as [number, number, number, number];
  const twice = 2 / (x * x + y * y + z * z + w * w || 1);
  return [
    [1 - twice * (y * y + z * z), twice * (x * y + z * w), twice * (x * z - y * w), 0],
    [twice * (x * y - z * w), 1 - twice * (x * x + z * z), twice * (y * z + x * w), 0],
    [twice * (x * z + y * w), twice * (y * z - x * w), 1 - twice * (x * x + y * y), 0],
    [0, 0, 0, 1],
  ].flat();
}

/** Without the values that are the defaults. */
export function transformOf(pose: Pose3D): JsonObject {
  const valueOf = (field: keyof Pose3D) =>
    field.startsWith('rotation') && Math.abs(pose[field]) < NO_TURN ? 0 : rounded(pose[field]);
  return Object.fromEntries(
    POSE_3D_FIELDS.filter((field) => valueOf(field) !== ORIGIN_3D[field]).map((field) => [field, valueOf(field)]),
  );
}

export function lightOf({ type, color, intensity, range, spot }: GltfLight): JsonObject {
  const { innerConeAngle = 0, outerConeAngle = Math.PI / 4 } = spot ?? {};
  return {
    kind: type,
    color: `#${color.map(hexOfLinear).join('')}`,
    intensity: rounded(clamped(intensity, 0)),
    ...(type !== 'directional' && range > 0 && { range: rounded(clamped(range, 0)) }),
    ...(type === 'spot' && {
      cone: clamped(degrees(2 * outerConeAngle), 0, 180),
      softness: rounded(clamped(1 - (innerConeAngle / outerConeAngle || 0), 0, 1)),
    }),
  };
}

function hexOfLinear(light: number): string {
  const value = light <= 0.0031308 ? light * 12.92 : 1.055 * pow(light, 1 / 2.4) - 0.055;
  return Math.round(clamped(value, 0, 1) * 255)
    .toString(16)
    .padStart(2, '0');
}

export function cameraOf(camera: GltfCamera): JsonObject {
  const { znear, zfar = FAR } = camera.type === 'perspective' ? camera.perspective : camera.orthographic;
  const depths = { near: rounded(clamped(znear, 0)), far: rounded(clamped(zfar, 0)) };
  return camera.type === 'perspective'
    ? { fieldOfView: clamped(degrees(camera.perspective.yfov), 1, 179), ...depths }
    : { projection: camera.type, height: rounded(2 * Math.abs(camera.orthographic.ymag)), ...depths };
}
