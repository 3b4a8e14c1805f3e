import * as z from 'zod/mini';
import type { FileContent } from '../../storage/backend.ts';
import { ProjectStore } from '../../storage/store.ts';
import { preference } from '../preference.ts';
import type { Course } from './shelf.ts';

const count = z.int().check(z.gte(0));
const progressShape = z.object({ edition: z.string(), step: count, done: count });
/** The files that differ from the lesson's own: text, bytes, or null for one that was deleted. */
const workShape = z.array(z.tuple([z.string(), z.union([z.string(), z.array(z.number()), z.null()])]));

/** `step` is the one on show, and `done` counts those that are complete. */
export type LessonProgress = z.infer<typeof progressShape>;

export const keptProgress = (name: string) => preference(`lesson.${name}.progress`, 1, progressShape);
const keptWork = (name: string) => preference(`lesson.${name}.work`, 1, workShape);

export function forgetLesson(name: string): void {
  keptProgress(name).write(undefined);
  keptWork(name).write(undefined);
}

/** What was kept of another edition does not fit this one's steps, so it counts for nothing. */
export function progressIn({ name, edition, lesson }: Course): LessonProgress {
  const kept = keptProgress(name).read();
  const fits = kept?.edition === edition && kept.step <= kept.done && kept.step < lesson.steps.length;
  if (fits) return kept;
  forgetLesson(name);
  return { edition, step: 0, done: 0 };
}

/** The learner's copy of a lesson's project. It is kept apart from the browser's projects, and is never listed. */
export function workStore({ name, files }: Course): ProjectStore {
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
