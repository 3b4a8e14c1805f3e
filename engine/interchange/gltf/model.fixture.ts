import { writeGlb } from './container.ts';

const WIDTHS = { SCALAR: 1, VEC3: 3, VEC4: 4, MAT4: 16 };

/** Makes a model in code. It starts with the mesh `Tile`: a red, unlit square that is 2 across and faces +z. */
export class ModelMaker {
  readonly json = {
    asset: { version: '2.0' },
    extensionsUsed: ['KHR_materials_unlit'],
    materials: [{ pbrMetallicRoughness: { baseColorFactor: [1, 0, 0, 1] }, extensions: { KHR_materials_unlit: {} } }],
    meshes: [] as { name: string; primitives: Record<string, unknown>[] }[],
    accessors: [] as Record<string, unknown>[],
    bufferViews: [] as Record<string, number>[],
  };
  private readonly pieces: Uint8Array[] = [];

  constructor(private readonly rest: object = { nodes: [{ name: 'Tile', mesh: 0 }] }) {
    const POSITION = this.accessor('VEC3', [-1, -1, 0, 1, -1, 0, 1, 1, 0, -1, 1, 0]);
    Object.assign(this.json.accessors[POSITION]!, { min: [-1, -1, 0], max: [1, 1, 0] });
    const indices = this.accessor('SCALAR', new Uint16Array([0, 1, 2, 0, 2, 3]));
    this.json.meshes.push({ name: 'Tile', primitives: [{ attributes: { POSITION }, indices, material: 0 }] });
  }

  get buffer(): Uint8Array {
    return Buffer.concat(this.pieces);
  }

  /** Gives its index. */
  accessor(type: keyof typeof WIDTHS, values: number[] | Uint16Array): number {
    const bytes = new Uint8Array((Array.isArray(values) ? new Float32Array(values) : values).buffer);
    const view = { buffer: 0, byteOffset: this.buffer.length, byteLength: bytes.length };
    const bufferView = this.json.bufferViews.push(view) - 1;
    const componentType = Array.isArray(values) ? 5126 : 5123;
    this.pieces.push(bytes);
    return this.json.accessors.push({ bufferView, componentType, type, count: values.length / WIDTHS[type] }) - 1;
  }

  /** An animation of one property of one node, with a key for each second. */
  clip(name: string, node: number, path: string, keys: number[][], interpolation = 'LINEAR') {
    const input = this.accessor('SCALAR', [...keys.keys()]);
    const output = this.accessor('SCALAR', keys.flat());
    return { name, samplers: [{ input, output, interpolation }], channels: [{ sampler: 0, target: { node, path } }] };
  }

  /** Makes the top of the square follow the second of two joints, and its bottom the first. Gives the skin. */
  skin(joints: [number, number]) {
    Object.assign(this.json.meshes[0]!.primitives[0]!.attributes!, {
      JOINTS_0: this.accessor('VEC4', new Uint16Array([0, 0, 1, 1].flatMap((joint) => [joint, 0, 0, 0]))),
      WEIGHTS_0: this.accessor('VEC4', Array(4).fill([1, 0, 0, 0]).flat()),
    });
    return { joints };
  }

  glb(more: object = {}): Uint8Array {
    return writeGlb(
      { ...this.json, buffers: [{ byteLength: this.buffer.length }], ...this.rest, ...more },
      this.pieces,
    );
  }

  /** With no `uri`, it holds its buffer. */
  gltf(uri = `data:application/octet-stream;base64,${Buffer.from(this.buffer).toString('base64')}`, more: object = {}) {
    return { ...this.json, buffers: [{ uri, byteLength: this.buffer.length }], ...this.rest, ...more };
  }
}
