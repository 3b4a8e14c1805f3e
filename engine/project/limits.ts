/** What a project may hold. Each is far above real use, and is checked before anything of that size is made. */
export const LIMITS = {
  /** Bytes in one file. */
  fileSize: 64 * 2 ** 20,
  /** Bytes in all of a project's files. */
  projectSize: 256 * 2 ** 20,
  files: 10_000,
  /** Pixels along one side of an image, and in all of it. */
  imageSide: 16_384,
  imagePixels: 2 ** 26,
  /** In all the meshes of one model. */
  modelVertices: 5_000_000,
  /** Bytes of one model's meshes and clips, once they are unpacked. */
  modelData: 512 * 2 ** 20,
  /** Pixels along one side of a model's image, and in all its images. */
  textureSide: 8192,
  modelPixels: 2 ** 28,
  /** Cells in all the layers of one imported file. */
  importedCells: 2 ** 26,
  /** Lists and objects inside one another in `orrery.json`. */
  nesting: 64,
  flags: 1_000,
  traits: 10_000,
  configs: 100_000,
  /** Configs that one config inherits from, directly or not. */
  ancestors: 256,
  /** Descendants that come with one config or entity. */
  children: 1_000,
  childDepth: 24,
  scenes: 1_000,
  /** In all scenes together. */
  entities: 500_000,
  /** Entities made by all spawners together. */
  spawned: 5_000_000,
  steadyHz: 10_000,
  /** Of one experiment or test. */
  runs: 100_000,
  /** In one class. */
  handIns: 500,
  /** Bytes in one reply of a Flecs game. */
  flecsReply: 256 * 2 ** 20,
  /** Messages in a second from the embedded world, which without shared memory sends one for each run of a system. */
  workerMessages: 100_000,
  /** Messages in a second between an editor and a game, either way. */
  gameMessages: 10_000,
} as const;

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}

export function formatSize(bytes: number): string {
  if (bytes < 2 ** 20) return `${formatCount(Math.ceil(bytes / 2 ** 10))} kB`;
  if (bytes < 10 * 2 ** 20) return `${Math.ceil((10 * bytes) / 2 ** 20) / 10} MB`;
  return `${formatCount(Math.ceil(bytes / 2 ** 20))} MB`;
}
