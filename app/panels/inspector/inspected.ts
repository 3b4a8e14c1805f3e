import type { JsonObject } from '../../../engine/core/json.ts';
import type { EntityRef } from '../../../engine/debug/entities.ts';
import type { Named, TraitSpec } from '../../../engine/project/document.ts';
import type { Item } from '../../../engine/project/edits/apply.ts';
import type { Owner } from '../../../engine/project/edits/owners.ts';
import type { RecipeEdit } from '../../../engine/project/edits/recipe-edit.ts';
import type { ShownProblem } from '../../state/project/problems.ts';
import type { Refusal } from '../../state/project/project.ts';
import type { FieldNotes } from '../../widgets/fields/field-rows.tsx';
import type { ValueMark } from '../../widgets/forms/form-row.tsx';

export interface InspectedTrait {
  readonly name: string;
  readonly spec: TraitSpec;
  /** Every field's. */
  readonly values: JsonObject;
  /** The config that it is inherited from. */
  readonly from?: string;
  /** A game's entity has it, but switched off. */
  readonly off?: boolean;
  /** The live entity has it, and the project's does not. */
  readonly gained?: boolean;
  readonly problems: readonly ShownProblem[];
}

export interface InspectedFlag {
  readonly name: string;
  readonly on: boolean;
  readonly mixed: boolean;
  readonly mark?: ValueMark;
}

/** One or more configs, authored entities or live ones, in the one shape that the inspector draws. */
export interface Inspected {
  readonly live: boolean;
  /** Empty for configs. */
  readonly refs: readonly EntityRef[];
  /** Those of them that are in the project. */
  readonly owners: readonly Owner[];
  /** The traits that they all have. */
  readonly traits: readonly InspectedTrait[];
  /** The traits that only some of them have. */
  readonly partial: readonly string[];
  /** Traits that it would have, had they not been taken away. */
  readonly removed: readonly { readonly name: string; readonly mark: ValueMark }[];
  readonly flags: readonly InspectedFlag[];
  /** Every trait that there is. */
  readonly specs: Named<TraitSpec>;
  readonly notes: FieldNotes;
  /** The configs that a value can be applied to or kept in, the nearest first. Empty for several subjects. */
  givers(): readonly Owner[];
  /** Copies an item's live values into the project: into each entity, or into a config. */
  keep?(item: Item, giver?: Owner): void;
  /** Changes them all. */
  edit(edit: RecipeEdit, squash?: string): Refusal;
  /** Takes text from the clipboard. */
  paste(text: string): void;
}
