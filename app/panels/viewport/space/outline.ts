import {
  Camera,
  Color,
  DoubleSide,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PlaneGeometry,
  Scene,
  ShaderMaterial,
  Vector2,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';
import type { Eye } from '../../../render/space/game-camera.ts';
import type { Drawn } from '../../../render/space/drawn.ts';
import { Kept } from '../../../render/space/kept.ts';

const vertexShader = `
varying vec2 at;
void main() {
  at = uv;
  gl_Position = vec4(position.xy, 0.0, 1.0);
}`;

const fragmentShader = `
uniform sampler2D mask;
uniform vec2 reach;
varying vec2 at;
void main() {
  float around = 0.0;
  for (int turn = 0; turn < 8; turn++) {
    float angle = float(turn) * 0.785398;
    around += texture2D(mask, at + reach * vec2(cos(angle), sin(angle))).r;
  }
  gl_FragColor = vec4(0.525, 0.667, 1.0, min(around, 1.0) * (1.0 - texture2D(mask, at).r));
}`;

/** In CSS pixels. */
const WIDTH = 2;

/** A line around the silhouette of some entities, which shows through whatever is in front of them. */
export class Outline {
  readonly #mask = new WebGLRenderTarget(1, 1, { depthBuffer: false });
  readonly #white = new MeshBasicMaterial({ side: DoubleSide, toneMapped: false });
  readonly #shapes = Object.assign(new Scene(), { background: new Color(0) });
  readonly #kept = new Kept<InstancedMesh>((mesh) => mesh.removeFromParent().dispose());
  readonly #uniforms = { mask: { value: this.#mask.texture }, reach: { value: new Vector2() } };
  readonly #edges = Object.assign(
    new Mesh(
      new PlaneGeometry(2, 2),
      new ShaderMaterial({
        vertexShader,
        fragmentShader,
        uniforms: this.#uniforms,
        transparent: true,
        depthTest: false,
      }),
    ),
    { frustumCulled: false },
  );

  /** Over what has been drawn. `indexes` are the frame's. */
  draw(webgl: WebGLRenderer, eye: Eye, drawn: readonly Drawn[], indexes: readonly number[]): void {
    drawn.forEach((each, order) => this.#copy(each, order, indexes));
    this.#kept.sweep();
    const outlined = new Set(indexes);
    const singles = drawn.filter(({ start, mesh }) => !(mesh instanceof InstancedMesh) && outlined.has(start));
    if (this.#shapes.children.length + singles.length === 0) return;
    const { width, height } = webgl.getDrawingBufferSize(new Vector2());
    this.#mask.setSize(width, height);
    this.#uniforms.reach.value.set(1 / width, 1 / height).multiplyScalar(WIDTH * webgl.getPixelRatio());
    webgl.setRenderTarget(this.#mask);
    webgl.render(this.#shapes, eye);
    webgl.autoClear = false;
    for (const { mesh } of singles) {
      const { material } = mesh;
      webgl.render(Object.assign(mesh, { material: this.#white }), eye);
      Object.assign(mesh, { material });
    }
    webgl.setRenderTarget(null);
    webgl.render(this.#edges, new Camera());
    webgl.autoClear = true;
  }

  clear(): void {
    this.#kept.clear();
    this.#mask.dispose();
  }

  #copy({ start, mesh }: Drawn, order: number, indexes: readonly number[]): void {
    if (!(mesh instanceof InstancedMesh)) return;
    const own = indexes.filter((index) => index >= start && index < start + mesh.count);
    if (own.length === 0) return;
    const make = () => new InstancedMesh(mesh.geometry, this.#white, 2 * own.length);
    const copy = this.#kept.get(String(order), make, ({ instanceMatrix }) => instanceMatrix.count < own.length);
    this.#shapes.add(Object.assign(copy, { geometry: mesh.geometry, count: own.length, frustumCulled: false }));
    const matrix = new Matrix4();
    own.forEach((index, at) => {
      mesh.getMatrixAt(index - start, matrix);
      copy.setMatrixAt(at, matrix.premultiply(mesh.matrixWorld));
    });
    copy.instanceMatrix.needsUpdate = true;
  }
}
