import type { Path } from '../../core/errors.ts';
import type { FieldSpec } from '../../core/field.ts';
import type { ProjectDocument } from '../document.ts';
import { getAt } from './paths.ts';

export const SECTIONS = { trait: 'traits', resource: 'resources', event: 'events' } as const;

/** A trait, resource or event: something that has fields. */
export interface DefinitionRef {
  readonly kind: keyof typeof SECTIONS;
  readonly name: string;
}

/** The step of a field's path that stands for every item of a list. */
export const ITEM = 0;

/** Where a definition, or the field that `field` leads to inside it, lies in the document. */
export function specPath({ kind, name }: DefinitionRef, field: Path = []): Path {
  return [SECTIONS[kind], name, ...field.flatMap((step) => (step === ITEM ? ['of'] : ['fields', step]))];
}

export function fieldAt(document: ProjectDocument, definition: DefinitionRef, field: Path): FieldSpec {
  return getAt(document, specPath(definition, field)) as FieldSpec;
}

export function definitionsOf(document: ProjectDocument): DefinitionRef[] {
  return (['trait', 'resource', 'event'] as const).flatMap((kind) =>
    Object.keys(document[SECTIONS[kind]] ?? {}).map((name) => ({ kind, name })),
  );
}
