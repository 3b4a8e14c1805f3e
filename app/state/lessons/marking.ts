// Marks a class: reads each hand-in, and runs the teacher's tests on it.
import { describe } from '../../../engine/core/errors.ts';
import { shareOut } from '../../../engine/experiments/jobs.ts';
import { listed, type TestSpec } from '../../../engine/experiments/specs.ts';
import { failureText } from '../../../engine/experiments/verdict.ts';
import type { LessonKit } from '../../../engine/lessons/kit.ts';
import { type HandIn, readHandIn } from '../../../engine/lessons/hand-in.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { formatFault } from '../../../engine/project/fault.ts';
import { formatCount, LIMITS } from '../../../engine/project/limits.ts';
import { type TestVerdict, verdictOf } from '../experiments/tests.ts';
import { coreCount, startJobs } from '../experiments/with-jobs.ts';
import { type ProjectPlace, useLibrary } from '../library/library.ts';
import { useProject } from '../project/project.ts';
import { filesOf, type Snapshot, snapshotOf } from '../project/snapshot.ts';
import { createStore } from '../store.ts';
import { showPanel } from '../ui/navigation.ts';
import { faultText, notify } from '../ui/notices.ts';
import { ownLessonIn, useOwnLesson } from './own-lesson.ts';
import { fetchKit } from './shelf.ts';

/** A file or a link, which may or may not be a hand-in. */
export interface HandInSource {
  readonly source: string;
  read(): Promise<ProjectFiles>;
}

export interface ClassRow {
  readonly key: number;
  readonly source: string;
  /** Both are missing where it is damaged. */
  readonly handIn?: HandIn;
  readonly work?: Snapshot;
  /** By the teacher's tests, as far as those have run. */
  readonly verdicts: readonly TestVerdict[];
  /** Why it has no more verdicts than that. */
  readonly note?: string;
}

/** What the class is marked against. */
export interface Rubric {
  readonly title: string;
  readonly steps: readonly string[];
  readonly tests: readonly TestSpec[];
  /** Holds the tests' recordings. Missing if the lesson was not found, so that no tests could be run. */
  readonly files?: ProjectFiles;
}

interface Marking {
  readonly rows: readonly ClassRow[];
  readonly rubric?: Rubric;
  readonly busy: boolean;
  /** The teacher's own project, while a learner's is open. */
  readonly home?: ProjectPlace;
  /** The ids of the projects that were made of learners' work, by their rows' keys. */
  readonly copies: Readonly<Record<number, string>>;
}

export const useMarking = createStore<Marking>('app', { rows: [], busy: false, copies: {} });

let lastKey = 0;
/** Rises whenever what is being marked is no longer wanted. */
let round = 0;
const closers = new Set<() => void>();

/** Adds them to the class, by name, and marks them. */
export async function markHandIns(sources: readonly HandInSource[]): Promise<void> {
  showPanel('class');
  const count = useMarking.getState().rows.length + sources.length;
  if (count > LIMITS.handIns) {
    notify({ kind: 'error', text: `That makes ${formatCount(count)} hand-ins, and the limit is ${LIMITS.handIns}.` });
    return;
  }
  const added: ClassRow[] = [];
  for (const source of sources) added.push(await rowOf(source));
  const { compare } = new Intl.Collator();
  const rows = [...useMarking.getState().rows, ...added].sort((a, b) => compare(nameOf(a), nameOf(b)));
  useMarking.setState({ rows });
  const known = useMarking.getState().rubric;
  await mark(known?.files ? known : await rubricFor(rows));
}

/** Takes the lesson and its tests as they are now. */
export async function markAgain(): Promise<void> {
  const rows = useMarking.getState().rows.map((row) => (row.work ? { ...row, verdicts: [], note: undefined } : row));
  const known = useMarking.getState().rubric;
  const found = await rubricFor(rows);
  useMarking.setState({ rows });
  await mark(found?.files ? found : known);
}

