import type { Fields } from '../core/field.ts';
import type { JsonObject } from '../core/json.ts';

export const PROJECT_FILE = 'orrery.json';
export const FORMAT_VERSION = 1;

/** A project's files by path, with `/` between folders: text for `orrery.json` and scripts, bytes for assets. */
export type ProjectFiles = ReadonlyMap<string, string | Uint8Array>;

export type Named<T> = Readonly<Record<string, T>>;

/**
 * A well-formed `orrery.json`, exactly as written: nothing is filled in, and unknown keys are still there.
 * It is never changed in place. Keys are users' text, so look them up with `own`.
 */
export interface ProjectDocument {
  readonly orrery: typeof FORMAT_VERSION;
  readonly name?: string;
  readonly settings?: { readonly steadyHz?: number; readonly seed?: number };
  readonly flags?: readonly string[];
  readonly traits?: Named<TraitSpec>;
  readonly resources?: Named<DataSpec>;
  readonly events?: Named<DataSpec>;
  readonly configs?: Named<ConfigSpec>;
  readonly entities?: readonly EntitySpec[];
  readonly spawners?: readonly SpawnerSpec[];
  readonly scenes?: Named<SceneSpec>;
  readonly scripts?: readonly string[];
  /** Older projects may hold anything under these two. `engine/experiments/specs.ts` reads them. */
  readonly experiments?: unknown;
  readonly tests?: unknown;
}

/** Entities and spawners to start a world with in place of the top-level ones. Each scene has its own ids. */
export type SceneSpec = Pick<ProjectDocument, 'entities' | 'spawners'>;

/** A resource or an event. A resource starts with its fields' defaults. */
export interface DataSpec {
  readonly fields?: Fields;
  readonly doc?: string;
}

export interface TraitSpec extends DataSpec {
  readonly requires?: readonly string[];
  readonly relation?: { readonly onTargetDespawn?: 'remove' | 'despawn' };
  /** Equal values are stored once, however many entities have them. */
  readonly shared?: boolean;
  /** Shows it in debug views as this text, in which `{field}` stands for that field's value. */
  readonly debug?: string;
}

/** What a config or an entity adds to what it inherits. A trait set to null is taken away. */
export interface Recipe {
  readonly traits?: Named<JsonObject | null>;
  readonly flags?: Named<boolean>;
  /** Merged by name with those that it inherits. A child set to null is taken away. */
  readonly children?: Named<ChildSpec | null>;
}

export interface ChildSpec extends Recipe {
  readonly config?: string;
}

export interface ConfigSpec extends Recipe {
  readonly extends?: readonly string[];
  readonly doc?: string;
}

export interface EntitySpec extends Recipe {
  readonly id: string;
  readonly config?: string;
  readonly halted?: boolean;
}

export interface SpawnerSpec {
  readonly id: string;
  readonly count: number;
  /** Weights by config name. */
  readonly configs: Named<number>;
  readonly placement?: Placement;
  /** A seeded range `[least, most]` for each `Trait.field`. */
  readonly random?: Named<readonly [number, number]>;
  /** The earlier names of its `id` and of its ranges, which still seed what it draws. Any other shape is passed over. */
  readonly seededAs?: unknown;
  readonly halted?: boolean;
}

/** `x` and `y` are the centre, and `z` too for the last three shapes, which are in three dimensions. */
export type Placement = { readonly x?: number; readonly y?: number; readonly z?: number } & (
  | { readonly shape: 'point' }
  | { readonly shape: 'circle'; readonly radius: number }
  | { readonly shape: 'ring'; readonly radius: number; readonly innerRadius?: number }
  | { readonly shape: 'rectangle'; readonly width: number; readonly height: number }
  | { readonly shape: 'grid'; readonly spacing: number; readonly columns?: number }
  | { readonly shape: 'box'; readonly width: number; readonly height: number; readonly depth: number }
  | { readonly shape: 'sphere'; readonly radius: number; readonly innerRadius?: number }
  | { readonly shape: 'ground'; readonly width: number; readonly depth: number }
);
