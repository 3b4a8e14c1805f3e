import { describe, type Path } from '../../core/errors.ts';
import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { expand } from '../../core/field.ts';
import { own } from '../../core/json.ts';
import { holderOf } from '../built-ins.ts';
import type { ProjectDocument } from '../document.ts';
import type { Fault } from '../fault.ts';
import { formatCount, LIMITS } from '../limits.ts';
import { countChildren } from '../members.ts';
import { idProblem } from '../names.ts';
import { fieldsOf, splitFieldKey, traitsOf } from '../schema.ts';
import { apportion } from '../world/apportion.ts';
import { placedTrait } from '../world/placement.ts';
import { checkConfigName, unknownName } from './check-definitions.ts';
import { misfit } from './check-fields.ts';

export function* checkSpawners(document: ProjectDocument): Generator<Fault> {
  const ids = new Set<string>();
  let total = 0;
  for (const [index, { id, count, configs, random, placement }] of (document.spawners ?? []).entries()) {
    const at = (...steps: Path) => ['spawners', index, ...steps];
    const message = ids.has(id) ? `There is already a spawner with the id ${describe(id)}.` : idProblem(id);
    if (message) yield { message, path: at('id') };
    ids.add(id);
    const placed = placement && placedTrait(placement).name;
    if (placed && holderOf(placed, document)) {
      const message = `This placement needs the built-in ${placed}, whose name the project has taken. Rename the project's.`;
      yield { message, path: at('placement') };
    }

    const sizes = Object.keys(configs).map((name) => 1 + countChildren(document, own(document.configs, name) ?? {}));
    const made = apportion(count, Object.values(configs)).reduce((sum, share, at) => sum + share * sizes[at]!, 0);
    if (total <= LIMITS.spawned && (total += Math.max(count, made)) > LIMITS.spawned) {
      const message = `Spawners make ${formatCount(total)} entities by here, and the limit is ${formatCount(LIMITS.spawned)}.`;
      yield { message, path: at('count') };
    }
    for (const name of Object.keys(configs)) yield* checkConfigName(document, name, at('configs', name));
    for (const [key, range] of Object.entries(random ?? {})) {
      const message = rangeProblem(document, key, range);
      if (message) yield { message, path: at('random', key) };
    }
  }
}

function rangeProblem(document: ProjectDocument, key: string, range: readonly [number, number]): string | undefined {
  const [trait, name] = splitFieldKey(key);
  const traits = traitsOf(document);
  const spec = own(traits, trait);
  if (!spec) return unknownName(trait, 'a trait', Object.keys(traits));
  const fields = fieldsOf(spec);
  const field = own(fields, name);
  if (!field) {
    const keys = Object.keys(fields).map((name) => `${trait}.${name}`);
    return unknownName(key, 'a field', keys);
  }
  if (!isNumeric(field) || isBigInt(field))
    return `${key} cannot have a random range, because its type is ${expand(field).type}.`;
  const error = misfit(field, range[0]) ?? misfit(field, range[1]);
  if (error) return `Each end of the range of ${key} ${error.problem}`;
  return range[0] > range[1] ? `The range of ${key} must be [least, most], not [${range.join(', ')}].` : undefined;
}
