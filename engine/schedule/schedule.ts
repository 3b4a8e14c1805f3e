import type { Definition } from '../core/definitions.ts';
import { UsageError } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { termText } from '../core/query/term-text.ts';
import { constraintsOf, segmentsOf } from './edges.ts';
import { type Cycle, type Edge, type Graph, type Phase, PHASES } from './graph.ts';
import type { Observer } from './observer.ts';
import { orderPhase, type PhaseOrder } from './order.ts';
import type { System } from './system.ts';
import { entriesOf, type SystemListEntry, nameOf } from './system-list.ts';

/** A fault in how systems relate. `site` is where the one at fault was defined. */
export class ScheduleError extends UsageError {
  constructor(
    message: string,
    readonly site?: Error,
  ) {
    super(message);
  }
}

/** The order in which some systems run. One with faults cannot be run, but can still be drawn. */
export class Schedule {
  readonly phases = new Map<Phase, PhaseOrder>();
  /** Faults that no further system could mend. */
  readonly faults: ScheduleError[] = [];
  /** A `before` or `after` that names no system, or none yet. */
  readonly loose: ScheduleError[] = [];
  private readonly edges: Edge[] = [];

  constructor(readonly entries: readonly SystemListEntry[]) {
    this.checkNames();
    if (this.faults.length > 0) return;
    const systems = new Map(entriesOf(entries, 'system').map(({ item }) => [item.name, item]));
    for (const system of systems.values()) this.checkReferences(system, systems);
    for (const phase of PHASES) {
      const segments = segmentsOf(entries, phase);
      if (segments.length === 0) continue;
      const constraints = constraintsOf(segments);
      const order = orderPhase(segments.flat(), constraints);
      this.phases.set(phase, order);
      for (const { from, to, why, on } of constraints) this.edges.push({ from, to, why, on });
      for (const cycle of order.cycles) this.faults.push(cycleError(cycle, systems.get(cycle.systems[0]!)!));
    }
  }

  graph(isOn: (name: string) => boolean = () => true): Graph {
    const orders = [...this.phases.values()];
    const names = (list: readonly (Definition | System)[]) => list.map(({ name }) => name);
    const ordered = entriesOf(this.entries, 'system').filter(({ item }) => this.phases.has(item.spec.phase));
    return {
      systems: ordered.map(({ item: { name, spec }, bundles }) => ({
        name,
        phase: spec.phase,
        enabled: [name, ...bundles].every(isOn),
        exclusive: spec.exclusive,
        parallel: spec.parallel,
        bundles,
        needs: names(spec.needs),
        reads: names(spec.reads),
        updates: names(spec.updates),
        writes: names(spec.writes),
      })),
      phases: Object.fromEntries([...this.phases].map(([phase, { stages }]) => [phase, stages.map(names)])),
      edges: this.edges,
      ambiguities: orders.flatMap(({ ambiguities }) => ambiguities),
      cycles: orders.flatMap(({ cycles }) => cycles),
      observers: entriesOf(this.entries, 'observer').map(({ item, bundles }) => {
        const enabled = [item.name, ...bundles].every(isOn);
        return { name: item.name, on: item.spec.on, subject: subjectOf(item), enabled };
      }),
      bundles: entriesOf(this.entries, 'bundle').map(({ item: { name } }) => ({ name, enabled: isOn(name) })),
    };
  }

  private checkNames(): void {
    const seen = new Set<string>();
    for (const entry of this.entries) {
      const name = nameOf(entry);
      if (name === undefined) continue;
      if (seen.has(name)) {
        const message = `The name "${name}" is used twice. Give each system, observer and bundle a name of its own.`;
        this.faults.push(new ScheduleError(message, 'site' in entry.item ? entry.item.site : undefined));
      }
      seen.add(name);
    }
  }

  private checkReferences({ name, spec, site }: System, systems: ReadonlyMap<string, System>): void {
    for (const side of ['before', 'after'] as const) {
      for (const other of spec[side]) {
        const start = `System "${name}" is to run ${side} "${other}"`;
        const phase = systems.get(other)?.spec.phase;
        if (other === name) this.faults.push(new ScheduleError(`${start}, which is itself.`, site));
        else if (!phase) {
          this.loose.push(new ScheduleError(`${start}, which is no system.${suggest(other, systems.keys())}`, site));
        } else if (phase !== spec.phase) {
          const remedy = `Phases already run in order, so take it out of \`${side}\`, or put both in one phase.`;
          this.faults.push(
            new ScheduleError(`${start}, which is in the ${phase} phase, not ${spec.phase}.\n${remedy}`, site),
          );
        }
      }
    }
  }
}

function cycleError({ systems, remedies }: Cycle, first: System): ScheduleError {
  const loop = [...systems, first.name].map((name) => `"${name}"`).join(' → ');
  const ways = remedies.map((remedy) => `\n- ${remedy}`).join('');
  const message = `These systems wait for each other in a cycle: ${loop}. To break it, do one of these:${ways}`;
  return new ScheduleError(message, first.site);
}

function subjectOf({ spec }: Observer): string {
  if ('trait' in spec) return spec.trait.name;
  return 'query' in spec ? spec.query.map(termText).join(', ') : 'any entity';
}
