import type { Definition } from './definitions.ts';
import { describe, UsageError } from './errors.ts';
import { READ, Scope, UNRESTRICTED, WRITE } from './scope.ts';

/** The generator of the world whose code is running, for scripts that a bundler has loaded and no world owns. */
export const acting: { draw?: () => number } = { draw: undefined };

/** Knows who is acting on a world now, and refuses what they may not do. */
export class Guard {
  readonly outside = new Scope('outside', '', UNRESTRICTED);
  scope = this.outside;
  /** How many loops over rows are open. */
  loops = 0;
  /** Told just before `scope` changes. Tools find out here who is running and who wrote what. */
  readonly listeners = new Set<(from: Scope, to: Scope) => void>();
  private readonly culprits = new WeakMap<object, Scope>();

  constructor(private readonly draw: () => number) {}

  /** True where rows must stay where they are. */
  get locked(): boolean {
    return this.loops > 0 || this.scope.rights.locked;
  }

  /** Returns the scope to switch back to. */
  private switchTo(scope: Scope): Scope {
    const from = this.scope;
    if (this.listeners.size > 0 && scope !== from) for (const listener of this.listeners) listener(from, scope);
    this.scope = scope;
    return from;
  }

  /** Runs `action` in `scope`, which is blamed for what it throws. */
  within<T>(scope: Scope, action: () => T): T {
    const outer = this.switchTo(scope);
    const outerDraw = acting.draw;
    acting.draw = this.draw;
    try {
      return action();
    } catch (thrown) {
      const error =
        thrown instanceof Error ? thrown : new Error(typeof thrown === 'string' ? thrown : describe(thrown));
      if (!this.culprits.has(error)) this.culprits.set(error, scope);
      throw error;
    } finally {
      acting.draw = outerDraw;
      this.switchTo(outer);
    }
  }

  /** The innermost scope that an error came out of. */
  culpritOf(error: unknown): Scope | undefined {
    return error instanceof Error ? this.culprits.get(error) : undefined;
  }

  checkRead(definition: Definition): void {
    if (this.scope.may(READ, definition) || isTag(definition) || (definition.kind === 'flag' && definition.system))
      return;
    const { name } = definition;
    throw new UsageError(
      `System "${this.scope.name}" read ${name} but does not declare it.\nAdd ${name} to its \`needs\` or \`reads\`.`,
    );
  }

  checkWrite(definition: Definition): void {
    if (!this.scope.may(WRITE, definition) && !isTag(definition)) this.refuseWrite(definition, definition.name);
  }

  /** `what` is the definition's name, or one of its fields. */
  refuseWrite(definition: Definition, what: string): never {
    const { name } = definition;
    const verb = definition.kind === 'event' ? 'emitted' : 'wrote';
    const lack = this.scope.may(READ, definition) ? `only reads ${name}` : 'does not declare it';
    throw new UsageError(
      `System "${this.scope.name}" ${verb} ${what} but ${lack}.\nAdd ${name} to its \`updates\` or \`writes\`.`,
    );
  }

  /** For what looks at rows that another thread may be writing. */
  checkSerial(what: string): void {
    if (this.scope.rights.parallel) this.refuseInParallel(what, 'Do that in a system that is not parallel');
  }

  refuseInParallel(what: string, remedy: string): never {
    throw new UsageError(`System "${this.scope.name}" is parallel, so it cannot ${what}.\n${remedy}.`);
  }

  /** Refuses `world[call]` where rows must stay where they are. `remedy` replaces the advice to defer the same call. */
  checkUnlocked(call: string, remedy?: string): void {
    if (this.locked) this.refuseChange(call, remedy);
  }

  private refuseChange(call: string, remedy?: string): never {
    const { scope } = this;
    const advice = remedy ?? `Use world.defer.${call}`;
    const inSystem = scope.kind === 'system' ? ` in system "${scope.name}"` : '';
    if (scope.kind === 'observer') {
      throw new UsageError(`world.${call} is not allowed in observer "${scope.name}".\n${advice}.`);
    }
    if (this.loops > 0) throw new UsageError(`world.${call} is not allowed while a query runs${inSystem}.\n${advice}.`);
    throw new UsageError(
      `world.${call} is not allowed${inSystem}.\n${advice}, or give the system \`exclusive: true\`.`,
    );
  }
}

function isTag(definition: Definition): boolean {
  return definition.kind === 'trait' && definition.layout.leaves.length === 0;
}
