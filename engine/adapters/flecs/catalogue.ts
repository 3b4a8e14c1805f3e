import { isRecord, type Json, type JsonObject, own } from '../../core/json.ts';
import { ALL_STATES, inBatches, isBuiltIn, isFlagged, pathOf, splitId } from './paths.ts';
import { Recent } from './recent.ts';
import type { Result } from './replies.ts';
import type { Rest } from './rest.ts';
import { type FlecsTrait, traitOf } from './traits.ts';
import { componentTypeOf } from './value-types.ts';

const COMPONENT = 'flecs.core.Component';

/** What the game has defined. */
export interface FlecsDefinitions {
  /** What can be put on an entity: components, and the tags and relationships that have been on one. */
  readonly traits: readonly FlecsTrait[];
  /** The components that hold a value of their own type. */
  readonly singletons: readonly FlecsTrait[];
  /** The paths of all types. Their members and constants are entities too. */
  readonly types: ReadonlySet<string>;
}

interface Component {
  readonly id: number;
  readonly path: string;
  readonly tags: readonly string[];
  readonly hasData: boolean;
  readonly reflected: boolean;
  readonly holdsItself: boolean;
}

/** Keeps up with the game's definitions. */
export class FlecsCatalogue {
  private readonly recent = new Recent<FlecsDefinitions>(2000);
  private readonly coreNames = new Recent<ReadonlySet<string>>(Infinity);
  /** By id, since a type does not change. */
  private readonly typeInfo = new Map<number, Json | undefined>();

  constructor(private readonly rest: Rest) {}

  read(): Promise<FlecsDefinitions> {
    return this.recent.get(async () => {
      const [components, used] = await Promise.all([this.components(), this.inTables()]);
      const types = new Set(components.filter(({ hasData }) => hasData).map(({ path }) => path));
      const ofGame = components.filter(({ path }) => !isBuiltIn(path));
      const typed = ({ path, id, hasData }: Component) =>
        traitOf(path, undefined, hasData ? componentTypeOf(this.typeInfo.get(id)) : undefined);
      const addable = ofGame.filter((each) => isForEntities(each, used.relationships));
      const defined = new Set(components.map(({ path }) => path));
      const tags = [...used.alone].filter((path) => !defined.has(path)).map((path) => traitOf(path));
      const relationships = [...used.relationships].map((path) => traitOf(path, null));
      const singletons = ofGame.filter(({ holdsItself, hasData }) => holdsItself && hasData).map(typed);
      return { traits: [...addable.map(typed), ...tags, ...relationships], singletons, types };
    });
  }

  private async components(): Promise<Component[]> {
    const { results = [] } = await this.rest.queryAll(`${COMPONENT}, ${ALL_STATES}`, { table: true });
    const components = results.map(componentOf).sort((a, b) => a.id - b.id);
    const unknown = components.filter(
      ({ id, path, reflected, tags }) =>
        reflected && !this.typeInfo.has(id) && !isBuiltIn(path) && !tags.includes('flecs.core.Relationship'),
    );
    for (const batch of inBatches(unknown)) {
      const terms = batch.map(({ id }) => `?#${id}`).join(', ');
      const { field_info: fields } = await this.rest.query(terms, { field_info: true, results: false });
      batch.forEach(({ id }, index) => this.typeInfo.set(id, fields?.[index]?.schema));
    }
    return components;
  }

  /** Any entity can be a tag or a relationship, so only the tables tell which are. */
  private async inTables() {
    const [tables, core] = await Promise.all([this.rest.tables(), this.coreNames.get(() => this.readCoreNames())]);
    const alone = new Set<string>();
    const relationships = new Set<string>();
    for (const id of new Set(tables.flat())) {
      const { first, second } = splitId(id);
      if (core.has(first) || isBuiltIn(first) || isFlagged(first) || first.startsWith('#')) continue;
      (second === undefined ? alone : relationships).add(first);
    }
    return { alone, relationships };
  }

  private async readCoreNames(): Promise<ReadonlySet<string>> {
    const { results = [] } = await this.rest.queryAll('(flecs.core.ChildOf, flecs.core)', { fields: false });
    return new Set(results.map(({ name = '' }) => name));
  }
}

function componentOf({ id = 0, parent, name = '', tags = [], components = {} }: Result): Component {
  const path = pathOf(parent, name);
  const layout = own(components, COMPONENT);
  const hasData = isRecord(layout) && (layout as JsonObject).size !== 0;
  const has = (key: string) => Object.hasOwn(components, key);
  return { id, path, tags, hasData, reflected: has('flecs.meta.TypeSerializer'), holdsItself: has(path) };
}

function isForEntities({ path, tags, hasData }: Component, relationships: ReadonlySet<string>): boolean {
  const is = (tag: string) => tags.includes(`flecs.core.${tag}`);
  if (path.startsWith('#') || is('Singleton') || is('Relationship') || is('Target')) return false;
  return hasData || !(is('Module') || relationships.has(path));
}
