import { type Library, openFirstProject, openProject, openStore, useLibrary } from '../library/library.ts';
import { showPanel } from '../ui/navigation.ts';
import { NO_PROBES, useProbes } from '../debugger/probes.ts';
import { createStore } from '../store.ts';
import { loaded } from '../world/world.ts';
import { forgetLesson, keptProgress, type LessonProgress, progressIn, workStore } from './progress.ts';
import { type Course, fetchCourse, FOLDER_NAME } from './shelf.ts';

export interface OpenLesson extends LessonProgress {
  readonly course: Course;
  /** Rises each time that a lesson is opened or started again. */
  readonly visit: number;
}

/** `open` is set once the world is the lesson's, so no check ever sees the project before it. */
export const useLesson = createStore<{ readonly open?: OpenLesson }>('app', {});

let visits = 0;
/** The browser's project that was open before the lessons, if one was. */
let returnTo: string | undefined;

function setAddress(name: string | undefined): void {
  const url = new URL(location.href);
  url.searchParams.delete('lessons');
  if (name !== undefined && FOLDER_NAME.test(name)) url.searchParams.set('lesson', name);
  else url.searchParams.delete('lesson');
  history.replaceState(null, '', url);
}

function followLibrary({ current }: Library, before: Library): void {
  if (current === before.current) return;
  if (before.current?.kind !== 'lesson') returnTo = before.current?.kind === 'browser' ? before.current.id : undefined;
  useLesson.setState({ open: undefined });
  if (before.current?.kind === 'lesson' && current?.kind !== 'lesson') setAddress(undefined);
}

/** Puts a lesson's project in place of the open one, where the learner left it. Returns whether it did. */
export async function openCourse(find: () => Course | Promise<Course>, { afresh = false } = {}): Promise<boolean> {
  // A listener is added only once.
  useLibrary.subscribe(followLibrary);
  let found: (LessonProgress & { course: Course }) | undefined;
  const opened = await openStore('The lesson', async () => {
    const course = await find();
    if (afresh) forgetLesson(course.name);
    found = { course, ...progressIn(course) };
    return workStore(course);
  });
  if (!opened || !found) return false;
  const { current } = useLibrary.getState();
  if (afresh) useProbes.setState(NO_PROBES);
  setAddress(found.course.name);
  await loaded();
  if (useLibrary.getState().current === current) keep({ ...found, visit: ++visits });
  return true;
}

export const openLesson = (name: string) => openCourse(() => fetchCourse(name));

/** For `?lesson=NAME` and `?lessons`. Returns whether a lesson is now open. */
export async function followAddress(): Promise<boolean> {
  const name = new URLSearchParams(location.search).get('lesson');
  showPanel('lessons');
  if (name && (await openLesson(name))) return true;
  setAddress(undefined);
  return false;
}

export async function leaveLesson(): Promise<void> {
  if (!(returnTo && (await openProject(returnTo)))) await openFirstProject();
}

function keep(open: OpenLesson): void {
  const { course, edition, step, done } = open;
  keptProgress(course.name).write({ edition, step, done });
  useLesson.setState({ open });
}

/** A step stays complete, whatever the world does next. */
export function completeStep(visit: number, step: number): void {
  const { open } = useLesson.getState();
  if (open?.visit === visit && open.done === step) keep({ ...open, done: step + 1 });
}

/** Only as far as the first step that is not complete. */
export function goToStep(step: number): void {
  const { open } = useLesson.getState();
  if (open && step <= open.done && open.course.lesson.steps[step]) keep({ ...open, step });
}
