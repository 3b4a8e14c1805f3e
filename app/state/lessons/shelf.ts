import { describe } from '../../../engine/core/errors.ts';
import { suggest } from '../../../engine/core/nearest.ts';
import { type LessonKit, kitOf } from '../../../engine/lessons/kit.ts';
import { type Lesson, LESSON_FILE, shelfShape } from '../../../engine/lessons/format.ts';
import { parseLesson } from '../../../engine/lessons/parse-lesson.ts';
import { type JsonFile, readJson, refuseAny } from '../../../engine/lessons/read-json.ts';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { asHeld, decodeText } from '../../../engine/project/text/decode-text.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';
import { fetchFile } from '../../storage/fetch-file.ts';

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

export async function fetchKit(name: string): Promise<LessonKit> {
  const names = await fetchNames();
  if (!names.includes(name)) throw new Error(`There is no lesson named ${describe(name)}.${suggest(name, names)}`);
  const fetchPart = async (path: string) => [path, asHeld(path, await fetchFile(`lessons/${name}/${path}`))] as const;
  const [{ source, lesson }, project] = await Promise.all([fetchLesson(name), fetchPart(PROJECT_FILE)]);
  const paths = new Set([...(parseProject(project[1] as string).scripts ?? []), ...(lesson.files ?? [])]);
  return kitOf(name, source, lesson, new Map([project, ...(await Promise.all([...paths].map(fetchPart)))]));
}
