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
  'ecs',
  'entity',
  'handle',
  'despawn',
  'trait',
  'field',
  'tag',
  'flag',
  'relation',
  'resource',
  'event',
  'config',
  'spawner',
  'table',
  'query',
  'has',
  'system',
  'access',
  'ambiguity',
  'observer',
  'bundle',
  'phase',
  'stage',
  'tick',
  'steady step',
  'dt',
  'present',
  'seed',
  'deferred change',
  'world',
  'project',
  'debug view',
] as const;

export type Word = (typeof WORDS)[number];
export const isWord = (text: string): text is Word => WORDS.some((word) => word === text);

/** How a system's four lists are taught. The glossary, a new system and the lessons all say just this. */
export const ACCESS_RULES = [
  'To read: `needs` or `reads`.',
  'To write: `updates` or `writes`.',
  'What `updates` a trait runs before what `needs` it.',
] as const;
