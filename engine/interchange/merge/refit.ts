import type { FieldSpec } from '../../core/field.ts';
import { type Json, own } from '../../core/json.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { ownerLabel } from '../../project/edits/owners.ts';
import { rewriteUses } from '../../project/edits/uses.ts';
import type { Remarks } from '../report.ts';
import { carried, isCarried } from './field-types.ts';

/** The project's values of a field, and its default, in the type that an import gives it. What they lose is reported. */
export function refit(project: ProjectDocument, trait: string, field: string, to: FieldSpec, leftOut: Remarks) {
  const from = own(own(project.traits, trait)?.fields, field)!;
  return rewriteUses(project, { kind: 'trait', name: trait }, [field], (value: Json, owner) => {
    if (!isCarried(value, from, to)) {
      const where = owner ? `of ${ownerLabel(owner)}` : 'as the default';
      leftOut.add(`Values that no longer fit ${trait}.${field}`, `${JSON.stringify(value)} ${where}`);
    }
    return carried(value, from, to);
  });
}
