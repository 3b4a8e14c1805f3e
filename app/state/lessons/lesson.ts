import { type Library, openFirstProject, openProject, openStore, useLibrary } from '../library/library.ts';
import { showPanel } from '../ui/navigation.ts';
import { NO_PROBES, useProbes } from '../debugger/probes.ts';
import { createStore } from '../store.ts';
import { loaded } from '../world/world.ts';
import { forgetLesson, hasEdits, keptProgress, type LessonProgress, progressIn, workStore } from './progress.ts';
import { fetchKit, FOLDER_NAME } from './shelf.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { type LessonKit, withLesson } from '../../../engine/lessons/kit.ts';
import { followOwnLesson, forgetOwnLesson, type OwnLesson, ownLessonIn, useOwnLesson } from './own-lesson.ts';
import { useProject } from '../project/project.ts';
import { filesOf } from '../project/snapshot.ts';
import { notify } from '../ui/notices.ts';

export interface OpenLesson extends LessonProgress {
  readonly kit: LessonKit;
  /** Rises each time that a lesson is opened or started again. */
  readonly visit: number;
}

/** `open` is set once the world is the lesson's, so no check ever sees the project before it. */
export const useLesson = createStore<{ readonly open?: OpenLesson }>('app', {});

/** In an address, this stands for the lesson in the user's own project. */
const OWN = '.';

const CHANGED =
  'This lesson has changed since you began it. Your edits are kept. If a step does not fit them, reset the lesson.';

let visits = 0;
/** The browser's project that was open before the lessons, if one was. */
let returnTo: string | undefined;

function setAddress(name: string | undefined): void {
  const url = new URL(location.href);
  url.searchParams.delete('lessons');
  if (name !== undefined) url.searchParams.set('lesson', FOLDER_NAME.test(name) ? name : OWN);
  else url.searchParams.delete('lesson');
  history.replaceState(null, '', url);
}

function followLibrary({ current }: Library, before: Library): void {
  if (current === before.current) return;
  if (before.current?.kind !== 'lesson') returnTo = before.current?.kind === 'browser' ? before.current.id : undefined;
  useLesson.setState({ open: undefined });
  if (before.current?.kind !== 'lesson' || current?.kind === 'lesson') return;
  setAddress(undefined);
  forgetOwnLesson();
}

/** The steps change at once. The learner's project stays as it is until the lesson is reset. */
function followEdits({ kit }: OwnLesson): void {
  const { open } = useLesson.getState();
  if (kit && kit.name === open?.kit.name && kit !== open.kit) keep({ ...open, ...progressIn(kit), kit });
}

/** Puts a lesson's project in place of the open one, where the learner left it. Returns whether it did. */
export async function openKit(find: () => LessonKit | Promise<LessonKit>, { afresh = false } = {}): Promise<boolean> {
  // A listener is added only once.
  useLibrary.subscribe(followLibrary);
  useOwnLesson.subscribe(followEdits);
  const left = { place: useLibrary.getState().current, files: filesOf(useProject.getState().snapshot) };
  let found: (LessonProgress & { kit: LessonKit }) | undefined;
  const opened = await openStore('The lesson', async () => {
    const kit = await find();
    if (afresh) forgetLesson(kit.name);
    found = { kit, ...progressIn(kit) };
    return workStore(kit);
  });
  if (!opened || !found) return false;
  const { current } = useLibrary.getState();
  if (afresh) useProbes.setState(NO_PROBES);
  // Where it cannot be read again, the lesson stays as it was.
  if (left.place && left.place.kind !== 'lesson') followOwnLesson(left.place, left.files).catch(() => undefined);
  setAddress(found.kit.name);
  const { edition, name } = found.kit;
  if (found.edition !== edition && hasEdits(name)) notify({ kind: 'info', text: CHANGED, lasting: true });
  await loaded();
  if (useLibrary.getState().current === current) keep({ ...found, edition, visit: ++visits });
  return true;
}

export const openLesson = (name: string) => openKit(() => fetchKit(name));

/** For `?lesson=NAME` and `?lessons`. Returns whether it opened a project. */
export async function followAddress(): Promise<boolean> {
  const name = new URLSearchParams(location.search).get('lesson');
  showPanel('lessons');
  if (name === OWN) return openOwnLesson();
  if (name && (await openLesson(name))) return true;
  setAddress(undefined);
  return false;
}

/** A project is open afterwards, even if it no longer holds a lesson. */
async function openOwnLesson(): Promise<true> {
  await openFirstProject();
  const { kit } = ownLessonIn(useLibrary.getState().current, filesOf(useProject.getState().snapshot));
  if (!(kit && (await openKit(() => kit)))) setAddress(undefined);
  return true;
}

export async function leaveLesson(): Promise<void> {
  if (!(returnTo && (await openProject(returnTo)))) await openFirstProject();
}

function keep(open: OpenLesson): void {
  const { kit, edition, step, done, help } = open;
  keptProgress(kit.name).write({ edition, step, done, help });
  useLesson.setState({ open });
}

/** A step stays complete, whatever the world does next. */
export function completeStep(visit: number, step: number): void {
  const { open } = useLesson.getState();
  if (open?.visit === visit && open.done === step)
    keep({ ...withHelp(open, open.help?.[step] ?? 'alone'), done: step + 1 });
}

/** Notes help with the step that is not yet complete. Show me counts for more than hints. */
export function noteHelp(taken: 'hints' | 'shown'): void {
  const { open } = useLesson.getState();
  if (open && open.step === open.done && open.help?.[open.done] !== 'shown') keep(withHelp(open, taken));
}

function withHelp(open: OpenLesson, taken: 'alone' | 'hints' | 'shown'): OpenLesson {
  const earlier = Array.from({ length: open.done }, (_, step) => open.help?.[step] ?? null);
  return { ...open, help: [...earlier, taken] };
}

/** Only as far as the first step that is not complete. */
export function goToStep(step: number): void {
  const { open } = useLesson.getState();
  if (open && step <= open.done && open.kit.lesson.steps[step]) keep({ ...open, step });
}

/** The learner's files, with the lesson that is open. */
export function withOpenLesson(work: ProjectFiles): ProjectFiles {
  const { open } = useLesson.getState();
  return open ? withLesson(work, open.kit) : work;
}
