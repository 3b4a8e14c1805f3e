import type { DeferredCommand } from '../core/change/command-buffer.ts';
import type { Entity } from '../core/handle.ts';
import type { Moment } from '../schedule/tick.ts';
import type { World } from '../schedule/world.ts';
import { type Condition, type Detector, detectorOf, type Finding } from './conditions.ts';
import type { Instant } from './history/segment.ts';
import { type Author, authorOf, USER } from './write-log.ts';
import type { Catalogue } from './query/compile.ts';
import { QueryError } from './query/tokens.ts';

/** A condition that came true. */
export interface Hit {
  /** The index of the condition. */
  readonly condition: number;
  readonly at: Instant;
  /** Such as `nemo has NaN in Velocity.x`. */
  readonly text: string;
  readonly ref?: string;
  /** Missing where it already held, or came of changes that several deferred. */
  readonly by?: Author;
}

/** Tests some conditions on one world after each of its moments. */
export class Breakpoints {
  /** For each condition, why it cannot be tested in this world, if it cannot. */
  readonly faults: (QueryError | undefined)[] = [];
  /** A condition that held from the start. */
  readonly initial?: Hit;
  private readonly detectors: (Detector | undefined)[];
  /** As they were before the latest moment, since a despawn takes the id with it and a flush the authors. */
  private ids = new Map<Entity, string>();
  private commands: readonly DeferredCommand[] = [];

  constructor(
    readonly world: World,
    private readonly conditions: readonly Condition[],
    catalogue: Catalogue,
    at: Instant,
  ) {
    this.detectors = conditions.map((condition, index) => {
      try {
        return detectorOf(condition, world.state.storage, catalogue);
      } catch (error) {
        if (!(error instanceof QueryError)) throw error;
        this.faults[index] = error;
        return undefined;
      }
    });
    const hit = this.check(at);
    this.initial = hit && { ...hit, by: undefined };
  }

  /** With no moment, whatever has changed is the user's doing. */
  check(at: Instant, moment?: Moment): Hit | undefined {
    if (this.detectors.length === 0) return undefined;
    const { storage, commands } = this.world.state;
    const findings = this.detectors.map((detect) => detect?.(moment));
    const condition = findings.findIndex(Boolean);
    const hit = condition < 0 ? undefined : { condition, at, ...this.describe(findings[condition]!, moment) };
    this.commands = [...commands];
    if (this.conditions.some(({ on }) => on === 'despawn'))
      this.ids = new Map([...storage.labels.entities].map(([id, entity]) => [entity, id]));
    return hit;
  }

  private describe({ entity, text }: Finding, moment: Moment | undefined): Pick<Hit, 'text' | 'ref' | 'by'> {
    const ref = entity ? (this.ids.get(entity) ?? this.world.state.storage.labels.nameOf(entity)) : undefined;
    const found = { ref, text: ref ? `${ref} ${text}` : text };
    if (!moment) return { ...found, by: USER };
    if (moment.system !== undefined) return { ...found, by: { kind: 'system', name: moment.system } };
    const aimed = this.commands.filter(({ entities, scene }) => !scene && entities.includes(entity));
    const leaving = this.commands.findLast(({ scene }) => scene);
    if (leaving && aimed.length === 0) aimed.push(leaving);
    return { ...found, by: deferrerOf(aimed.length > 0 ? aimed : this.commands) };
  }
}

/** Undefined unless one deferred them all. */
export function deferrerOf(commands: readonly DeferredCommand[]): Author | undefined {
  const scopes = new Set(commands.map(({ scope }) => scope));
  return scopes.size === 1 ? authorOf([...scopes][0]!) : undefined;
}
