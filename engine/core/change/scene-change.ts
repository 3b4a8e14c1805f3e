import { UsageError } from '../errors.ts';
import type { Entity } from '../handle.ts';
import type { WorldState } from '../state.ts';

/** The part of a deferred change of scene that is not its entities, which are those to keep. */
export interface SceneChange {
  readonly name: string;
  /** The names of the resources to keep. */
  readonly resources: readonly string[];
}

/** A project's scenes. Any number of worlds can share them. */
export interface Scenes {
  /** Throws a UsageError unless a world can go there. */
  check(name: string): void;
  enter(state: WorldState, change: SceneChange, keep: readonly Entity[]): void;
}

/** Those of a world that was made without a project. */
export const NO_SCENES: Scenes = { check: refuse, enter: refuse };

function refuse(): never {
  throw new UsageError('This world was made without a project, so it has no scenes. Use loadProject or loadFolder.');
}

/** Refuses to go on where `count` changes of scene have each set off the next. */
export function checkSettles(count: number): void {
  if (count < 100) return;
  throw new UsageError(
    'The scene keeps changing: a setup system or an observer leaves each scene as it starts.\nLet it ask world.scene() first.',
  );
}
