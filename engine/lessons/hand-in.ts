// A hand-in is a learner's project, as a zip or a link, with one more file that says whose it is and how the steps went.
import * as z from 'zod/mini';
import type { ProjectFiles } from '../project/document.ts';
import { throwFault } from '../project/fault.ts';
import { type LessonKit, jsonFileIn } from './kit.ts';
import { HAND_IN_FILE, LESSON_VERSION } from './format.ts';
import { readJson } from './read-json.ts';

export const LONGEST_NAME = 100;

/** `done` is a step that was completed before help was noted. */
export const STEP_MARKS = { alone: 'alone', hints: 'with hints', shown: 'by Show me', done: 'done', open: 'not done' };
export type StepMark = keyof typeof STEP_MARKS;

const short = z.string().check(z.maxLength(1000));
const handInShape = z.object({
  orreryHandIn: z.literal(LESSON_VERSION),
  learner: short,
  /** The lesson's folder, unless a project holds it. */
  lesson: z.optional(short),
  title: short,
  steps: z
    .array(z.object({ title: short, mark: z.enum(Object.keys(STEP_MARKS) as StepMark[]) }))
    .check(z.maxLength(200)),
});

export type HandIn = z.infer<typeof handInShape>;

export function withHandIn(
  work: ProjectFiles,
  { name, lesson }: LessonKit,
  learner: string,
  marks: readonly StepMark[],
) {
  const handIn: HandIn = {
    orreryHandIn: LESSON_VERSION,
    learner,
    lesson: name.includes('/') ? undefined : name,
    title: lesson.title,
    steps: lesson.steps.map(({ title }, index) => ({ title, mark: marks[index] ?? 'open' })),
  };
  return new Map(work).set(HAND_IN_FILE, new TextEncoder().encode(JSON.stringify(handIn, null, 2)));
}

/** Throws a ProjectError. */
export function readHandIn(files: ProjectFiles): { handIn: HandIn; work: ProjectFiles } {
  if (!files.has(HAND_IN_FILE)) throwFault('This is a project, but no hand-in. It was not made with Hand in.');
  const handIn = readJson(jsonFileIn(files, HAND_IN_FILE), 'orreryHandIn', handInShape);
  return { handIn, work: new Map([...files].filter(([path]) => path !== HAND_IN_FILE)) };
}
