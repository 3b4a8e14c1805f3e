// A target names an authored value that a run can replace.
import { describe, type Path, UsageError } from '../core/errors.ts';
import { defaultJson } from '../core/field-types.ts';
import { expand, type Field } from '../core/field.ts';
import { isRecord, type Json, type JsonObject, own } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { parsePath } from '../debug/query/parse.ts';
import { loosePath, pathText } from '../debug/query/tokens.ts';
import type { Placement, ProjectDocument, TraitSpec } from '../project/document.ts';
import { setDefault } from '../project/edits/fields.ts';
import { locateOwner, type Owner } from '../project/edits/owners.ts';
import { getAt, setAt } from '../project/edits/paths.ts';
import { setFlag, setTraitValues } from '../project/edits/recipes.ts';
import { idsOf } from '../project/members.ts';
import { structFor, traitsOf, withDefaults } from '../project/schema.ts';
import { scaleField } from './scale.ts';

export interface VariedTarget {
  /** What it sets, each in one spelling. */
  readonly places: readonly string[];
  /** What its values must fit. */
  readonly field: Field;
  /** As the project has it. */
  readonly value: Json;
  /** Given where it is whether a system is on, which no project holds. */
  readonly system?: string;
  write(view: ProjectDocument, value: Json): ProjectDocument;
}

type Kind = Owner['kind'] | 'spawner';

const BOOL = expand('bool');
const FORMS = 'Write Resource.field, or NAME:Trait.field for a config or an entity.';

/** `view` is the project as seen from the scene of the run. Throws a UsageError. */
export function targetOf(view: ProjectDocument, text: string): VariedTarget {
  const { call, inside } = splitCall(text);
  if (call === 'system') return { places: [text], field: BOOL, value: true, system: inside, write: (same) => same };
  if (call === 'scale') return scaleTarget(view, inside);
  const named = splitName(view, text);
  if (!named) return resourceTarget(view, text);
  const { name, kinds, rest } = named;
  if (kinds[0] === 'spawner') return spawnerTarget(view, name, rest);
  const targets = kinds.flatMap((kind) =>
    kind === 'spawner' ? [] : recipeTarget(view, ownerOf(view, kind, name), rest),
  );
  return {
    ...targets.at(-1)!,
    places: targets.flatMap(({ places }) => places),
    write: (start, value) => targets.reduce((next, { write }) => write(next, value), start),
  };
}

/** The first of `others` that sets what `text` does, however it is spelt. One that names nothing is passed over. */
export function sameTarget(view: ProjectDocument, text: string, others: readonly string[]): string | undefined {
  const { places } = targetOf(view, text);
  return others.find((other) => findTarget(view, other)?.places.some((place) => places.includes(place)));
}

/** Undefined if the project has no such target. */
export function findTarget(view: ProjectDocument, text: string): VariedTarget | undefined {
  try {
    return targetOf(view, text);
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    return undefined;
  }
}

/** Splits `system(inside)` or `scale(inside)`. Any other target is all `inside`. */
export function splitCall(text: string): { call?: string; inside: string } {
  const [, call, inside = text] = /^(system|scale)\((.*)\)$/s.exec(text) ?? [];
  return { call, inside };
}

/** How a target starts that is about this. The kind is written out only where another has the same name. */
export function ownerText(view: ProjectDocument, kind: Kind, name: string): string {
  return kindsNamed(view, name).length > 1 ? `${kind}(${name})` : name;
}

