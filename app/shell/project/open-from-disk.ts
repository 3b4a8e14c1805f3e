import { unzipProject } from '../../../engine/interchange/zips/project-zip.ts';
import { unzipRecording } from '../../../engine/interchange/zips/recording-zip.ts';
import { HAND_IN_FILE } from '../../../engine/lessons/format.ts';
import { PROJECT_FILE, type ProjectFiles } from '../../../engine/project/document.ts';
import { throwFault } from '../../../engine/project/fault.ts';
import { GEN_FILE, pathProblem } from '../../../engine/project/names.ts';
import { asHeld, decodeText } from '../../../engine/project/text/decode-text.ts';
import { parseProject } from '../../../engine/project/text/parse.ts';
import { openFiles, refuseProject } from '../../state/library/library.ts';
import type { Picked } from '../../widgets/base/pick-files.ts';
import { openPlay } from './open-play.ts';
import { inFolder, readPicked, zipIn } from './picked-files.ts';
import { openRecording } from './recordings.ts';
import { readZipFile } from '../../storage/zip-file.ts';

export async function openPicked(picked: Picked, onlyRecording = false): Promise<void> {
  const zip = zipIn(picked);
  const folder = picked.has(PROJECT_FILE) ? undefined : /^([^/]*)\//.exec([...picked.keys()][0] ?? '')?.[1];
  const name = folder ?? zip?.name.slice(0, -'.zip'.length) ?? 'The project';
  try {
    if (zip) return await openZip(zip, name, onlyRecording);
    if (onlyRecording)
      throwFault('A recording is a zip or an .orrery-tape file, as “Download the recording” writes it.');
    await openFiles(await (folder ? readFolder(picked) : readLooseFiles(picked)), name);
  } catch (error) {
    refuseProject(name, error);
  }
}

async function openZip(zip: File, name: string, onlyRecording: boolean): Promise<void> {
  const bytes = await readZipFile(zip);
  const recorded = unzipRecording(bytes);
  if (recorded && 'play' in recorded) return openPlay(unzipProject(bytes), recorded, name);
  if (recorded) return openRecording(unzipProject(bytes), recorded, name);
  if (onlyRecording) throwFault('This zip holds no recording. If it holds a project, use “Open a zip…”.');
  const files = unzipProject(bytes);
  if (!files.has(HAND_IN_FILE)) await openFiles(files, name);
  else await (await import('../../state/lessons/read-hand-ins.ts')).markFiles([zip]);
}

async function readFolder(picked: Picked): Promise<ProjectFiles> {
  const files = new Map([...picked].map(([path, file]) => [inFolder(path), file]));
  if (!files.has(PROJECT_FILE)) throwFault(`The folder holds no ${PROJECT_FILE}.`);
  return read(files);
}

/** Loose files come without their folders. A listed script goes where it is listed, and any other beside the first. */
async function readLooseFiles(picked: Picked): Promise<ProjectFiles> {
  const documents = [...picked.values()].filter(({ name }) => name.endsWith('.json'));
  const main = picked.get(PROJECT_FILE) ?? documents[0];
  if (!main) throwFault(`Choose an ${PROJECT_FILE}, together with its scripts.`);
  const text = decodeText((await readPicked(new Map([[PROJECT_FILE, main]]))).get(PROJECT_FILE)!);
  const listed = parseProject(text).scripts ?? [];
  const folder = listed[0]?.replace(/[^/]*$/, '') ?? 'scripts/';
  const pathOf = (path: string) =>
    path.includes('/') || path === GEN_FILE
      ? path
      : (listed.find((one) => one.split('/').at(-1) === path) ?? folder + path);
  const others = [...picked].flatMap(([path, file]) =>
    documents.includes(file) ? [] : [[pathOf(path), file] as const],
  );
  return new Map([[PROJECT_FILE, text], ...(await read(new Map(others)))]);
}

async function read(picked: Picked): Promise<ProjectFiles> {
  const files = await readPicked(new Map([...picked].filter(([path]) => path !== GEN_FILE && !pathProblem(path))));
  return new Map([...files].map(([path, bytes]) => [path, asHeld(path, bytes)]));
}
