import type { Capability } from '../../../engine/protocol/world-shapes.ts';
import type { Word } from '../../../engine/lessons/vocabulary.ts';

export const AREAS = ['centre', 'left', 'right', 'bottom'] as const;
export type Area = (typeof AREAS)[number];

interface PanelSpec {
  readonly title: string;
  readonly area: Area;
  /** What the glossary explains on its tab. */
  readonly word?: Word;
  readonly needs?: Capability;
  /** All that it shows comes from the world, and none from the project. */
  readonly ofWorld?: boolean;
  /** It is not among those that open at first. */
  readonly onRequest?: boolean;
}

const ROWS = {
  viewport: { title: 'Viewport', area: 'centre', ofWorld: true },
  systems: { title: 'Systems', area: 'centre', word: 'system', needs: 'systems', ofWorld: true },
  code: { title: 'Code', area: 'centre', needs: 'author' },
  sheet: { title: 'Sheet', area: 'centre', needs: 'author' },
  class: { title: 'Class', area: 'centre', needs: 'author', onRequest: true },
  experiments: { title: 'Experiments', area: 'centre', needs: 'author', onRequest: true },
  timeline: { title: 'Timeline', area: 'bottom', word: 'tick', ofWorld: true },
  query: { title: 'Query', area: 'bottom', word: 'query', ofWorld: true },
  profiler: { title: 'Profiler', area: 'bottom', needs: 'profile', ofWorld: true },
  tables: { title: 'Tables', area: 'bottom', word: 'table', needs: 'tables', ofWorld: true },
  console: { title: 'Console', area: 'bottom' },
  problems: { title: 'Problems', area: 'bottom', needs: 'author' },
  assets: { title: 'Assets', area: 'bottom', needs: 'author' },
  tests: { title: 'Tests', area: 'bottom', needs: 'author', onRequest: true },
  entities: { title: 'Entities', area: 'left', word: 'entity', ofWorld: true },
  configs: { title: 'Configs', area: 'left', word: 'config', needs: 'author' },
  traits: { title: 'Traits', area: 'left', word: 'trait', needs: 'author' },
  lessons: { title: 'Lessons', area: 'left', needs: 'author', onRequest: true },
  inspector: { title: 'Inspector', area: 'right' },
  'debug-view': { title: 'Debug view', area: 'right', word: 'debug view', ofWorld: true },
  why: { title: 'Why', area: 'right', ofWorld: true },
} satisfies Record<string, PanelSpec>;

/** The name of a panel's folder in `app/panels`. It stands in lessons, layouts and other people's pages, so it is kept for good. */
export type PanelId = keyof typeof ROWS;

/** Every panel, and where it opens. The first of each area starts in front. */
export const PANELS: Readonly<Record<PanelId, PanelSpec>> = ROWS;
export const PANEL_IDS = Object.keys(PANELS) as PanelId[];

/** Those that open at first. */
export const USUAL_PANELS = PANEL_IDS.filter((id) => !PANELS[id].onRequest);
