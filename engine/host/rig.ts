import { UsageError } from '../core/errors.ts';
import { Input as InputResource } from '../core/built-ins.ts';
import type { Rig } from '../debug/history/segment.ts';
import { TextQuery } from '../debug/query/compile.ts';
import { settingsOf } from '../project/world/build-world.ts';
import { catalogueOf } from '../project/world/catalogue.ts';
import type { Definitions } from '../project/world/definitions.ts';
import { definitionNamed } from '../project/scripts/script-definitions.ts';
import { loadScripts } from '../project/scripts/scripts.ts';
import { Schedule } from '../schedule/schedule.ts';
import { World } from '../schedule/world.ts';
import type { BulkEdit } from './debug-protocol.ts';
import { applyEdit, definitionOf } from './live-edits.ts';
import type { InputValues, LiveEdit, Sources } from './protocol.ts';
import type { ScriptHost } from './loading/running-project.ts';

/** A project as it ran for some stretch of history. */
export interface Program {
  readonly sources: Sources;
  readonly definitions: Definitions;
}

/** All that the user can do to a running world. It is plain data, so that history can hold it and do it again. */
export type Input =
  | { readonly kind: 'edit'; readonly edit: LiveEdit }
  | { readonly kind: 'controls'; readonly values: InputValues }
  | { readonly kind: 'bulk'; readonly query: string; readonly edit: BulkEdit }
  | { readonly kind: 'enable'; readonly name: string; readonly enabled: boolean };

export type ProjectRig = Rig<Program, Input>;

/** Each world gets its own copy of the scripts, so that a replay cannot reach another through a module's variables. */
export function rigOf(host: ScriptHost): ProjectRig {
  return {
    instantiate({ sources: { document, scripts }, definitions }, { state }) {
      const world = new World(settingsOf(document));
      const { registry, labels } = world.state.storage;
      const entries = loadScripts(document.scripts ?? [], { ...host, sources: scripts, definitions, world });
      for (const [id, entity] of state.labels.ids) labels.setId(entity, id);
      for (const [name] of state.definitions) {
        const definition = definitionNamed(definitions, name);
        if (!definition)
          throw new UsageError(`${name} was defined while the world ran, so its past cannot be replayed.`);
        registry.register(definition);
      }
      world.systems.set(new Schedule(entries));
      return world;
    },
    apply: applyInput,
  };
}

/** Returns the entity of an `edit`, and for `bulk` how many it changed. `apply` makes each edit. */
export function applyInput(
  world: World,
  { sources, definitions: { configs } }: Program,
  input: Input,
  apply = (edit: LiveEdit) => applyEdit(world, configs, edit),
): unknown {
  if (input.kind === 'enable') return world.enable(input.name, input.enabled);
  if (input.kind === 'controls') return world.set(InputResource, input.values);
  if (input.kind === 'edit') return apply(input.edit);
  const { storage } = world.state;
  const { edit } = input;
  const needed = edit.op === 'set' && definitionOf(world, 'trait', edit.trait);
  const matches = new TextQuery(input.query, storage, catalogueOf(sources.document)).entities();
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
