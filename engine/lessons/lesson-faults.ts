// What is wrong with the lesson that a project holds, for `orrery check` and Problems.
import type { Path } from '../core/errors.ts';
import { TextQuery } from '../debug/query/compile.ts';
import { QueryError } from '../debug/query/tokens.ts';
import { checkDocument } from '../project/check/check-document.ts';
import { PROJECT_FILE, type ProjectDocument, type ProjectFiles } from '../project/document.ts';
import { type Fault, ProjectError } from '../project/fault.ts';
import { parseProject } from '../project/text/parse.ts';
import { buildWorld } from '../project/world/build-world.ts';
import { catalogueOf } from '../project/world/catalogue.ts';
import { defineProject } from '../project/world/definitions.ts';
import { type LessonKit, kitIn, jsonFileIn } from './kit.ts';
import { applied } from './document-path.ts';
import { type Check, LESSON_FILE, type LessonAction } from './format.ts';
import { queriesOf } from './parse-lesson.ts';
import { placedIn } from './read-json.ts';

export interface LessonFaults {
  readonly faults: readonly Fault[];
  /** Unknown names from an exercise or an import on, which may be the learner's to make. */
  readonly warnings: readonly Fault[];
}

/** A `lesson.json` that does not say that it is Orrery's is passed over. */
export function lessonFaults(files: ProjectFiles): LessonFaults {
  try {
    const isLesson = files.has(LESSON_FILE) && jsonFileIn(files, LESSON_FILE).text.includes('orreryLesson');
    return isLesson ? nameFaults(kitIn('', files)) : { faults: [], warnings: [] };
  } catch (error) {
    if (!(error instanceof ProjectError)) throw error;
    return { faults: error.faults, warnings: [] };
  }
}

/** A step's queries may name what the project has before or after Show me has done that step. */
export function nameFaults({ lesson, files, source }: LessonKit): LessonFaults {
  const faults: Fault[] = [];
  const warnings: Fault[] = [];
  let document = parseProject(jsonFileIn(files, PROJECT_FILE).text);
  let before = problemFinder(document);
  let found = faults;
  for (const [index, { checks, show }] of lesson.steps.entries()) {
    if (!show || show.some((action) => action.do === 'import')) found = warnings;
    const edited = (show ?? []).reduce(applied, document);
    const after = edited === document || checkDocument(edited).length > 0 ? before : problemFinder(edited);
    const queries = [...queriesIn(checks, [index, 'checks']), ...queriesIn(show ?? [], [index, 'show'])];
    for (const [query, path] of queries) {
      const message = before(query) && after(query);
      if (message) found.push({ message: `${query}: ${message}`, path });
    }
    document = edited;
    before = after;
  }
  return { faults: placedIn(source, faults), warnings: placedIn(source, warnings) };
}

function queriesIn(items: readonly (Check | LessonAction)[], start: Path): [query: string, path: Path][] {
  return items.flatMap((item, at) =>
    queriesOf(item).map(([query, within]): [string, Path] => [query, ['steps', ...start, at, ...within]]),
  );
}

/** Gives what a query names that the project lacks. */
function problemFinder(document: ProjectDocument): (query: string) => string | undefined {
  const definitions = defineProject(document);
  const spawners = document.spawners?.map((spawner) => ({ ...spawner, count: Math.min(1, spawner.count) }));
  const { storage } = buildWorld({ ...document, spawners }, definitions).state;
  for (const definition of definitions.byName.values()) storage.registry.register(definition);
  return (query) => {
    try {
      new TextQuery(query, storage, catalogueOf(document));
      return undefined;
    } catch (error) {
      if (!(error instanceof QueryError)) throw error;
      return error.problem;
    }
  };
}
