import { type Path, UsageError } from '../core/errors.ts';
import { isBigInt, isFloat, isNumeric } from '../core/field-types.ts';
import type { Field } from '../core/field.ts';
import type { JsonObject } from '../core/json.ts';
import { pathText } from '../debug/query/tokens.ts';
import type { ProjectDocument } from '../project/document.ts';
import { familyOfOwner, locateOwner, type Owner } from '../project/edits/owners.ts';
import { getAt, setAt } from '../project/edits/paths.ts';
import { setTraitValues } from '../project/edits/recipes.ts';
import { lineageOf } from '../project/inheritance.ts';
import { traitsOf, withDefaults } from '../project/schema.ts';

interface Column {
  /** The config that all must inherit from. */
  readonly family?: string;
  readonly trait: string;
  readonly path: Path;
  readonly field: Field;
}

/** Without the noise in the last digits that multiplying and adding leave. */
export const tidy = (value: number) => Number(value.toPrecision(12));

/**
 * Gives an edit that sets a field to a multiple of what it is in `view`, in every config, entity and child of a family. A
 * value that is inherited stays inherited, and whole numbers are rounded. Throws a UsageError if there is nothing to scale.
 */
export function scaleField(view: ProjectDocument, { family, trait, path, field }: Column) {
  const label = pathText([trait, ...path]);
  if (!isNumeric(field) || isBigInt(field))
    throw new UsageError(`${label} is of type ${field.type}, which has no scale.`);
  const spec = traitsOf(view)[trait]!;
  const valueIn = (document: ProjectDocument, owner: Owner) => {
    const values = locateOwner(document, owner)?.traits.get(trait);
    return values && getAt(withDefaults(spec, values), path);
  };
  const owners = ownersIn(view, family).filter((owner) => typeof valueIn(view, owner) === 'number');
  if (owners.length === 0) throw new UsageError(`No config or entity${family ? ` of ${family}` : ''} has ${label}.`);
  const round = isFloat(field) ? tidy : Math.round;

  return (start: ProjectDocument, factor: number) =>
    owners.reduce((document, owner) => {
      const value = round(Number(valueIn(view, owner)) * factor);
      const now = valueIn(document, owner);
      if (now === undefined || now === value) return document;
      return setTraitValues(document, owner, trait, setAt<JsonObject>({}, path, value));
    }, start);
}

/** Each comes after those that it inherits from. */
function ownersIn(view: ProjectDocument, family: string | undefined): Owner[] {
  const lineages = Object.keys(view.configs ?? {}).map((name) => lineageOf(view, name));
  const configs = lineages
    .filter((lineage) => family === undefined || lineage.includes(family))
    .sort((a, b) => a.length - b.length)
    .map((lineage) => lineage.at(-1)!);
  const members = new Set<string | undefined>(configs);
  const entities = (view.entities ?? []).filter(({ config, traits, children }) => {
    return (traits || children) && (family === undefined || members.has(config));
  });
  const roots: Owner[] = [
    ...configs.map((name) => ({ kind: 'config', name }) as const),
    ...entities.map(({ id }) => ({ kind: 'entity', name: id }) as const),
  ];
  return [...roots, ...roots.flatMap((root) => familyOfOwner(view, root).slice(1))];
}
