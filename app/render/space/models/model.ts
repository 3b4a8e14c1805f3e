import type { Line, Matrix4, Mesh, Points } from 'three';
import type { ModelClip } from './clips.ts';

/** A part of a mesh that has one material. */
export type Primitive = Mesh | Line | Points;

export interface Skin {
  /** The indexes of nodes. */
  readonly joints: readonly number[];
  readonly inverses: readonly Matrix4[];
}

export interface NodeOfModel {
  /** -1 for none. */
  readonly parent: number;
  /** Relative to the parent. */
  readonly matrix: Matrix4;
  readonly skin?: Skin;
  readonly weights?: readonly number[];
}

/** A glTF file, ready to be drawn. */
export interface LoadedModel {
  readonly meshes: ReadonlyMap<string, readonly Primitive[]>;
  readonly nodes: readonly NodeOfModel[];
  /** By their names. */
  readonly nodeIndexes: ReadonlyMap<string, number>;
  readonly clips: ReadonlyMap<string, ModelClip>;
  dispose(): void;
}
