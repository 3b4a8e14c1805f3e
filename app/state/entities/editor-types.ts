import type { JsonObject } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import type { Placed } from '../../../engine/frame/placements.ts';
import type { EntityClip } from '../../../engine/project/edits/entity-clip.ts';
import type { Owner } from '../../../engine/project/edits/owners.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import type { EntitySpec } from '../../../engine/project/document.ts';
import type { Snapshot } from '../project/snapshot.ts';
import type { Refusal } from '../project/project.ts';

export type MatchEdit = RecipeEdit | { readonly op: 'despawn' };

/** Entities that are moved in the tree, each of which stays where it stands in the world. */
export interface TreeMove {
  readonly refs: readonly EntityRef[];
  readonly parent?: EntityRef;
  /** Those that change their parent, each with the changes that its Transform and its Transform3D need. */
  readonly adopted: readonly (Placed & { readonly changes: JsonObject; readonly spaceChanges: JsonObject })[];
  /** The sibling that they go before or after. */
  readonly beside?: { readonly id: EntityRef; readonly after: boolean };
}

/** One drag of some entities. */
export interface TransformDrag {
  /** The changes count from where the drag began, so each call replaces the one before. */
  set(changes: ReadonlyMap<EntityRef, JsonObject>): Promise<void>;
  cancel(): Promise<void>;
}

/** One drag of some of a trait's values. */
export interface ValueDrag {
  /** Each call names the same fields, and replaces the one before. */
  set(values: JsonObject): Promise<void>;
  cancel(): Promise<void>;
}

/**
 * All that can be done to entities. The project's side edits the document, one undo step at a time, and the live side
 * the running world. What they make becomes the selection, and a refusal that is not returned is shown as a notice.
 */
export interface EntityEditor {
  readonly side: 'project' | 'live';
  /** False where the entity is on show but cannot be changed: what a spawner made is in no file. */
  reaches(ref: EntityRef): boolean;
  /** All that it reaches, or more than can be selected. */
  all(): Promise<readonly EntityRef[]>;
  /** With no config the entity has just a Transform or a Transform3D, so that the viewport shows it. It stands on `at`. */
  create(config?: string, at?: WorldPoint): void;
  delete(refs: readonly EntityRef[]): Promise<void>;
  duplicate(refs: readonly EntityRef[]): Promise<void>;
  copy(refs: readonly EntityRef[]): Promise<void>;
  cut(refs: readonly EntityRef[]): Promise<void>;
  /** `at` is where in the world the middle of the copies goes. Throws a UsageError if the clip does not fit. */
  paste(clip: EntityClip, at?: WorldPoint): Promise<void>;
  /** Adds new entities that are written as in a file, together with a change of the project that they need. */
  insert(
    label: string,
    make: (start: Snapshot) => { snapshot: Snapshot; entities: readonly EntitySpec[] },
  ): Promise<void>;
  rename(ref: EntityRef, id: string): Refusal;
  move(move: TreeMove): Promise<void>;
  /** Drags in a row with the same `squash` are one undo step. One that is `spatial` sets Transform3D. */
  drag(label: string, placed: readonly Placed[], squash: string, spatial?: boolean): TransformDrag;
  /** `before` holds the fields that will be set, as they are now. */
  dragValues(label: string, ref: EntityRef, trait: string, before: JsonObject): ValueDrag;
  /** Gives each owner the same edit, or each its own. The project's side takes configs too. */
  edit(owners: readonly Owner[], edits: RecipeEdit | readonly RecipeEdit[], squash?: string): Refusal;
  /** Sets cells of a tile layer. They are written as in `TileLayer.changes`. */
  paint(label: string, layer: EntityRef, cells: string): Promise<void>;
  /** Takes text from the clipboard. */
  pasteTraits(owners: readonly Owner[], text: string): Promise<void>;
  editMatches(query: string, edit: MatchEdit): Promise<void>;
  /** What `editMatches` would change, for the user to read first. */
  describeMatches(count: number): string;
}
