// What a lesson may name of the editor. Lessons are stored, so no name here is ever taken away.

export const PANEL_NAMES = [
  'viewport',
  'systems',
  'code',
  'sheet',
  'experiments',
  'timeline',
  'query',
  'profiler',
  'tables',
  'console',
  'problems',
  'assets',
  'tests',
  'entities',
  'configs',
  'traits',
  'inspector',
  'debug-view',
  'why',
] as const;

/** Each has an entry in the editor's glossary. */
export const WORDS = [
  'entity',
  'handle',
  'trait',
  'tag',
  'flag',
  'relation',
  'resource',
  'event',
  'config',
  'spawner',
  'table',
  'query',
  'system',
  'observer',
  'bundle',
  'phase',
  'stage',
  'tick',
  'steady step',
  'deferred change',
  'world',
  'project',
  'debug view',
] as const;

export type Word = (typeof WORDS)[number];
export const isWord = (text: string): text is Word => WORDS.some((word) => word === text);
