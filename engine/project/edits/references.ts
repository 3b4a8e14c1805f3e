import type { Path } from '../../core/errors.ts';
import { expand, type Fields, type FieldSpec, structOf } from '../../core/field.ts';
import type { ProjectDocument } from '../document.ts';
import { fieldsOf, traitsOf } from '../schema.ts';
import { type DefinitionRef, definitionsOf, ITEM, specPath } from './definition.ts';
import { getAt } from './paths.ts';
import { rewriteUses } from './uses.ts';

function entityFields(spec: FieldSpec, path: Path = []): Path[] {
  const field = expand(spec);
  if (field.type === 'list') return entityFields(field.of, [...path, ITEM]);
  if (field.type !== 'struct') return field.type === 'entity' ? [path] : [];
  return Object.entries(field.fields).flatMap(([name, member]) => entityFields(member, [...path, name]));
}

/** Replaces every entity id that a value names, in configs and in the scene on top. Null clears the reference, and takes it out of a list of entities. */
export function rewriteReferences(start: ProjectDocument, replace: (id: string) => string | null): ProjectDocument {
  const traits = Object.entries(traitsOf(start)).map(([name, spec]): [DefinitionRef, Fields] => [
    { kind: 'trait', name },
    fieldsOf(spec),
  ]);
  const others = definitionsOf(start)
    .filter(({ kind }) => kind !== 'trait')
    .map((other): [DefinitionRef, Fields] => [other, (getAt(start, [...specPath(other), 'fields']) ?? {}) as Fields]);

  let document = start;
  for (const [definition, fields] of [...traits, ...others]) {
    for (const field of entityFields(structOf(fields))) {
      const cleared = field.at(-1) === ITEM ? undefined : null;
      document = rewriteUses(
        document,
        definition,
        field,
        (id) => (typeof id === 'string' ? (replace(id) ?? cleared) : id),
        'here',
      );
    }
  }
  return document;
}
