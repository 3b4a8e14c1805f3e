import { Breakpoints, deferrerOf, type Hit } from '../debug/breakpoints.ts';
import type { Condition } from '../debug/conditions.ts';
import type { Instant } from '../debug/history/segment.ts';
import { type Catalogue, TextQuery } from '../debug/query/compile.ts';
import type { Moment } from '../schedule/tick.ts';
import type { World } from '../schedule/world.ts';
import type { TestSpec } from './specs.ts';
import { inSpec } from './variant.ts';
import type { DeferredCommand } from '../core/change/command-buffer.ts';

/** How a test's run went wrong. `by` is missing where no one system did it. */
export type Failure = Omit<Hit, 'condition'>;

/** Watches a world for what a test says must never happen, and for what must hold at the end. */
export class Expectations {
  failure?: Failure;
  private readonly breakpoints: Breakpoints;
  private readonly last?: { readonly text: string; readonly query: TextQuery };
  /** What must never match did so as authored, which the first system may still mend. */
  private initial?: Condition;
  private held = false;
  /** As they were before the latest moment. */
  private commands: readonly DeferredCommand[] = [];
  /** When the last query last stopped holding. */
  private lost?: Pick<Failure, 'at' | 'by'>;

  /** Throws a SpecError. */
  constructor(
    private readonly world: World,
    { never, finally: last }: Pick<TestSpec, 'never' | 'finally'>,
    private readonly catalogue: Catalogue,
  ) {
    const condition = typeof never === 'string' ? ({ on: 'match', query: never } as const) : never;
    this.breakpoints = new Breakpoints(world, condition ? [condition] : [], catalogue, { tick: 0 });
    inSpec(['never'], 'never', () => {
      if (this.breakpoints.faults[0]) throw this.breakpoints.faults[0];
      if (condition?.on === 'system') world.systems.checkKnown(condition.name);
    });
    if (this.breakpoints.initial) this.initial = condition;
    if (last === undefined) return;
    const query = inSpec(['finally'], 'finally', () => new TextQuery(last, world.state.storage, catalogue));
    this.last = { text: last.trim(), query };
    this.held = query.isMet();
  }

  /** Call after each moment. */
  check(at: Instant, moment: Moment): void {
    const hit = this.breakpoints.check(at, moment) ?? this.stillInitial(at);
    if (hit) this.failure ??= { at, text: hit.text, ref: hit.ref, by: hit.by };
    const holds = this.last?.query.isMet() ?? false;
    const { system } = moment;
    if (this.held && !holds)
      this.lost = { at, by: system ? { kind: 'system', name: system } : deferrerOf(this.commands) };
    if (holds) this.commands = [...this.world.state.commands];
    this.held = holds;
  }

  /** Call once the run is over. */
  finish(tick: number): void {
    const { last, lost } = this;
    this.failure ??= this.stillInitial({ tick });
    if (!last || last.query.isMet()) return;
    const text = lost ? `${last.text} stopped holding, and does not hold at the end` : `${last.text} never held`;
    this.failure ??= { at: { tick }, text, ...lost };
  }

  private stillInitial(at: Instant): Failure | undefined {
    const condition = this.initial;
    this.initial = undefined;
    const hit = condition && new Breakpoints(this.world, [condition], this.catalogue, at).initial;
    return hit && { at, text: `${hit.text} from the start`, ref: hit.ref, by: undefined };
  }
}
