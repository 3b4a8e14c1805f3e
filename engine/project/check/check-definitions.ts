import { describe, type Path } from '../../core/errors.ts';
import { codecOf } from '../../core/field-types.ts';
import { own } from '../../core/json.ts';
import { suggest } from '../../core/nearest.ts';
import type { Named, ProjectDocument, TraitSpec } from '../document.ts';
import type { Fault } from '../fault.ts';
import type { Inheritable } from '../inheritance.ts';
import { nameProblem } from '../names.ts';
import { structFor, traitsOf } from '../schema.ts';
import { checkFields } from './check-fields.ts';

export const DATA_SECTIONS = ['traits', 'resources', 'events'] as const;

const KINDS = { flags: 'a flag', traits: 'a trait', resources: 'a resource', events: 'an event' };

/** `"Helth" is not a trait. Did you mean "Health"?` */
export function unknownName(name: string, kind: string, names: Iterable<string>): string {
  return `${describe(name)} is not ${kind}.${suggest(name, names)}`;
}

export function* checkConfigName({ configs }: Inheritable, name: string, path: Path): Generator<Fault> {
  if (!own(configs, name)) yield { message: unknownName(name, 'a config', Object.keys(configs ?? {})), path };
}

/** Checks the flags, traits, resources and events. Values can be checked only once these hold. */
export function* checkDefinitions(document: ProjectDocument): Generator<Fault> {
  const holders = new Map<string, string>();
  function* claim(name: string, kind: string, path: Path) {
    const holder = holders.get(name);
    const message = holder ? `${describe(name)} is already the name of ${holder}.` : nameProblem(name);
    if (message) yield { message, path };
    else holders.set(name, kind);
  }

  for (const [index, name] of (document.flags ?? []).entries()) yield* claim(name, KINDS.flags, ['flags', index]);
  for (const section of DATA_SECTIONS) {
    for (const [name, spec] of Object.entries(document[section] ?? {})) {
      yield* claim(name, KINDS[section], [section, name]);
      let sound = true;
      for (const fault of checkFields(spec.fields ?? {}, [section, name, 'fields'], [name])) {
        sound = false;
        yield fault;
      }
      if (sound && section === 'traits') yield* checkTrait(name, spec, traitsOf(document));
    }
  }
}

function* checkTrait(name: string, spec: TraitSpec, traits: Named<TraitSpec>): Generator<Fault> {
  const fault = (message: string, ...steps: Path) => ({ message, path: ['traits', name, ...steps] });
  for (const [index, required] of (spec.requires ?? []).entries()) {
    if (!own(traits, required)) yield fault(unknownName(required, 'a trait', Object.keys(traits)), 'requires', index);
  }
  if (spec.relation && own(spec.fields, 'target')) {
    yield fault(`${name} is a relation, so it already has a field named "target".`, 'fields', 'target');
  }
  if (spec.shared && spec.relation) yield fault(`${name} cannot be both shared and a relation.`, 'shared');
  if (spec.shared && codecOf(structFor(spec)).opaque) {
    yield fault(`${name} cannot be shared, because its object field cannot be compared.`, 'shared');
  }
}
