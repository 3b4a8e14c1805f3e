// What an exported page holds of its project.
import type { Named, ProjectDocument } from '../document.ts';
import type { CompiledScript } from '../scripts/modules.ts';

/** The global under which a page's data waits for its player. Both come from one release, so it needs no version. */
export const GAME_GLOBAL = 'orreryGame';

export interface PackedGame {
  readonly document: ProjectDocument;
  readonly scene: string;
  /** `orrery.json`, the scripts and the tile maps as they were written, which a player's recording takes along. */
  readonly texts: Named<string>;
  /** Images, models and sounds, in base64. */
  readonly binaries: Named<string>;
  readonly scripts: Named<CompiledScript>;
  /** The keys that a touch screen gets buttons for. */
  readonly touchKeys: readonly string[];
  /** The editor's font, in base64, if the game draws text. */
  readonly font?: string;
}

/** The element that a page shows until the player starts and takes it away. */
export const LOADING_ID = 'loading';
