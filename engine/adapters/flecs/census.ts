import { ALL_STATES, splitPath } from './paths.ts';
import type { Identity, Reader } from './reader.ts';
import { Recent } from './recent.ts';
import { MOST_RESULTS } from './rest.ts';

/** In Flecs these are entities too. */
export const DEFINITION_KINDS = [
  ...['flecs.core.Component', 'flecs.core.Module', 'flecs.core.Query', 'flecs.core.Observer'],
  ...['flecs.system.System', 'flecs.pipeline.Phase'],
];

export const GAME_ENTITIES = [
  '!flecs.core.ChildOf(self|up, flecs)',
  ...DEFINITION_KINDS.map((kind) => `!${kind}`),
  ALL_STATES,
].join(', ');

/** By path: those with a name first, and each kind in the order of their ids. */
export type Families = ReadonlyMap<string, Identity>;

/** Who is in the game, and under whom. It reads no component. */
export class Census {
  private readonly recent = new Recent<Families>(500);

  constructor(
    private readonly reader: Reader,
    private readonly warn: (text: string) => void,
  ) {}

  read(): Promise<Families> {
    return this.recent.get(async () => {
      const { reader } = this;
      const [{ results = [] }, { types }] = await Promise.all([
        reader.rest.queryAll(GAME_ENTITIES, { fields: false, doc: true }),
        reader.catalogue.read(),
      ]);
      if (results.length >= MOST_RESULTS)
        this.warn(`Only the first ${MOST_RESULTS.toLocaleString('en')} entities are listed. A query finds the others.`);
      const unnamed = ({ name }: Identity) => Number(name.startsWith('#'));
      const entities = results
        .map((result) => reader.identify(result))
        .filter(({ parent = '' }) => !types.has(parent))
        .sort((a, b) => unnamed(a) - unnamed(b) || a.id - b.id);
      const byPath = new Map(entities.map((entity) => [entity.path, entity]));
      // A module is listed only as a parent. The loop reaches those that it adds.
      for (const { parent: path } of byPath.values())
        if (path !== undefined && !byPath.has(path))
          byPath.set(path, { id: 0, ref: reader.refOf(path), path, ...splitPath(path) });
      return byPath;
    });
  }

  forget(): void {
    this.recent.forget();
  }
}

/** The paths above an entity, nearest first. */
export function ancestorsOf(families: ReadonlyMap<string, Pick<Identity, 'parent'>>, path: string): string[] {
  const found = new Set<string>();
  for (let at = families.get(path)?.parent; at !== undefined && !found.has(at); at = families.get(at)?.parent)
    found.add(at);
  return [...found];
}
