// What an adapter states about the game's components.
import { own } from '../../core/json.ts';
import { suggest } from '../../core/nearest.ts';
import type { Adapter } from '../adapter.ts';
import { isList } from './members.ts';
import type { Way } from './ways.ts';

/** The ways to all places that hold entities, from the components' names down. */
export function referenceWays<Entity>(adapter: Adapter<Entity>): Way[] {
  const targets = (adapter.relations?.names ?? []).flatMap((name) => {
    const list = adapter.fieldsOf?.(name)?.targets;
    const holdsPairs = typeof list === 'object' && list.type === 'list' && list.of !== 'entity';
    const ways = list ? [holdsPairs ? ['targets', 'target'] : ['targets']] : [['target'], ['others']];
    return ways.map((way) => [name, ...way]);
  });
  return [...targets, ...(adapter.references?.paths ?? []).map((path) => path.split('.'))];
}

/** A sentence for each option that names what the game does not have. */
export function strayOptions<Entity>({ names, references, views = {}, relations, stores }: Adapter<Entity>): string[] {
  const problems: string[] = [];
  const check = (option: string, name: string, kind: string, known: readonly string[]) => {
    if (!known.includes(name))
      problems.push(`The option ${option} names "${name}", which is no ${kind}.${suggest(name, known)}`);
    return known.includes(name);
  };
  if (relations?.hierarchy !== undefined) check('hierarchy', relations.hierarchy, 'relation', relations.names);
  if (!names) return problems;
  for (const name of Object.keys(views)) check('views', name, 'component', names);
  for (const [name = '', field] of references?.paths.map((path) => path.split('.')) ?? []) {
    const store = check('references', name, 'component', names) && !own(views, name) && stores?.of(name);
    if (store && !isList(store) && field !== undefined)
      check('references', field, `field of ${name}`, Object.keys(store));
  }
  return problems;
}
