import { describe, type Path } from '../core/errors.ts';
import { isRecord } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import { parseQuery } from '../debug/query/parse.ts';
import type { ProjectFiles } from '../project/document.ts';
import type { Fault } from '../project/fault.ts';
import { pathProblem } from '../project/names.ts';
import { isWord, WORDS } from './vocabulary.ts';
import { QueryError } from '../debug/query/tokens.ts';
import { type Check, type Lesson, type LessonAction, lessonShape, type LessonStep } from './format.ts';
import { spansOf } from './markup.ts';
import { type JsonFile, readJson, refuseAny } from './read-json.ts';

/** Throws a ProjectError, whose faults have places, if the text is no lesson. */
export function parseLesson(source: JsonFile): Lesson {
  const lesson = readJson(source, 'orreryLesson', lessonShape);
  const paths = (lesson.files ?? []).flatMap((file, index) => {
    const message = pathProblem(file);
    return message ? [{ message, path: ['files', index] }] : [];
  });
  refuseAny(source, [...paths, ...lesson.steps.flatMap((step, index) => [...stepFaults(step, ['steps', index])])]);
  return lesson;
}

function* stepFaults(step: LessonStep, at: Path): Generator<Fault> {
  for (const key of ['text', 'hints', 'done'] as const) {
    for (const [index, line] of (step[key] ?? []).entries()) yield* wordFaults(line, [...at, key, index]);
  }
  if (step.checks.every(({ role }) => role)) {
    yield { message: 'A step needs a check with no "role".', path: [...at, 'checks'] };
  }
  for (const [index, check] of step.checks.entries()) {
    const path = [...at, 'checks', index];
    yield* wordFaults(check.say, [...path, 'say']);
    if (asksNothing(check)) yield { message: `This check on ${describe(check.on)} asks for nothing.`, path };
    yield* rangeFaults(check, path);
    for (const [query, within] of queriesOf(check)) yield* queryFaults(query, [...path, ...within]);
  }
  for (const [index, action] of (step.show ?? []).entries()) {
    const path = [...at, 'show', index];
    for (const [query, within] of queriesOf(action)) yield* queryFaults(query, [...path, ...within]);
    if (action.do === 'import' && !step.offers) yield { message: 'The step "offers" no files to import.', path };
  }
}

function asksNothing(check: Check): boolean {
  if (check.on === 'run') return queriesOf(check).length === 0;
  const { on, say, at, role, ...asked } = check;
  return on !== 'tests' && on !== 'export' && Object.keys(asked).length === 0;
}

/** Each with its path from the check or the action. */
export function queriesOf(item: Check | LessonAction): [query: string, path: Path][] {
  if ('query' in item) return [[item.query, ['query']]];
  if (!('on' in item) || item.on !== 'run') return [];
  const reached = (item.reaches ?? []).map((query, index): [string, Path] => [query, ['reaches', index]]);
  return item.never === undefined ? reached : [...reached, [item.never, ['never']]];
}

function* rangeFaults(check: Check, path: Path): Generator<Fault> {
  for (const [key, value] of Object.entries<unknown>(check)) {
    if (key === 'is' || key === 'set' || !isRecord(value) || !(Number(value.least) > Number(value.most))) continue;
    yield { message: `No number is at least ${value.least} and at most ${value.most}.`, path: [...path, key] };
  }
}

function* wordFaults(line: string, path: Path): Generator<Fault> {
  for (const span of spansOf(line)) {
    if (span.kind !== 'term' || isWord(span.word)) continue;
    yield { message: `${describe(span.word)} is not in the glossary.${suggest(span.word, WORDS)}`, path };
  }
}

/** Only its syntax. `nameFaults` looks at what it names. */
function queryFaults(query: string, path: Path): Fault[] {
  try {
    parseQuery(query);
    return [];
  } catch (error) {
    if (!(error instanceof QueryError)) throw error;
    return [{ message: error.message, path }];
  }
}

/**
 * For each step, the scripts as they stand once "show me" has done it and all before it.
 * Throws a ProjectError where the lesson names a file or a text that is not there.
 */
export function solveScripts(source: JsonFile, lesson: Lesson, start: ProjectFiles): ProjectFiles[] {
  const files = new Map(start);
  const faults: Fault[] = [];
  function find(file: string, text: string | undefined, path: Path): string | undefined {
    const content = files.get(file);
    if (typeof content !== 'string') {
      faults.push({ message: `The lesson has no script ${describe(file)}.${suggest(file, files.keys())}`, path });
      return undefined;
    }
    const times = text === undefined ? 1 : content.split(text).length - 1;
    if (times === 1) return content;
    faults.push({
      message: `${describe(text)} must be in ${file} once by this step, and is there ${times} times.`,
      path,
    });
    return undefined;
  }
  const solved = lesson.steps.map(({ checks, show = [], look, offers = [] }, step) => {
    for (const [index, file] of offers.entries()) {
      const message = `The lesson has no file ${describe(file)}.${suggest(file, files.keys())}`;
      if (!files.has(file)) faults.push({ message, path: ['steps', step, 'offers', index] });
    }
    for (const [index, { at }] of checks.entries()) {
      if (at?.file) find(at.file, at.near, ['steps', step, 'checks', index, 'at']);
    }
    for (const [index, action] of show.entries()) {
      if (action.do !== 'replace') continue;
      const content = find(action.file, action.text, ['steps', step, 'show', index]);
      if (content !== undefined) files.set(action.file, content.split(action.text).join(action.with));
    }
    if (look?.file) find(look.file, look.near, ['steps', step, 'look']);
    return new Map(files);
  });
  refuseAny(source, faults);
  return solved;
}
