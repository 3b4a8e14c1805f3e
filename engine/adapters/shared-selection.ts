import type { Status } from '../protocol/world-shapes.ts';

/** Turns the editor's refs into the game's own entities, and back. Each leaves out those that are dead. */
export interface GameRefs {
  entitiesOf(refs: readonly string[]): unknown[];
  refsOf(entities: readonly unknown[]): string[];
}

/** The selection, as a game and one editor tell each other of it. */
export class SharedSelection {
  /** What the game last chose. */
  picked: NonNullable<Status['picked']> = { turn: 0, refs: [] };
  /** A game may choose in the middle of a system, where its world cannot be read. */
  private waiting?: readonly unknown[];
  private heard: readonly unknown[] = [];

  constructor(
    private readonly naming: GameRefs,
    private readonly onSelect?: (entities: unknown[]) => void,
  ) {}

  pick(entities: readonly unknown[]): void {
    this.waiting = entities;
  }

  /** Call between the game's frames. */
  look(): void {
    const { waiting, picked } = this;
    this.waiting = undefined;
    if (waiting) this.picked = { turn: picked.turn + 1, refs: this.naming.refsOf(waiting) };
  }

  /** The game is told only of a change. */
  hear(refs: readonly string[]): void {
    const { heard, onSelect } = this;
    const entities = this.naming.entitiesOf(refs);
    if (entities.length === heard.length && entities.every((entity, at) => entity === heard[at])) return;
    this.heard = entities;
    onSelect?.([...entities]);
  }
}
