import type { Config, Part } from '../core/definitions.ts';
import type { WorldSnapshot } from '../schedule/world-snapshot.ts';
import type { World } from '../schedule/world.ts';
import type { Catalogue } from './query/compile.ts';

/** The code and the definitions that a world ran under for some stretch of its history. */
export interface Program {
  /** What a live edit can spawn, and what it gives an entity for which it names no config. */
  readonly configs: Readonly<Record<string, Config>>;
  readonly blank: readonly Part[];
  readonly catalogue: Catalogue;
  /** A world that is ready to be restored to `snapshot`. One that is `hidden` only answers questions, and logs nothing. */
  instantiate(snapshot: WorldSnapshot, hidden?: boolean): World;
}
