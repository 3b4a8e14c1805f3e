import { formatPath, type Path } from '../../core/errors.ts';
import { isRecord, type Json } from '../../core/json.ts';
import { splitFieldKey } from '../schema.ts';
import type { ProjectDocument } from '../document.ts';
import { type Definition, ITEM, specPath } from './definition.ts';
import { rewriteSpawners } from './every-scene.ts';
import { describeOwner } from './owners.ts';
import { getAt, rewrite, rewriteItems, setAt } from './paths.ts';
import { rewriteRecipes } from './recipes.ts';

/** Returns the value to keep, or undefined to drop it. `where` names the use in words. */
type Convert = (value: Json, where: string) => Json | undefined;

function convertAt(value: Json, [step, ...rest]: Path, convert: (value: Json) => Json | undefined): Json | undefined {
  if (step === undefined) return convert(value);
  if (step === ITEM)
    return Array.isArray(value) ? rewriteItems(value, (item) => convertAt(item, rest, convert)) : value;
  const member = isRecord(value) ? (getAt(value, [step]) as Json | undefined) : undefined;
  return member === undefined ? value : setAt(value, [step], convertAt(member, rest, convert));
}

/** Converts every written value of one field: in configs and entities, in its default, and in those around it. */
export function rewriteUses(
  start: ProjectDocument,
  definition: Definition,
  field: Path,
  convert: Convert,
  reach?: 'here',
) {
  let document = start;
  for (let depth = 1; depth <= field.length; depth++) {
    const around = field.slice(0, depth);
    const path = [...specPath(definition, around), 'default'];
    const declared = getAt(document, path) as Json | undefined;
    if (declared === undefined) continue;
    const where = `The default of ${formatPath([definition.name, ...around])}`;
    const converted = convertAt(declared, field.slice(depth), (value) => convert(value, where));
    document = setAt(document, path, converted);
  }
  if (definition.kind !== 'trait') return document;
  return rewriteRecipes(
    document,
    (recipe, owner) => {
      const path = ['traits', definition.name];
      const values = getAt(recipe, path) as Json | undefined;
      if (!values) return recipe;
      const converted = convertAt(values, field, (value) => convert(value, describeOwner(owner)));
      return setAt(recipe, path, converted);
    },
    reach,
  );
}

/** Returns the trait and field that a spawner's random range is for from now on, or undefined to drop it. */
type Move = (trait: string, field: string, range: readonly number[]) => Path | undefined;

export function moveRanges(document: ProjectDocument, move: Move, losses: string[] = []): ProjectDocument {
  return rewriteSpawners(document, (spawner) =>
    rewrite(spawner, 'random', (random) => {
      const ranges = Object.entries(random);
      const moved = rewriteItems(ranges, (entry): (typeof ranges)[number] | undefined => {
        const [key, range] = entry;
        const to = move(...splitFieldKey(key), range)?.join('.');
        if (to !== undefined) return to === key ? entry : [to, range];
        losses.push(`Spawner "${spawner.id}" loses its random range for ${key}.`);
        return undefined;
      });
      return moved === ranges ? random : Object.fromEntries(moved);
    }),
  );
}
