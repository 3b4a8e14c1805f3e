// The lesson in the user's own project stays in sight, and up to date, while a lesson's project is open in its place.
import { type LessonKit, kitIn } from '../../../engine/lessons/kit.ts';
import { LESSON_FILE } from '../../../engine/lessons/format.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { asHeld } from '../../../engine/project/text/decode-text.ts';
import type { FileChanges } from '../../storage/backend.ts';
import { servedFolder } from '../../storage/folder.ts';
import { browserStorage, type ProjectPlace } from '../library/library.ts';
import { createStore } from '../store.ts';
import { faultText } from '../ui/notices.ts';

/** `fault` is why the lesson cannot be read as it now stands. `kit` is then the last that could. */
export interface OwnLesson {
  readonly kit?: LessonKit;
  readonly fault?: string;
}

export const useOwnLesson = createStore<OwnLesson>('app', {});

export function ownLessonIn(place: ProjectPlace | undefined, files: ProjectFiles): OwnLesson {
  if (!files.has(LESSON_FILE)) return {};
  try {
    return { kit: kitIn(place?.location ?? place?.id ?? '', files) };
  } catch (error) {
    return { fault: faultText(error) };
  }
}

let watching: AbortController | undefined;

export function forgetOwnLesson(): void {
  watching?.abort();
  useOwnLesson.setState({}, true);
}

/** Call as the project at `place` gives way to a lesson. `start` are its files. */
export async function followOwnLesson(place: ProjectPlace, start: ProjectFiles): Promise<void> {
  forgetOwnLesson();
  if (!start.has(LESSON_FILE)) return;
  watching = new AbortController();
  const { signal } = watching;
  useOwnLesson.setState(ownLessonIn(place, start));
  const store = place.kind === 'folder' ? await servedFolder() : (await browserStorage()).open(place.id);
  const files = new Map(await store?.read());
  function onChanges(changes: FileChanges): string[] {
    for (const [path, content] of changes) {
      if (content === null) files.delete(path);
      else files.set(path, asHeld(path, content));
    }
    if (changes.size > 0) useOwnLesson.setState({ fault: undefined, ...ownLessonIn(place, files) });
    return [...changes.keys()];
  }
  store?.watch(signal, { onChanges, onConflict() {}, onKept() {} });
}
