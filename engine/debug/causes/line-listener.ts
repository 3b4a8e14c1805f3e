import type { Entity } from '../../core/handle.ts';
import { Query } from '../../core/query/query.ts';
import type { World } from '../../schedule/world.ts';
import type { Hooks, Site } from './hooks.ts';

type Callback = (...operands: unknown[]) => unknown;

/** Hears the statements of traced scripts, and knows whose turn it is. It follows no values, and so costs less than a tracer. */
export abstract class LineListener implements Hooks {
  on = false;
  /** It hears nothing of the ticks before this. */
  firstTick = 0;
  /** The entity of each turn that is open, outermost first. */
  protected readonly open: (Entity | undefined)[] = [];
  protected world!: World;
  private chunk?: Float64Array;

  /** It hears only the actor of this name, if one is given. */
  listenTo(world: World, actor?: string): World {
    this.world = world;
    world.state.guard.listeners.add((_, to) => {
      if (to.name === QUESTION) return;
      const isHeard = to.kind !== 'outside' && (actor === undefined || to.name === actor);
      this.on = isHeard && world.clock.time.tick >= this.firstTick;
    });
    return world;
  }

  /** That of the innermost entity, in a call of `chunks`. */
  protected get row(): number | undefined {
    const row = this.entity && this.chunk?.indexOf(this.entity);
    return row === undefined || row < 0 ? undefined : row;
  }

  /** That of the innermost turn of a query. */
  protected get entity(): Entity | undefined {
    return this.open.findLast(Boolean);
  }

  abstract at(site: Site, ...values: unknown[]): void;

  call(site?: Site, ...values: unknown[]): object {
    if (site) this.at(site, ...values);
    return this;
  }

  back<Value>(_called: object | false, value?: Value): Value | undefined {
    return value;
  }

  enter(row?: number): true {
    this.open.push(row === undefined ? undefined : this.chunk?.[row]);
    return true;
  }

  leave(): void {
    this.open.pop();
  }

  turns<Items>(items: Items): Items {
    return items;
  }

  via(method: string, receiver: unknown): unknown {
    if (!this.on || !(receiver instanceof Query) || !/^(each|find|chunks)$/.test(method)) return receiver;
    const loop = (callback: Callback) => receiver[method as 'each'](callback);
    return { [method]: (callback: Callback) => loop((...operands) => this.turn(callback, operands)) };
  }

  result<Value>(_site: Site, value: Value): Value {
    return value;
  }

  drawn(value: unknown): unknown {
    return value;
  }

  private turn(callback: Callback, operands: unknown[]): unknown {
    const { chunk } = this;
    const last = operands.at(-1) as Entity | Float64Array;
    if (typeof last !== 'number') this.chunk = last;
    this.open.push(typeof last === 'number' ? last : undefined);
    try {
      return callback(...operands);
    } finally {
      this.leave();
      this.chunk = chunk;
    }
  }
}

/** The name of the scope in which a user's question is worked out. No system can have it. */
export const QUESTION = '\0question';
