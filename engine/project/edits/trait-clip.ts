import { UsageError } from '../../core/errors.ts';
import { isRecord, type JsonObject, own } from '../../core/json.ts';
import { relativePath } from '../../core/relative.ts';
import { isBuiltIn } from '../built-ins.ts';
import { checkDocument } from '../check/check-document.ts';
import { misfit } from '../check/check-fields.ts';
import { FORMAT_VERSION, type Named, type ProjectDocument, type TraitSpec } from '../document.ts';
import { mapTrait } from '../members.ts';
import { nameProblem } from '../names.ts';
import { fieldsOf, traitsOf } from '../schema.ts';
import { locateOwner, type Owner } from './owners.ts';
import { setAt } from './paths.ts';
import { addTrait, missingFor, setTraitValues } from './recipes.ts';

const VERSION = 1;

/** Traits on the clipboard, with the definitions that another project would need. */
export interface TraitClip {
  readonly traits: Named<JsonObject>;
  readonly definitions: Named<TraitSpec>;
}

export function writeTraitClip(specs: Named<TraitSpec>, traits: Named<JsonObject>): string {
  const isGiven = (name: string) => isBuiltIn(name, specs[name]);
  const needed = new Set(Object.keys(traits).flatMap((trait) => missingFor(specs, trait, isGiven)));
  const definitions = Object.fromEntries([...needed].map((name) => [name, specs[name]]));
  return JSON.stringify({ orreryTraits: VERSION, traits, definitions }, null, 2);
}

/** Also takes plain values by trait, as in a file or a debug view. Throws a UsageError for anything else. */
export function readTraitClip(text: string): TraitClip {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    json = undefined;
  }
  const clip = isRecord(json) ? json : {};
  if (Number(clip.orreryTraits) > VERSION) throw new UsageError('These traits were copied from a newer Orrery.');
  const { traits = clip, definitions = {} } = clip;
  if (!isRecord(traits) || Object.keys(traits).length === 0 || !Object.values(traits).every(isRecord)) {
    throw new UsageError(
      'The clipboard holds no traits. Copy one from its menu, or write { "Health": { "current": 5 } }.',
    );
  }
  const [fault] = checkDocument({ orrery: FORMAT_VERSION, traits: definitions });
  if (fault) throw new UsageError(`The copied definitions are damaged. ${fault.message}`);
  return { traits, definitions } as TraitClip;
}

/** Defines those of the clip's traits that the project lacks. Its own definitions stay as they are. */
export function bringDefinitions(start: ProjectDocument, { traits, definitions }: TraitClip): ProjectDocument {
  const has = (name: string) => own(traitsOf(start), name) !== undefined;
  const wanted = Object.keys(traits).filter((name) => !has(name));
  let document = start;
  for (const name of new Set(wanted.flatMap((trait) => missingFor(definitions, trait, has)))) {
    const spec = own(definitions, name);
    const problem = spec ? nameProblem(name, document) : `The project has no trait "${name}".`;
    if (problem) throw new UsageError(problem);
    document = setAt(document, ['traits', name], spec);
  }
  return document;
}

/** The clip's values that fit the project's definitions. `exists` says which references to keep. */
export function fitClip(document: ProjectDocument, clip: TraitClip, exists: (reference: string) => boolean) {
  const losses: string[] = [];
  const traits = Object.entries(clip.traits).map(([trait, values]): [string, JsonObject] => {
    const fields = fieldsOf(traitsOf(document)[trait]!);
    const fitting = Object.entries(values).filter(([name, value]) => {
      const field = own(fields, name);
      const problem = field ? misfit(field, value)?.problem : 'is no field here.';
      if (problem) losses.push(`${trait}.${name} ${problem}`);
      return !problem;
    });
    const linked = mapTrait(document, trait, Object.fromEntries(fitting), (reference) => {
      if (exists(reference)) return reference;
      losses.push(`${trait} pointed at "${reference}", which is not here.`);
      return null;
    });
    return [trait, linked];
  });
  return { traits, losses };
}

export function pasteTraits(start: ProjectDocument, owners: readonly Owner[], clip: TraitClip) {
  let document = bringDefinitions(start, clip);
  const exists = (name: string) => Boolean(relativePath(name) ?? locateOwner(start, { kind: 'entity', name }));
  const { traits, losses } = fitClip(document, clip, exists);
  for (const owner of owners) {
    for (const [trait, values] of traits)
      document = setTraitValues(addTrait(document, owner, trait), owner, trait, values);
  }
  return { document, losses };
}
