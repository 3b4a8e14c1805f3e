import { Input } from '../core/built-ins.ts';
import type { InputValues } from '../debug/actions.ts';
import type { Calls } from '../protocol/table.ts';
import type { World } from '../schedule/world.ts';

/** A world has Input only once a script has used it, and never where the project has the name for something else. */
export function readsInput(world: World): boolean {
  return world.state.storage.registry.resources.has(Input);
}

/** Gathers what the viewport reports between ticks. */
export class Controls {
  private latest: InputValues = { held: [], pressed: [], x: 0, y: 0 };
  private news = false;

  report({ held = this.latest.held, pressed = [], ...rest }: Calls['setInput']['request']): void {
    this.latest = {
      ...this.latest,
      ...rest,
      held: [...held],
      pressed: [...new Set([...this.latest.pressed, ...pressed])],
    };
    this.news = true;
  }

  /** The world has gone to another time, at which other keys may have been down. */
  restate(): void {
    this.latest = { ...this.latest, pressed: [] };
    this.news = true;
  }

  /** The user has edited a resource. If that is Input, it stands until the viewport reports again. */
  adopt(world: World, resource: string): void {
    if (resource === Input.name && readsInput(world)) {
      this.latest = world.get(Input);
      this.news = true;
    }
  }

  /** What the world's Input must be set to for the next tick, if it is to change. */
  take(world: World): InputValues | undefined {
    if (!readsInput(world)) return undefined;
    const { latest, news } = this;
    const now = world.get(Input);
    this.latest = { ...latest, pressed: [] };
    this.news = false;
    if (!news) return now.pressed.length > 0 ? { ...now, pressed: [] } : undefined;
    const text = ({ held, pressed, x, y }: InputValues) => [held, '', pressed, Math.fround(x), Math.fround(y)].join();
    return text(latest) === text(now) ? undefined : latest;
  }
}
