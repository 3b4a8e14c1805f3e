import { DoubleSide, Mesh, PlaneGeometry, ShaderMaterial, Vector3 } from 'three';
import { AXES, type Lens } from '../../../render/space/lens.ts';
import type { Orbit } from '../../../render/space/viewpoints.ts';

const vertexShader = `
varying vec3 place;
varying vec2 fromMiddle;
void main() {
  place = (modelMatrix * vec4(position, 1.0)).xyz;
  fromMiddle = position.xy;
  gl_Position = projectionMatrix * viewMatrix * vec4(place, 1.0);
}`;

const fragmentShader = `
uniform float side;
uniform vec3 across;
varying vec3 place;
varying vec2 fromMiddle;
// Each line fades as its squares grow too small to tell apart.
float lines(float size) {
  vec3 width = max(fwidth(place / size), 1e-9);
  vec3 near = across * (1.0 - min(abs(fract(place / size - 0.5) - 0.5) / width, 1.0));
  return max(near.x, max(near.y, near.z)) * (1.0 - smoothstep(0.03, 0.25, length(width)));
}
void main() {
  vec3 zero = across * (1.0 - min(abs(place) / max(fwidth(place), 1e-9), 1.0));
  float axis = max(zero.x, max(zero.y, zero.z));
  vec3 along = across * (1.0 - step(0.001, zero));
  vec3 color = mix(vec3(0.6, 0.64, 0.72), 0.4 + 0.6 * along, step(0.001, axis));
  float strength = max(0.7 * axis, max(0.2 * lines(side), 0.35 * lines(10.0 * side)));
  gl_FragColor = vec4(color, strength * (1.0 - smoothstep(0.2, 1.0, length(fromMiddle))));
}`;

/** How far it reaches, in distances from the camera to its target. */
const REACH = 5;

/** A power of ten that suits a view from this far. */
export const sideFor = (distance: number) => 10 ** Math.floor(Math.log10(distance / 4));

/** Lines on the ground, or behind an orthographic view from a side. */
export class GroundGrid {
  readonly #uniforms = { side: { value: 1 }, across: { value: new Vector3() } };
  readonly mesh = new Mesh(
    new PlaneGeometry(2, 2, 8, 8),
    new ShaderMaterial({
      vertexShader,
      fragmentShader,
      uniforms: this.#uniforms,
      side: DoubleSide,
      forceSinglePass: true,
      transparent: true,
      depthWrite: false,
      // It shows on a floor that lies in the ground.
      polygonOffset: true,
      polygonOffsetFactor: -1,
      polygonOffsetUnits: -4,
    }),
  );

  /** Without a `side`, its squares suit the distance. */
  place({ target, distance, orthographic }: Orbit, lens: Lens, side?: number): void {
    const normal = (orthographic && AXES.find((axis) => Math.abs(axis.dot(lens.ahead)) > 0.999)) || AXES[1];
    const across = this.#uniforms.across.value.setScalar(1).sub(normal);
    const far = Math.max(distance, orthographic ? 0 : Math.abs(lens.eye.position.y));
    this.#uniforms.side.value = side ?? sideFor(far);
    this.mesh.position.multiplyVectors(across, target);
    this.mesh.quaternion.setFromUnitVectors(AXES[2], normal);
    this.mesh.scale.setScalar(far * REACH);
  }
}
