import { Input } from '../core/built-ins.ts';
import type { World } from '../schedule/world.ts';
import { applyEdit, type BulkEdit, definitionOf, type LiveEdit } from './live-edits.ts';
import type { Program } from './program.ts';
import { TextQuery } from './query/compile.ts';

export type InputValues = { held: string[]; pressed: string[]; x: number; y: number };

/** All that the user can do to a running world. It is plain data, which recordings store, so that it can be done again. */
export type Action =
  | { readonly kind: 'edit'; readonly edit: LiveEdit }
  | { readonly kind: 'controls'; readonly values: InputValues }
  | { readonly kind: 'bulk'; readonly query: string; readonly edit: BulkEdit }
  | { readonly kind: 'enable'; readonly name: string; readonly enabled: boolean };

/** Returns the entity of an `edit`, and for `bulk` how many it changed. `apply` makes each edit. */
export function applyAction(
  world: World,
  program: Program,
  action: Action,
  apply = (edit: LiveEdit) => applyEdit(world, program, edit),
): unknown {
  if (action.kind === 'enable') return world.enable(action.name, action.enabled);
  if (action.kind === 'controls') return world.set(Input, action.values);
  if (action.kind === 'edit') return apply(action.edit);
  const { storage } = world.state;
  const { edit } = action;
  const needed = edit.op === 'set' && definitionOf(world, 'trait', edit.trait);
  const matches = new TextQuery(action.query, storage, program.catalogue).entities();
  const chosen = matches.filter((entity) => !needed || world.has(entity, needed));
  let changed = 0;
  let failure: unknown;
  for (const entity of chosen) {
    try {
      if (world.alive(entity)) apply({ ...edit, ref: storage.labels.nameOf(entity) });
      changed++;
    } catch (error) {
      // Once some have changed, the edit has happened and must be recorded, so those that refuse it are passed over.
      failure ??= error;
      if (world.state.guard.culpritOf(error)) changed++;
    }
  }
  if (changed === 0 && failure !== undefined) throw failure;
  return changed;
}
