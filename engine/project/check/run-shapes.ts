// The form of the entries of `experiments` and `tests`. One that does not fit keeps no project from opening.
import * as z from 'zod/mini';
import { conditionShape } from '../../debug/condition-shape.ts';
import { maybe } from './shape.ts';

const query = (description: string) => maybe(description, z.string());

const range = z.object({ from: z.number(), to: z.number(), step: z.optional(z.number().check(z.gt(0))) });

const common = {
  name: z.string(),
  doc: maybe('What it is for.', z.string()),
  ticks: maybe('The most ticks of one run.', z.int().check(z.gte(0))),
  seeds: maybe("Runs with the seeds from 1 to this, in place of the project's own.", z.int().check(z.gte(1))),
  scene: maybe('The scene to start with, in place of the main one.', z.string()),
  set: maybe('Values to use, by target, such as "Archer:Gun.damage".', z.record(z.string(), z.unknown())),
  until: query('A run ends after the first tick in which this query holds.'),
  recording: maybe('The path of a recording, which gives the input.', z.string()),
};

export const RUN_LISTS = {
  experiments: z.object({
    ...common,
    vary: maybe(
      'A list or a range of values, by target.',
      z.record(z.string(), z.union([z.array(z.unknown()), range])),
    ),
    measures: maybe('What to note of each run, such as "Battle.leaks" or "count(Fish)".', z.array(z.string())),
    least: query('Searches for the first value at which this query holds at the end of every run.'),
  }),
  tests: z.object({
    ...common,
    never: maybe('A query that must match nothing after any system.', z.union([z.string(), conditionShape])),
    finally: query('A query that must match at the end.'),
  }),
};
