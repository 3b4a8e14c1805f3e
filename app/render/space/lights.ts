import { DirectionalLight, Group, type Matrix4, PointLight, SpotLight, Vector3 } from 'three';
import type { SpaceFrame, SpaceLight, Sphere } from '../../../engine/frame/space/space-frame.ts';
import { matrixAt } from './bodies.ts';
import { Kept } from './kept.ts';
import type { ReportProblem } from './textures.ts';

/** Every pixel pays for each light, and each shadow takes one of a shader's sixteen textures. */
const LIGHT_LIMITS = { lights: 32, shadows: 4 };
const SHADOW_PIXELS = { directional: 2048, spot: 1024, point: 512 };
const KINDS = { directional: DirectionalLight, point: PointLight, spot: SpotLight };

type Lamp = DirectionalLight | PointLight | SpotLight;

/** A frame's lights, but for its environment. */
export class Lights {
  readonly group = new Group();
  readonly #kept = new Kept<Lamp>((lamp) => lamp.removeFromParent().dispose());

  /** A world that has no light at all gets one over the viewer's left shoulder, who looks along `ahead`. */
  update(frame: SpaceFrame, ahead: Vector3, report: ReportProblem): void {
    const lights = frame.lights.filter(({ kind }) => kind !== 'environment');
    const casting = lights.slice(0, LIGHT_LIMITS.lights).filter(({ shadows }) => shadows);
    if (lights.length > LIGHT_LIMITS.lights)
      report(`Only the first ${LIGHT_LIMITS.lights} of ${lights.length} lights shine.`);
    if (casting.length > LIGHT_LIMITS.shadows) report(`Only the first ${LIGHT_LIMITS.shadows} lights cast shadows.`);
    lights.slice(0, LIGHT_LIMITS.lights).forEach((light, order) => {
      const lamp = this.#lampOf(`${order} ${light.kind}`, light.kind as keyof typeof KINDS);
      lamp.castShadow = casting.slice(0, LIGHT_LIMITS.shadows).includes(light) && frame.casters !== undefined;
      shine(lamp, light, matrixAt(frame, light.index), frame.casters);
    });
    if (frame.lights.length === 0) {
      const lamp = this.#lampOf('default', 'directional');
      lamp.intensity = 1.7;
      lamp.position.set(0.4 * ahead.z, 0.8, -0.4 * ahead.x).sub(ahead);
    }
    this.#kept.sweep();
  }

  clear(): void {
    this.#kept.clear();
  }

  #lampOf(key: string, kind: keyof typeof KINDS): Lamp {
    return this.#kept.get(key, () => {
      const lamp = new KINDS[kind]();
      lamp.shadow.mapSize.setScalar(SHADOW_PIXELS[kind]);
      lamp.shadow.radius = 2;
      this.group.add(lamp);
      return lamp;
    });
  }
}

function shine(
  lamp: Lamp,
  { color, intensity, range, cone, softness }: SpaceLight,
  matrix: Matrix4,
  casters?: Sphere,
): void {
  lamp.color.setHex(color >>> 8);
  lamp.intensity = intensity;
  lamp.position.setFromMatrixPosition(matrix);
  const ahead = new Vector3(0, 0, -1).transformDirection(matrix);
  const around = casters ?? { x: 0, y: 0, z: 0, radius: 1 };
  if (lamp instanceof DirectionalLight)
    fitShadow(lamp, ahead, range > 0 ? { ...lamp.position, radius: range } : around);
  else {
    const far = range || 4 * (lamp.position.distanceTo(around) + around.radius);
    lamp.distance = range;
    Object.assign(lamp.shadow.camera, { near: far / 500, far }).updateProjectionMatrix();
    lamp.shadow.normalBias = far / 2000;
  }
  if (lamp instanceof SpotLight)
    Object.assign(lamp, { angle: (Math.min(cone, 179) * Math.PI) / 360, penumbra: softness });
  if (lamp instanceof PointLight) return;
  lamp.target.position.addVectors(lamp.position, ahead);
  lamp.target.updateMatrixWorld();
}

/** The shadow's camera reaches well beyond the sphere, for the ground that long shadows fall on. */
function fitShadow(lamp: DirectionalLight, ahead: Vector3, { x, y, z, radius }: Sphere): void {
  lamp.position.set(x, y, z).addScaledVector(ahead, -2 * radius);
  const box = { left: -radius, right: radius, top: radius, bottom: -radius, near: 0, far: 12 * radius };
  Object.assign(lamp.shadow.camera, box).updateProjectionMatrix();
  lamp.shadow.normalBias = (4 * radius) / SHADOW_PIXELS.directional;
}