/** Splits `NAME:rest`, at whichever colon leaves a name that the project has. Undefined if it has no name. */
export function splitName(view: ProjectDocument, text: string) {
  const colons = [...text.matchAll(/:/g)].map(({ index }) => index).reverse();
  for (const colon of colons) {
    const start = text.slice(0, colon);
    const [, kind, name = start] = /^(config|entity|spawner)\((.*)\)$/s.exec(start) ?? [];
    const kinds = kindsNamed(view, name).filter((each) => !kind || each === kind);
    if (kinds.length > 0) return { name, kinds, rest: text.slice(colon + 1) };
  }
  const last = colons.find((colon) => !/["']/.test(text.slice(0, colon)));
  if (last === undefined) return undefined;
  const name = text.slice(0, last);
  const names = [...Object.keys(view.configs ?? {}), ...(view.spawners ?? []).map(({ id }) => id), ...idsOf(view)];
  throw new UsageError(`There is no config, entity or spawner ${describe(name)}.${suggest(name, names)}`);
}

function kindsNamed(view: ProjectDocument, name: string): Kind[] {
  const owners = (['config', 'entity'] as const).filter((kind) => locateOwner(view, ownerOf(view, kind, name)));
  return view.spawners?.some(({ id }) => id === name) ? [...owners, 'spawner'] : owners;
}

/** A config's child is written as an entity's is: `Tank/turret`. */
function ownerOf(view: ProjectDocument, kind: Owner['kind'], name: string): Owner {
  if (kind === 'entity' || own(view.configs, name)) return { kind, name };
  const [config = '', ...child] = name.split('/');
  return { kind, name: config, child };
}

function stepsOf(text: string): Path {
  if (text.trim() === '') throw new UsageError(`It names no field. ${FORMS}`);
  return parsePath(loosePath(text)).map(({ kind, text }) => (kind === 'number' ? Number(text) : text));
}

function fieldIn(spec: TraitSpec, [subject, ...steps]: Path): Field {
  let field: Field = structFor(spec);
  for (const [depth, step] of (steps.length > 0 ? steps : ['']).entries()) {
    const holder = pathText([subject!, ...steps.slice(0, depth)]);
    if (field.type === 'list') throw new UsageError(`${holder} is a list, which is set as a whole.`);
    const members = field.type === 'struct' ? field.fields : {};
    const member = own(members, String(step));
    const lack = step === '' ? `Name one of the fields of ${holder}.` : `${holder} has no field ${describe(step)}.`;
    if (!member) throw new UsageError(lack + suggest(String(step), Object.keys(members)));
    field = expand(member);
  }
  return field;
}

function resourceTarget(view: ProjectDocument, text: string): VariedTarget {
  const steps = stepsOf(text);
  const [name, top, ...inner] = steps as string[];
  const spec = own(view.resources, name!);
  if (!spec && own(traitsOf(view), name!)) throw new UsageError(`${name} is a trait, so say whose: NAME:${text}.`);
  if (!spec) {
    const advice = suggest(name!, Object.keys(view.resources ?? {})) || ` ${FORMS}`;
    throw new UsageError(`There is no resource ${describe(name)}.${advice}`);
  }
  const field = fieldIn(spec, steps);
  const address = { definition: { kind: 'resource', name: name! }, path: [top!] } as const;
  return {
    places: [pathText(steps)],
    field,
    value: getAt(defaultJson(structFor(spec)), steps.slice(1)) as Json,
    write: (start, value) => setDefault(start, address, setAt<Json>({}, inner, value)),
  };
}

function recipeTarget(view: ProjectDocument, owner: Owner, text: string): VariedTarget {
  const { traits, flags } = locateOwner(view, owner)!;
  const steps = stepsOf(text);
  const name = String(steps[0]);
  const places = [JSON.stringify([owner, steps])];
  if (steps.length === 1 && view.flags?.includes(name)) {
    const value = flags.get(name) ?? false;
    return { places, field: BOOL, value, write: (start, on) => setFlag(start, owner, name, on === true) };
  }
  const values = traits.get(name);
  if (!values) {
    const advice = suggest(name, [...traits.keys(), ...(view.flags ?? [])]);
    throw new UsageError(`The ${owner.kind} ${describe(owner.name)} has no trait ${describe(name)}.${advice}`);
  }
  const spec = traitsOf(view)[name]!;
  const path = steps.slice(1);
  return {
    places,
    field: fieldIn(spec, steps),
    value: getAt(withDefaults(spec, values), path) as Json,
    write: (start, value) => setTraitValues(start, owner, name, setAt<JsonObject>({}, path, value)),
  };
}

function spawnerTarget(view: ProjectDocument, id: string, text: string): VariedTarget {
  const index = view.spawners!.findIndex((spawner) => spawner.id === id);
  const { count, configs, placement, random } = view.spawners![index]!;
  const numbers = new Map(
    numbersIn({ count, configs, placement: placement && withAllNumbers(placement, count), random }, []),
  );
  const steps = stepsOf(text);
  const value = numbers.get(pathText(steps));
  if (value === undefined)
    throw new UsageError(
      `The spawner ${describe(id)} has no number ${describe(text)}.${suggest(text, numbers.keys())}`,
    );
  const isWhole = steps[0] === 'count' || steps.join() === 'placement,columns';
  const write = (start: ProjectDocument, to: Json) => setAt(start, ['spawners', index, ...steps], to);
  return { places: [`spawner(${id}):${pathText(steps)}`], field: expand(isWhole ? 'u32' : 'f64'), value, write };
}

/** With those that it leaves out, as the spawner works them out. */
function withAllNumbers(placement: Placement, count: number) {
  const { shape } = placement;
  return {
    x: 0,
    y: 0,
    ...(['box', 'sphere', 'ground'].includes(shape) && { z: 0 }),
    ...((shape === 'ring' || shape === 'sphere') && { innerRadius: placement.radius }),
    ...(shape === 'grid' && { columns: Math.max(Math.ceil(Math.sqrt(count)), 1) }),
    ...placement,
  };
}

function numbersIn(value: unknown, path: Path): [text: string, value: number][] {
  if (typeof value === 'number') return [[pathText(path), value]];
  if (Array.isArray(value)) return value.flatMap((item, index) => numbersIn(item, [...path, index]));
  return isRecord(value) ? Object.entries(value).flatMap(([key, item]) => numbersIn(item, [...path, key])) : [];
}

/** `Trait.field` for all that have it, or `CONFIG:Trait.field` for one config and all that inherit from it. */
function scaleTarget(view: ProjectDocument, text: string): VariedTarget {
  const named = splitName(view, text);
  if (named && !own(view.configs, named.name))
    throw new UsageError(`${describe(named.name)} is no config, and so has no family to scale.`);
  const steps = stepsOf(named?.rest ?? text);
  const trait = String(steps[0]);
  const spec = own(traitsOf(view), trait);
  if (!spec)
    throw new UsageError(`There is no trait ${describe(trait)}.${suggest(trait, Object.keys(traitsOf(view)))}`);
  const scale = scaleField(view, { family: named?.name, trait, path: steps.slice(1), field: fieldIn(spec, steps) });
  const places = [`scale(${named?.name ?? ''}:${pathText(steps)})`];
  return { places, field: { type: 'f64', min: 0 }, value: 1, write: (start, factor) => scale(start, Number(factor)) };
}
