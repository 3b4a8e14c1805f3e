import type { EntityRef } from '../../debug/entities.ts';
import { FlecsCatalogue } from './catalogue.ts';
import { inBatches, isBuiltIn, pathOf, pathOfRef, queryFor } from './paths.ts';
import type { Result } from './replies.ts';
import { type Options, FlecsRefusal, type Rest } from './rest.ts';
import { DISABLED, excuseOf, IS_A, type HeldTrait, partsOf, toggledOf, type FlecsTrait } from './traits.ts';

export interface Identity {
  readonly id: number;
  readonly ref: EntityRef;
  readonly path: string;
  readonly name: string;
  /** Its doc name, where that was asked for and is not its name. */
  readonly title?: string;
  /** A path. */
  readonly parent?: string;
}

export interface FlecsEntity extends Identity {
  readonly parts: readonly HeldTrait[];
  readonly toggled: readonly FlecsTrait[];
  readonly flags: readonly string[];
  readonly prefab?: string;
}

/** Reads entities from the game, and gives each a ref: its path, which outlasts a restart, or else its id. */
export class Reader {
  readonly catalogue: FlecsCatalogue;
  private readonly refs = new Map<number, EntityRef>();

  constructor(readonly rest: Rest) {
    this.catalogue = new FlecsCatalogue(rest);
  }

  /** Flecs writes a reference without its version, so it gets the version that was last seen. */
  readonly refOf = (path: string): EntityRef => (/^#\d+$/.test(path) && this.refs.get(Number(path.slice(1)))) || path;

  identify({ id = 0, version, parent, doc, name = `#${id}` }: Result): Identity {
    const path = pathOf(parent, name);
    const ref = version && path === `#${id}` ? `${path}v${version}` : path;
    this.refs.set(id, ref);
    return { id, ref, path, name, parent, title: doc?.label === name ? undefined : doc?.label };
  }

  /** What each ref stands for now. One whose id has gone to another entity stands for nothing. */
  async entities(refs: readonly EntityRef[], options?: Options): Promise<(FlecsEntity | undefined)[]> {
    const found = await this.atPaths(refs.map(pathOfRef), options);
    return found.map((entity, index) => (entity?.ref === refs[index] ? entity : undefined));
  }

  async atPaths(paths: readonly string[], options: Options = { type_info: true }) {
    const found = new Map<string, FlecsEntity>();
    for (const batch of inBatches([...new Set(paths)].filter(isLookedUp)))
      for (const entity of await this.readOrExcuse(batch, options)) found.set(entity.path, entity);
    return paths.map((path) => found.get(path));
  }

  /** One value that Flecs cannot write, such as an enum out of range, fails the whole reply. The reason then stands in. */
  private async readOrExcuse(paths: readonly string[], options: Options): Promise<FlecsEntity[]> {
    try {
      return await this.read(paths, options);
    } catch (error) {
      if (!(error instanceof FlecsRefusal)) throw error;
      return (await this.read(paths, { values: false })).map((entity) => ({
        ...entity,
        parts: [excuseOf(error.reason), ...entity.parts.filter(({ type, first }) => !type || isBuiltIn(first))],
      }));
    }
  }

  private async read(paths: readonly string[], options: Options): Promise<FlecsEntity[]> {
    const reply = await this.rest.query(queryFor(paths), { table: true, inherited: true, ...options });
    return (reply.results ?? []).map((result) => {
      const parts = partsOf(result, reply.type_info);
      const flags = result.tags?.includes(`flecs.core.${DISABLED}`) ? [DISABLED] : [];
      const prefab = parts.find(({ first }) => first === IS_A)?.second ?? undefined;
      return { ...this.identify(result), parts, flags, prefab, toggled: toggledOf(result) };
    });
  }
}

/** A backslash at the end would take the closing quote with it. */
const isLookedUp = (path: string) => path !== '' && !path.endsWith('\\');
