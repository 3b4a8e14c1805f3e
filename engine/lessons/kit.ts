import * as z from 'zod/mini';
import { describe } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { listed, type TestSpec } from '../experiments/specs.ts';
import { PROJECT_FILE, type ProjectFiles } from '../project/document.ts';
import type { Fault } from '../project/fault.ts';
import { fingerprint } from '../project/fingerprint.ts';
import { pathProblem } from '../project/names.ts';
import { asHeld, decodeText } from '../project/text/decode-text.ts';
import { parseProject } from '../project/text/parse.ts';
import { type Lesson, LESSON_FILE, LESSON_VERSION } from './format.ts';
import { parseLesson, solveScripts } from './parse-lesson.ts';
import { type JsonFile, readJson, refuseAny } from './read-json.ts';

/** A lesson with its starting project, found sound. */
export interface LessonKit {
  /** Its folder's name, or for one that a project holds, a name that no folder can have. */
  readonly name: string;
  readonly lesson: Lesson;
  readonly files: ProjectFiles;
  readonly source: JsonFile;
  /** By step. */
  readonly solved: readonly ProjectFiles[];
  /** Differs once the lesson or its project has been rewritten. */
  readonly edition: string;
}

/** In a project that is a learner's work, this file leads back to how the lesson starts. */
export const START_FILE = 'lesson-start.json';

/** Files that differ from some others: text, bytes, or null for one that is not there. */
export const changesShape = z.array(z.tuple([z.string(), z.union([z.string(), z.array(z.number()), z.null()])]));
const startShape = z.object({ orreryLessonStart: z.literal(LESSON_VERSION), files: changesShape });

export function jsonFileIn(files: ProjectFiles, file: string): JsonFile {
  const content = files.get(file) ?? '';
  return { file, text: typeof content === 'string' ? content : decodeText(content, file) };
}

const ownName = (projectId: string) => `project/${projectId}`;

/** The lesson in a project's own files. Throws a ProjectError if it is unsound. */
export function kitIn(projectId: string, all: ProjectFiles): LessonKit {
  const source = jsonFileIn(all, LESSON_FILE);
  const files = new Map([...all].filter(([path]) => path !== LESSON_FILE && path !== START_FILE));
  const start = all.has(START_FILE) ? readJson(jsonFileIn(all, START_FILE), 'orreryLessonStart', startShape).files : [];
  for (const [path, held] of start) {
    if (held === null || pathProblem(path)) files.delete(path);
    else files.set(path, typeof held === 'string' ? held : asHeld(path, Uint8Array.from(held)));
  }
  return kitOf(ownName(projectId), source, parseLesson(source), files);
}

/** A learner's work as a project that holds the lesson too, which `kitIn` finds as it starts. */
export function withLesson(work: ProjectFiles, { source, files: start }: LessonKit): ProjectFiles {
  const encoded = (text: string) => new TextEncoder().encode(text);
  const files = [...new Set([...start.keys(), ...work.keys()])].flatMap((path) => {
    const [was, is] = [start, work].map((each) => each.get(path));
    if (was !== undefined && is !== undefined && fingerprint(was) === fingerprint(is)) return [];
    return [[path, was instanceof Uint8Array ? [...was] : (was ?? null)]];
  });
  const all = new Map(work).set(LESSON_FILE, encoded(source.text));
  return files.length > 0
    ? all.set(START_FILE, encoded(JSON.stringify({ orreryLessonStart: LESSON_VERSION, files })))
    : all;
}

export function kitOf(name: string, source: JsonFile, lesson: Lesson, files: ProjectFiles): LessonKit {
  // Wording can be mended in mid-course without anyone being told that the lesson has changed.
  const substance = JSON.stringify(lesson.steps.map(({ show }) => show));
  const edition = fingerprint([substance, ...files.values()].map(fingerprint).join());
  return {
    name,
    lesson: withTests(source, lesson, files),
    files,
    source,
    solved: solveScripts(source, lesson, files),
    edition,
  };
}

/** Gives each check on tests the specs that it names, so that no edit of the learner's can change them. */
function withTests(source: JsonFile, lesson: Lesson, files: ProjectFiles): Lesson {
  if (!lesson.steps.some(({ checks }) => checks.some(({ on }) => on === 'tests'))) return lesson;
  const tests = listed(parseProject(jsonFileIn(files, PROJECT_FILE).text), 'tests');
  const known = tests.map(({ name }) => name);
  const faults: Fault[] = [];
  function specsOf(names: readonly string[], path: Fault['path']): TestSpec[] {
    if (names.length === 0) faults.push({ message: `${PROJECT_FILE} has no tests.`, path });
    return names.flatMap((name) => {
      const found = tests.find((test) => test.name === name);
      if (found && !found.fault) return found.spec;
      const lack = `There is no test ${describe(name)}.${suggest(name, known)}`;
      faults.push({ message: found ? `The test ${describe(name)} cannot run. ${found.fault!.message}` : lack, path });
      return [];
    });
  }
  const steps = lesson.steps.map((step, at) => ({
    ...step,
    checks: step.checks.map((check, index) =>
      check.on === 'tests' ? { ...check, specs: specsOf(check.names ?? known, ['steps', at, 'checks', index]) } : check,
    ),
  }));
  refuseAny(source, faults);
  return { ...lesson, steps };
}