export function clearClass(): void {
  endRound();
  useMarking.setState({ rows: [], rubric: undefined, busy: false });
}

export const nameOf = ({ handIn, source }: ClassRow) => handIn?.learner || source;

async function rowOf({ source, read }: HandInSource): Promise<ClassRow> {
  const row = { key: ++lastKey, source, verdicts: [] };
  try {
    const { handIn, work } = readHandIn(await read());
    return { ...row, handIn, work: snapshotOf(work) };
  } catch (error) {
    return { ...row, note: `Damaged. ${faultText(error)}` };
  }
}

/** The lesson that most did: the teacher's own if it has that title, and else the one that this editor serves. */
async function rubricFor(rows: readonly ClassRow[]): Promise<Rubric | undefined> {
  const handIns = rows.flatMap(({ handIn }) => handIn ?? []);
  const countOf = ({ title }: HandIn) => handIns.filter((other) => other.title === title).length;
  const [commonest] = handIns.toSorted((a, b) => countOf(b) - countOf(a));
  if (!commonest) return undefined;
  const { title, lesson } = commonest;
  const { current } = useLibrary.getState();
  const own = useOwnLesson.getState().kit ?? ownLessonIn(current, filesOf(useProject.getState().snapshot)).kit;
  const isTeachers = own?.lesson.title === title && !isLearnersWork(current);
  const served = isTeachers || lesson === undefined ? undefined : await fetchKit(lesson).catch(() => undefined);
  const kit: LessonKit | undefined = isTeachers ? own : served;
  const steps = (kit?.lesson ?? commonest).steps.map((step) => step.title);
  const tests = kit ? listed(snapshotOf(kit.files).document, 'tests') : [];
  return { title, steps, tests: tests.flatMap(({ spec, fault }) => (fault ? [] : spec)), files: kit?.files };
}

export const isLearnersWork = (place: ProjectPlace | undefined, { copies } = useMarking.getState()) =>
  Object.values(copies).some((id) => id === place?.id);

function endRound(): void {
  round++;
  for (const close of closers) close();
  closers.clear();
}

async function mark(rubric: Rubric | undefined): Promise<void> {
  endRound();
  const mine = round;
  useMarking.setState({ rubric, busy: rubric !== undefined });
  if (!rubric) return;
  const due = useMarking.getState().rows.filter(({ note, verdicts }) => !note && verdicts.length === 0);
  const lanes = Array.from({ length: coreCount() });
  const markOne = (_: unknown, row: ClassRow) => markRow(row, rubric);
  await shareOut(lanes, due, markOne, () => round === mine);
  if (round === mine) useMarking.setState({ busy: false });
}

/** Each gets a sandbox of its own, so that no learner's code meets another's. */
async function markRow({ key, handIn, work }: ClassRow, { title, tests, files }: Rubric): Promise<void> {
  const mine = round;
  const settle = (marks: Pick<ClassRow, 'verdicts' | 'note'>) =>
    round === mine &&
    useMarking.setState(({ rows }) => ({ rows: rows.map((row) => (row.key === key ? { ...row, ...marks } : row)) }));
  if (handIn!.title !== title) {
    settle({ verdicts: [], note: `It is for another lesson, ${describe(handIn!.title)}.` });
    return;
  }
  const { jobs, plan } = startJobs(work!, 1, files);
  const close = () => jobs[0]!.close();
  closers.add(close);
  const verdicts: TestVerdict[] = [];
  let note: string | undefined;
  for (const spec of tests) {
    const verdict = await verdictOf(spec, jobs, plan);
    verdicts.push(verdict);
    if (verdict.failed?.outcome.hung) note = `It hangs, with ${failureText(verdict.failed)}`;
    if (verdict.refusal && !verdict.refusal.path) note = `It does not start. ${formatFault(verdict.refusal)}`;
    if (note) break;
  }
  close();
  closers.delete(close);
  settle({ verdicts, note });
}
