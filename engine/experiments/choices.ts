// What a project offers to vary and to measure, so that nobody has to type it.
import type { Path } from '../core/errors.ts';
import { isBigInt, isNumeric } from '../core/field-types.ts';
import { type Field, leafFields } from '../core/field.ts';
import { pathText } from '../debug/query/tokens.ts';
import type { Named, ProjectDocument, TraitSpec } from '../project/document.ts';
import { locateOwner, type Owner } from '../project/edits/owners.ts';
import { structFor, traitsOf } from '../project/schema.ts';
import { OF_FIELD, OF_QUERY, splitMeasure, splitTotal } from './measures.ts';
import { ownerText } from './targets.ts';

/** Beyond so many, an entity's fields are reached from the inspector. */
const MOST_ENTITIES = 200;

/** Something to vary, as a form knows it. A `scale` with a name is of that config's family. */
export interface Varied {
  readonly kind: 'config' | 'entity' | 'spawner' | 'resource' | 'scale' | 'system';
  readonly name?: string;
  readonly path?: Path;
}

export interface FieldChoice {
  readonly text: string;
  readonly field: Field;
}

export function targetText(view: ProjectDocument, { kind, name, path = [] }: Varied): string {
  if (kind === 'system') return `system(${name})`;
  if (kind === 'resource') return pathText(path);
  if (kind === 'scale') return `scale(${name === undefined ? '' : `${name}:`}${pathText(path)})`;
  return `${ownerText(view, kind, name!)}:${pathText(path)}`;
}

/** Each field of some traits or resources, and a struct's one by one. */
export function fieldsIn(specs: Named<TraitSpec> = {}): FieldChoice[] {
  return Object.entries(specs).flatMap(([name, spec]) =>
    leafFields(structFor(spec), [name]).map(({ steps, field }) => ({ text: pathText(steps), field })),
  );
}

/** The fields of configs or entities, as `NAME:Trait.field`. */
export function fieldsOfOwners(view: ProjectDocument, kind: Owner['kind'], label = (name: string) => name) {
  const specs = traitsOf(view);
  const ids = (view.entities ?? []).slice(0, MOST_ENTITIES).map(({ id }) => id);
  return (kind === 'config' ? Object.keys(view.configs ?? {}) : ids).flatMap((name): FieldChoice[] => {
    const { traits } = locateOwner(view, { kind, name })!;
    const own = Object.fromEntries(Object.entries(specs).filter(([trait]) => traits.has(trait)));
    const start = label(name);
    return fieldsIn(own).map(({ text, field }) => ({ text: `${start}:${text}`, field }));
  });
}

export function targetChoices(view: ProjectDocument, systems: readonly string[]): { text: string; doc?: string }[] {
  const described = ({ text, field }: FieldChoice) => ({ text, doc: field.doc });
  const owned = (['config', 'entity'] as const).flatMap((kind) =>
    fieldsOfOwners(view, kind, (name) => ownerText(view, kind, name)),
  );
  const scaled = fieldsIn(view.traits).filter(({ field }) => isNumeric(field) && !isBigInt(field));
  return [
    ...fieldsIn(view.resources).map(described),
    ...scaled.map(({ text }) => ({ text: `scale(${text})`, doc: 'Multiplies it in all that have it.' })),
    ...(view.spawners ?? []).map(({ id }) => ({
      text: targetText(view, { kind: 'spawner', name: id, path: ['count'] }),
    })),
    ...systems.map((name) => ({ text: targetText(view, { kind: 'system', name }), doc: 'Whether it is on.' })),
    ...owned.map(described),
  ];
}

export type MeasureKind = 'field' | (typeof OF_FIELD)[number] | (typeof OF_QUERY)[number];

/** A measure as its form shows it. What its kind does not take is empty. */
export interface MeasureParts {
  readonly kind: MeasureKind;
  readonly field: string;
  readonly query: string;
}

export function measureParts(text: string): MeasureParts {
  const { name, inside } = splitMeasure(text);
  const ofQuery = OF_QUERY.find((kind) => kind === name);
  if (ofQuery) return { kind: ofQuery, field: '', query: inside.trim() };
  const kind = OF_FIELD.find((each) => each === name);
  if (!kind) return { kind: 'field', field: text, query: '' };
  const { field, query } = splitTotal(inside);
  return { kind, field: field.trim(), query: query.trim() };
}

export function measureText({ kind, field, query }: MeasureParts): string {
  return kind === 'field' ? field : `${kind}(${[field, query].filter(Boolean).join(', ')})`;
}
