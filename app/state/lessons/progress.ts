import * as z from 'zod/mini';
import type { FileContent } from '../../storage/backend.ts';
import { ProjectStore } from '../../storage/store.ts';
import { preference } from '../preference.ts';
import { changesShape, type LessonKit } from '../../../engine/lessons/kit.ts';
import type { StepMark } from '../../../engine/lessons/hand-in.ts';

const count = z.int().check(z.gte(0));
const help = z.enum(['alone', 'hints', 'shown']);
const progressShape = z.object({
  edition: z.string(),
  step: count,
  done: count,
  help: z.optional(z.array(z.nullable(help))),
});

/** `step` is the one on show, and `done` counts those that are complete. `help` says by step how much was taken. */
export type LessonProgress = z.infer<typeof progressShape>;

export const keptProgress = (name: string) => preference(`lesson.${name}.progress`, 1, progressShape);
/** The files that differ from the lesson's own. */
const keptWork = (name: string) => preference(`lesson.${name}.work`, 1, changesShape);

export function forgetLesson(name: string): void {
  keptProgress(name).write(undefined);
  keptWork(name).write(undefined);
}

/** What was kept of another edition stays, as far as this one has steps for it. */
export function progressIn({ name, edition, lesson }: LessonKit): LessonProgress {
  const kept = keptProgress(name).read() ?? { edition, step: 0, done: 0 };
  const { length } = lesson.steps;
  return { ...kept, step: Math.min(kept.step, kept.done, length - 1), done: Math.min(kept.done, length) };
}

export const hasEdits = (name: string) => (keptWork(name).read() ?? []).length > 0;

export function marksOf({ done, help = [] }: LessonProgress): StepMark[] {
  return Array.from({ length: done }, (_, step) => help[step] ?? 'done');
}

/** The learner's copy of a lesson's project. It is kept apart from the browser's projects, and is never listed. */
export function workStore({ name, files }: LessonKit): ProjectStore {
  const kept = keptWork(name);
  const work = new Map(kept.read());
  return new ProjectStore({
    id: `lesson/${name}`,
    kind: 'lesson',
    async changesSince() {
      const changed = [...work].map(
        ([path, held]) => [path, Array.isArray(held) ? Uint8Array.from(held) : held] as const,
      );
      return new Map<string, FileContent | null>([...files, ...changed]);
    },
    async write(writes) {
      for (const [path, { content }] of writes) work.set(path, content instanceof Uint8Array ? [...content] : content);
      if (kept.write([...work])) return [];
      throw new Error('The browser’s storage is full or switched off, so this lesson will start afresh next time.');
    },
    watch() {},
  });
}
