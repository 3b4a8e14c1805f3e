import type { Definition, Resource } from '../definitions.ts';
import { describe, UsageError } from '../errors.ts';
import type { Entity } from '../handle.ts';
import { Query, selectionOf } from '../query/query.ts';
import { Changes, type EditKind, type Target } from './changes.ts';
import { type CommandKind, flush } from './command-buffer.ts';
import type { Initialiser } from './spawn.ts';
import type { Step } from './steps.ts';

export interface DeferredChange {
  readonly kind: CommandKind;
  readonly entities: readonly Entity[];
  readonly added: readonly Definition[];
  readonly removed: readonly Definition[];
  /** The system or observer that deferred it; empty for code outside both. */
  readonly by: string;
  /** Where a change of scene leads. Its `entities` are those to keep. */
  readonly scene?: string;
}

export interface SceneOptions {
  /** Entities, queries and resources. An entity keeps its descendants. */
  readonly keep?: readonly (Target | Resource)[];
}

/**
 * Changes that wait for the end of the stage, or outside a tick for the next one, and then apply in the order given.
 * Handles are returned at once. A query stands for the entities that match it now.
 */
export class Deferred extends Changes {
  get count(): number {
    return this.state.commands.length;
  }

  /** What is waiting, oldest first: all of it, or one kind. */
  list(only?: CommandKind): DeferredChange[] {
    const subjects = (steps: readonly Step[], adds: boolean) =>
      steps.flatMap(({ subject, cells }) => (subject.kind !== 'config' && (cells !== null) === adds ? subject : []));
    return this.state.commands
      .filter(({ kind }) => only === undefined || kind === only)
      .map(({ kind, entities, steps, scope, scene }) => ({
        kind,
        entities: [...entities],
        added: subjects(steps, true),
        removed: subjects(steps, false),
        by: scope.name,
        ...(scene && { scene: scene.name }),
      }));
  }

  /** Applies what is waiting now. Allowed wherever the changes could be made directly. */
  flush(): void {
    this.state.guard.checkUnlocked('defer.flush', 'Leave the changes to the end of the stage');
    flush(this.state);
  }

  despawn(target: Target): void {
    this.queue('despawn', this.entitiesOf(target, 'despawn'), []);
  }

  /** Replaces all that is not kept with a scene of the project, after the other deferred changes. The main scene is `''`. */
  goTo(scene: string, options: SceneOptions = {}): void {
    const { scenes, commands, guard } = this.state;
    guard.checkSerial('change the scene');
    if (typeof scene !== 'string') throw new UsageError(`world.defer.goTo takes a name, not ${describe(scene)}.`);
    scenes.check(scene);
    const { keep = [], ...others } = options;
    if (!Array.isArray(keep) || typeof options !== 'object' || Object.keys(others).length > 0)
      throw new UsageError('A change of scene takes what it keeps as a list: { keep: [hero, Score] }.');
    const resources: string[] = [];
    const entities = keep.flatMap((kept: Entity | Query | Definition | undefined) => {
      if (typeof kept === 'number' || kept instanceof Query) return this.entitiesOf(kept, 'goTo');
      if (kept?.kind !== 'resource') {
        const given = kept?.kind ? `the ${kept.kind} ${kept.name}` : describe(kept);
        throw new UsageError(`A change of scene keeps entities, queries and resources, not ${given}.`);
      }
      resources.push(kept.name);
      return [];
    });
    const change = { name: scene, resources };
    commands.push({ kind: 'scene', entities, steps: [], scene: change, scope: guard.scope.deferred });
  }

  /** Goes to the scene that runs now. */
  restart(options?: SceneOptions): void {
    this.goTo(this.state.scene, options);
  }

  /** @internal */
  spawnOne(steps: readonly Step[], reserved: Entity): Entity {
    const entity = reserved || this.newHandles(1)[0]!;
    this.queue('spawn', [entity], steps);
    return entity;
  }

  /** @internal */
  spawnBatch(reserved: Float64Array, steps: readonly Step[], init?: Initialiser): void {
    this.queue('spawn', [...reserved], steps, init);
  }

  /** @internal */
  protected checkMaySpawn(): void {
    // Anyone may defer.
  }

  /** @internal */
  protected edit(kind: EditKind, target: Target, steps: readonly Step[]): void {
    this.queue(kind, this.entitiesOf(target, kind), steps);
  }

  private entitiesOf(target: Target, call: string): Entity[] {
    return typeof target === 'number' ? [target] : selectionOf(target, this.state.queries, `defer.${call}`).entities();
  }

  /** @internal */
  protected queue(kind: CommandKind, entities: Entity[], steps: readonly Step[], init?: Initialiser): void {
    const { commands, guard, storage } = this.state;
    for (const { subject } of steps) if (subject.kind !== 'config') storage.registry.register(subject);
    commands.push({ kind, entities, steps, init, scope: guard.scope.deferred });
  }
}
