import { describe, UsageError } from '../../core/errors.ts';
import type { Graph, GraphSystem } from '../../schedule/graph.ts';
import { ancestorsOf } from './census.ts';
import { isBuiltIn, splitPath, withoutCore } from './paths.ts';
import type { Identity, Reader } from './reader.ts';
import type { QueryReply } from './replies.ts';

const SYSTEM = 'flecs.system.System';
const OBSERVER = 'flecs.core.Observer';
const DEPENDS_ON = 'flecs.core.DependsOn';
const NO_PHASE = 'no phase';

type Terms = NonNullable<QueryReply['query_info']>['terms'];

interface Runner extends Identity {
  /** Missing for a phase, and for the unnamed entities that put phases in order. */
  readonly kind?: string;
  readonly enabled: boolean;
  /** The path of what it depends on, which for a system is its phase. */
  readonly after?: string;
}

/** The game's systems and observers. Flecs's own are left out: one of them serves the REST API. */
export class FlecsSystems {
  /** By id, since a query does not change. */
  private readonly terms = new Map<number, Terms>();

  constructor(private readonly reader: Reader) {}

  /** In the order of Flecs's default pipeline: by the depth of DependsOn, and then by id. */
  async graph(): Promise<Graph> {
    const all = await this.runners();
    const depends = new Map(all.map(({ path, after }) => [path, { parent: after }]));
    const rank = ({ path }: Runner) => ancestorsOf(depends, path).length || Number.MAX_SAFE_INTEGER;
    const ofGame = all.filter(isOfGame).sort((a, b) => rank(a) - rank(b) || a.id - b.id);
    await this.learnTerms(ofGame);

    const systems = ofGame.filter(({ kind }) => kind === SYSTEM).map((runner) => this.systemOf(runner));
    const stageOf = (wanted: string) => systems.filter(({ phase }) => phase === wanted).map(({ name }) => name);
    const observers = ofGame
      .filter(({ kind }) => kind === OBSERVER)
      .map(({ id, ref, enabled }) => {
        return { name: ref, enabled, on: 'an event of', subject: namesIn(this.terms.get(id)!)[0] ?? 'anything' };
      });
    const phases = Object.fromEntries(systems.map(({ phase }) => [phase, [stageOf(phase)]]));
    return { systems, phases, observers, edges: [], ambiguities: [], cycles: [], bundles: [] };
  }

  async enable(name: string, enable: boolean): Promise<void> {
    const runner = (await this.runners()).filter(isOfGame).find(({ ref }) => ref === name);
    if (!runner) throw new UsageError(`The game has no system ${describe(name)}.`);
    await this.reader.rest.change('PUT', 'toggle', runner.id, { enable });
  }

  /** The paths of all that their queries name. */
  async queried(): Promise<string[]> {
    await this.learnTerms((await this.runners()).filter(isOfGame));
    return [...this.terms.values()].flatMap(namesIn);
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

  private systemOf({ id, ref, enabled, after }: Runner): GraphSystem {
    const terms = this.terms.get(id)!.filter(({ has_value }) => has_value);
    const [reads, writes] = [['in'], ['default', 'inout', 'out']].map((ways) =>
      namesIn(terms.filter(({ inout }) => ways.includes(inout))),
    ) as [string[], string[]];
    const phase = after === undefined ? NO_PHASE : isBuiltIn(after) ? splitPath(after).name : after;
    return { name: ref, phase, enabled, exclusive: false, bundles: [], needs: [], updates: [], reads, writes };
  }
}

/** Flecs makes observers of its own among the game's: unnamed ones for queries, and in a debug build checks on singletons. */
function isOfGame({ kind, path, parent = path, name }: Runner): boolean {
  return !isBuiltIn(parent) && (kind === SYSTEM || (kind === OBSERVER && !/^(#|debug_only_)/.test(name)));
}

const namesIn = (terms: Terms) => [...new Set(terms.flatMap(({ first }) => first?.entity ?? []).map(withoutCore))];
