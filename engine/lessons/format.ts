import * as z from 'zod/mini';
import type { Json } from '../core/json.ts';
import type { TestSpec } from '../experiments/specs.ts';
import { PANEL_NAMES } from './vocabulary.ts';

export const LESSON_FILE = 'lesson.json';
export const HAND_IN_FILE = 'hand-in.json';
export const LESSON_VERSION = 1;
const MOST_TICKS = 3600;
const MOST_SEEDS = 20;

const text = z.string().check(z.minLength(1));
const maybeText = z.optional(text);
const maybeBoolean = z.optional(z.boolean());
const some = <Item extends z.ZodMiniType>(item: Item) => z.array(item).check(z.minLength(1));
const json = z.custom<Json>((value) => value !== undefined);
const tick = z.int().check(z.gte(0), z.lte(MOST_TICKS));
const systems = z.int().check(z.gte(1), z.lte(100));
/** By `KeyboardEvent.code`. */
const keys = z.optional(some(text));
const panel = z.enum(PANEL_NAMES);

/** Keys from the top of orrery.json. In a list, an item is named by its id. */
const path = some(text);
const range = z.strictObject({ least: z.optional(z.number()), most: z.optional(z.number()) });

/** With no `panel`, `control` is looked for in the toolbar. `file` and `near` name a line of a script. */
const destination = z.strictObject({ panel: z.optional(panel), control: maybeText, file: maybeText, near: maybeText });

/**
 * An `optional` check only leads the way. A `given` one should hold from the start, and is listed while it does not.
 * A `reading` asks for nothing, and shows its figure.
 */
const role = z.optional(z.enum(['optional', 'given', 'reading']));

const checkOn = <const On extends string, Shape extends z.core.$ZodLooseShape>(on: On, shape: Shape) =>
  z.strictObject({ on: z.literal(on), say: text, at: z.optional(destination), role, ...shape });

const check = z.discriminatedUnion('on', [
  checkOn('query', { query: text, count: z.optional(range) }),
  checkOn('project', { path, exists: maybeBoolean, is: z.optional(json), within: z.optional(range) }),
  checkOn('world', {
    mode: z.optional(z.enum(['stopped', 'running', 'playing', 'paused'])),
    tick: z.optional(range),
    error: maybeText,
    sound: maybeBoolean,
  }),
  checkOn('timeline', { past: maybeBoolean, after: maybeText }),
  checkOn('pending', { count: range }),
  checkOn('system', { name: text, enabled: maybeBoolean, before: maybeText, beside: maybeText, alone: maybeBoolean }),
  checkOn('schedule', { cycles: z.optional(range), ambiguities: z.optional(range) }),
  checkOn('matches', { system: text, count: range }),
  checkOn('timing', { system: text }),
  checkOn('selection', { name: text }),
  checkOn('search', { query: text }),
  checkOn('why', { entity: text, field: maybeText, causes: z.optional(z.array(text)) }),
  checkOn('run', {
    ticks: tick,
    reaches: z.optional(some(text)),
    never: maybeText,
    seeds: z.optional(z.int().check(z.gte(1), z.lte(MOST_SEEDS))),
    set: z.optional(z.record(z.string(), json)),
    hold: keys,
    steadyHz: z.optional(z.int().check(z.gte(1), z.lte(1000))),
  }),
  checkOn('experiment', { varies: maybeText, measures: maybeText, ran: maybeBoolean, opened: maybeBoolean }),
  checkOn('export', {}),
  // `specs` are those tests as the lesson's own project has them. No file holds them.
  checkOn('tests', { names: z.optional(some(text)), specs: z.optional(z.custom<readonly TestSpec[]>(() => false)) }),
]);

const doing = <const Do extends string, Shape extends z.core.$ZodLooseShape>(name: Do, shape: Shape) =>
  z.strictObject({ do: z.literal(name), ...shape });

const action = z.discriminatedUnion('do', [
  doing('select', { name: text, kind: z.optional(z.enum(['entity', 'config', 'trait', 'spawner'])) }),
  doing('set', { path, value: json }),
  doing('unset', { path }),
  doing('replace', { file: text, text, with: z.string() }),
  doing('stop', {}),
  doing('play', { until: z.optional(tick), hold: keys }),
  doing('step', { systems: z.optional(systems) }),
  doing('seek', { tick, systems: z.optional(systems) }),
  doing('switch', { system: text, on: z.boolean() }),
  doing('write', { entity: text, trait: text, values: z.record(z.string(), json) }),
  doing('remove', { entity: text, trait: text }),
  doing('despawn', { entity: text }),
  doing('search', { query: text }),
  doing('why', { entity: text, field: text, causes: z.optional(z.array(text)) }),
  doing('test', {}),
  doing('import', {}),
  doing('experiment', { open: z.optional(z.int().check(z.gte(1))) }),
]);

const step = z.strictObject({
  title: text,
  text: some(text),
  panels: z.optional(z.array(panel)),
  /** Files of the lesson's project, which the learner can download. */
  offers: z.optional(some(text)),
  checks: some(check),
  hints: z.optional(z.array(text)),
  /** An exercise has none. */
  show: z.optional(some(action)),
  done: some(text),
  /** Where the outcome can be seen. */
  look: z.optional(destination),
});

export const lessonShape = z.strictObject({
  orreryLesson: z.literal(LESSON_VERSION),
  title: text,
  summary: text,
  files: z.optional(z.array(text)),
  steps: some(step),
});

export const shelfShape = z.strictObject({ orreryLessons: z.literal(LESSON_VERSION), lessons: z.array(text) });

export type Lesson = z.infer<typeof lessonShape>;
export type LessonStep = z.infer<typeof step>;
export type Check = z.infer<typeof check>;
export type CheckOn<On> = Extract<Check, { on: On }>;
export type LessonAction = z.infer<typeof action>;
export type Destination = z.infer<typeof destination>;
export type NumberRange = z.infer<typeof range>;
