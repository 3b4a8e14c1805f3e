import { describe, UsageError } from '../../core/errors.ts';
import type { Graph, GraphSystem } from '../../schedule/graph.ts';
import { ancestorsOf } from './census.ts';
import { isBuiltIn, splitPath } from './paths.ts';
import type { Identity, Reader } from './reader.ts';
import { Recent } from './recent.ts';
import type { FlecsTerm } from './replies.ts';
import { accessOf, namesIn } from './terms.ts';
import { DISABLED } from './traits.ts';

const SYSTEM = 'flecs.system.System';
const OBSERVER = 'flecs.core.Observer';
const DEPENDS_ON = 'flecs.core.DependsOn';
const NO_PHASE = 'no phase';

interface Runner extends Identity {
  /** Missing for a phase, and for the unnamed entities that put phases in order. */
  readonly kind?: string;
  readonly enabled: boolean;
  /** The path of what it depends on, which for a system is its phase. */
  readonly after?: string;
}

export interface FlecsSystem {
  readonly path: string;
  readonly terms: readonly FlecsTerm[];
  readonly system: GraphSystem;
}

/** The game's systems and observers. Flecs's own are left out: one of them serves the REST API. */
export class FlecsSystems {
  /** By id, since a query does not change. */
  private readonly terms = new Map<number, readonly FlecsTerm[]>();
  private readonly recent = new Recent<{ systems: FlecsSystem[]; observers: Graph['observers'] }>(900);

  constructor(private readonly reader: Reader) {}

  /** In the order of Flecs's default pipeline: by the depth of DependsOn, and then by id. */
  async list(): Promise<readonly FlecsSystem[]> {
    return (await this.read()).systems;
  }

  async graph(): Promise<Graph> {
    const { systems: listed, observers } = await this.read();
    const systems = listed.map(({ system }) => system);
    const stageOf = (wanted: string) => systems.filter(({ phase }) => phase === wanted).map(({ name }) => name);
    const phases = Object.fromEntries(systems.map(({ phase }) => [phase, [stageOf(phase)]]));
    return { systems, phases, observers, edges: [], ambiguities: [], cycles: [], bundles: [] };
  }

  async enable(name: string, enable: boolean): Promise<void> {
    const runner = (await this.runners()).filter(isOfGame).find(({ ref }) => ref === name);
    if (!runner) throw new UsageError(`The game has no system ${describe(name)}.`);
    await this.reader.rest.change('PUT', 'toggle', runner.id, { enable });
    this.recent.forget();
  }

  /** The paths of all that their queries name. */
  async queried(): Promise<string[]> {
    await this.learnTerms((await this.runners()).filter(isOfGame));
    return [...this.terms.values()].flatMap(namesIn);
  }

  private read() {
    return this.recent.get(async () => {
      const all = await this.runners();
      const depends = new Map(all.map(({ path, after }) => [path, { parent: after }]));
      const phasesOf = ({ path }: Runner) => ancestorsOf(depends, path);
      const rank = (runner: Runner) => phasesOf(runner).length || Number.MAX_SAFE_INTEGER;
      const ofGame = all.filter(isOfGame).sort((a, b) => rank(a) - rank(b) || a.id - b.id);
      const above = ofGame.flatMap((runner) => [...phasesOf(runner), ...parentsOf(runner.parent)]);
      const [disabled] = await Promise.all([this.disabledAmong(above), this.learnTerms(ofGame)]);

      const systems = ofGame
        .filter(({ kind }) => kind === SYSTEM)
        .map((runner) => {
          const terms = this.terms.get(runner.id)!;
          return {
            path: runner.path,
            terms,
            system: systemOf(runner, terms, whyOff(runner, phasesOf(runner), disabled)),
          };
        });
      const observers = ofGame
        .filter(({ kind }) => kind === OBSERVER)
        .map(({ id, ref, enabled }) => {
          return { name: ref, enabled, on: 'an event of', subject: namesIn(this.terms.get(id)!)[0] ?? 'anything' };
        });
      return { systems, observers };
    });
  }

  private async disabledAmong(paths: readonly string[]): Promise<Set<string>> {
    const entities = await this.reader.atPaths(paths, { values: false });
    return new Set(paths.filter((_, index) => entities[index]?.flags.includes(DISABLED)));
  }

  private async runners(): Promise<Runner[]> {
    const query = `${SYSTEM} || ${OBSERVER} || (${DEPENDS_ON}, *), ?flecs.core.Disabled`;
    const { results = [] } = await this.reader.rest.queryAll(query, { table: true, values: false });
    const unique = new Map(results.map((result) => [result.id, result]));
    return [...unique.values()].map((result) => ({
      ...this.reader.identify(result),
      kind: [SYSTEM, OBSERVER].find((kind) => result.tags?.includes(kind)),
      enabled: !result.tags?.includes('flecs.core.Disabled'),
      after: [result.pairs?.[DEPENDS_ON]].flat()[0],
    }));
  }

  private async learnTerms(runners: readonly Runner[]): Promise<void> {
    for (const { id, path } of runners.filter(({ id }) => !this.terms.has(id))) {
      const reply = await this.reader.rest.query(undefined, { name: path, query_info: true, results: false });
      this.terms.set(id, reply.query_info?.terms ?? []);
    }
  }
}

const phaseName = (path: string) => (isBuiltIn(path) ? splitPath(path).name : path);
const parentsOf = (path?: string): string[] => (path === undefined ? [] : [path, ...parentsOf(splitPath(path).parent)]);

/** The pipeline passes over a system if anything that it depends on is disabled, or any of its parents. */
function whyOff({ parent }: Runner, phases: readonly string[], disabled: ReadonlySet<string>): string | undefined {
  const phase = phases.find((path) => disabled.has(path));
  if (phase !== undefined) return `phase ${phaseName(phase)} is off`;
  const holder = parentsOf(parent).find((path) => disabled.has(path));
  return holder && `its parent ${holder} is off`;
}

function systemOf({ ref, enabled, after }: Runner, terms: readonly FlecsTerm[], offBecause?: string): GraphSystem {
  const phase = after === undefined ? NO_PHASE : phaseName(after);
  const unknown = { exclusive: false, bundles: [], needs: [], updates: [] };
  return { name: ref, phase, enabled: enabled && !offBecause, offBecause, ...unknown, ...accessOf(terms) };
}

/** Flecs makes observers of its own among the game's: unnamed ones for queries, and in a debug build checks on singletons. */
function isOfGame({ kind, path, parent = path, name }: Runner): boolean {
  return !isBuiltIn(parent) && (kind === SYSTEM || (kind === OBSERVER && !/^(#|debug_only_)/.test(name)));
}
