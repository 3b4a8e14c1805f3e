import type { Line, Mesh, Points } from 'three';

/** One draw call. */
export interface Drawn {
  /** It shows the entity at this index of the frame. An InstancedMesh also shows those that follow, in order. */
  readonly start: number;
  readonly mesh: Mesh | Line | Points;
  /** For a skin: the index of the entity that has its Model, since that is the one that moves it. */
  readonly holder?: number;
}
