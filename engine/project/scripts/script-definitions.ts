import { type Definition, event, flag, relation, resource, trait } from '../../core/definitions.ts';
import { mapValues } from '../../core/json.ts';
import { givesWay } from '../built-ins.ts';
import { cached } from '../cached.ts';
import type { Definitions } from '../world/definitions.ts';

type Definer = (name: string, ...rest: never[]) => Definition;

const DEFINERS: Readonly<Record<string, Definer>> = { trait, relation, flag, resource, event };

/** What a project's scripts have defined for themselves, beside its `orrery.json`: the latest of each name. */
const scriptedIn = cached((_: Definitions) => new Map<string, { signature: string; definition: Definition }>());

/**
 * The library's defining functions, made to give the same definition for the same arguments. A script that is loaded
 * again then still means the data that the world has.
 */
export function definersFor(definitions: Definitions): Record<string, Definer> {
  const scripted = scriptedIn(definitions);
  return mapValues(DEFINERS, (define, maker) => (name: string, ...rest: never[]) => {
    const signature = JSON.stringify([maker, rest], (_, value: unknown) =>
      typeof value === 'bigint' ? `${value}` : value,
    );
    if (scripted.get(name)?.signature !== signature)
      scripted.set(name, { signature, definition: define(name, ...rest) });
    return scripted.get(name)!.definition;
  });
}

/** From `orrery.json`, or else from a script that has been loaded with these definitions, or else a built-in. */
export function definitionNamed(definitions: Definitions, name: string): Definition | undefined {
  const defined = definitions.byName.get(name);
  if (defined && !givesWay(defined)) return defined;
  return scriptedIn(definitions).get(name)?.definition ?? defined;
}
