import { describe } from '../../../engine/core/errors.ts';
import { suggest } from '../../../engine/core/nearest.ts';
import { PROJECT_FILE, type ProjectFiles } from '../../../engine/project/document.ts';
import { fingerprint } from '../../../engine/project/fingerprint.ts';
import { asHeld, decodeText } from '../../../engine/project/text/decode-text.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';
import { fetchFile } from '../../storage/fetch-file.ts';
import { type Lesson, LESSON_FILE, shelfShape } from './format.ts';
import { parseLesson, solveScripts } from './parse-lesson.ts';
import { type JsonFile, readJson, refuseAny } from './read-json.ts';

/** A lesson with its starting project, found sound. */
export interface Course {
  /** Its folder's name, or for one that a project holds, a name that no folder can have. */
  readonly name: string;
  readonly lesson: Lesson;
  readonly files: ProjectFiles;
  /** By step. */
  readonly solved: readonly ProjectFiles[];
  /** Differs once the lesson or its project has been rewritten. */
  readonly edition: string;
}

export const FOLDER_NAME = /^[\w-]+$/;

async function fetchJson(file: string): Promise<JsonFile> {
  return { file, text: decodeText(await fetchFile(file), file) };
}

/** The folders in `lessons/`, beside the page, in the order in which they are taught. */
export async function fetchNames(): Promise<readonly string[]> {
  const source = await fetchJson('lessons/index.json');
  const { lessons } = readJson(source, 'orreryLessons', shelfShape);
  const faults = lessons.flatMap((name, index) => {
    const message = `${describe(name)} is no name for a lesson's folder. Use letters, digits, - and _.`;
    return FOLDER_NAME.test(name) ? [] : [{ message, path: ['lessons', index] }];
  });
  refuseAny(source, faults);
  return lessons;
}

export async function fetchLesson(name: string): Promise<{ source: JsonFile; lesson: Lesson }> {
  const source = await fetchJson(`lessons/${name}/${LESSON_FILE}`);
  return { source, lesson: parseLesson(source) };
}

export async function fetchCourse(name: string): Promise<Course> {
  const names = await fetchNames();
  if (!names.includes(name)) throw new Error(`There is no lesson named ${describe(name)}.${suggest(name, names)}`);
  const fetchPart = async (path: string) => [path, asHeld(path, await fetchFile(`lessons/${name}/${path}`))] as const;
  const [{ source, lesson }, project] = await Promise.all([fetchLesson(name), fetchPart(PROJECT_FILE)]);
  const paths = new Set([...(parseProject(project[1] as string).scripts ?? []), ...(lesson.files ?? [])]);
  return courseOf(name, source, lesson, new Map([project, ...(await Promise.all([...paths].map(fetchPart)))]));
}

/** The lesson in a project's own files. Throws a ProjectError if it is unsound. */
export function courseIn(projectId: string, all: ProjectFiles): Course {
  const content = all.get(LESSON_FILE) ?? '';
  const source = { file: LESSON_FILE, text: typeof content === 'string' ? content : decodeText(content, LESSON_FILE) };
  const files = new Map([...all].filter(([path]) => path !== LESSON_FILE));
  return courseOf(`project/${projectId}`, source, parseLesson(source), files);
}

function courseOf(name: string, source: JsonFile, lesson: Lesson, files: ProjectFiles): Course {
  // Wording can be mended in mid-course without costing anyone their progress.
  const substance = JSON.stringify(lesson.steps.map(({ show }) => show));
  const edition = fingerprint([substance, ...files.values()].map(fingerprint).join());
  return { name, lesson, files, solved: solveScripts(source, lesson, files), edition };
}
