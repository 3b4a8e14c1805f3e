import { strFromU8, type UnzipFileInfo } from 'fflate';
import { isRecord } from '../../engine/core/json.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { throwFault } from '../../engine/project/fault.ts';
import { formatSize, LIMITS } from '../../engine/project/limits.ts';
import { zipProject } from './write-zip.ts';
import { unzip } from './zip.ts';

/** A project leaves out names that start with a dot, so the unpacked zip is a project as it stands. */
const ABOUT = '.recording/about.json';
const HISTORY = '.recording/history.json';
const VERSION = 1;

/** What a recording's zip holds beside its project. */
export interface Recorded {
  readonly scene: string;
  /** As the world exports it. */
  readonly history: string;
}

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.projectSize) return;
  throwFault(
    `This history takes ${formatSize(bytes)}, and a recording holds at most ${formatSize(LIMITS.projectSize)}.`,
  );
}

export function zipRecording(files: ProjectFiles, { scene, history }: Recorded): Blob {
  checkSize(history.length);
  const about = JSON.stringify({ orreryRecordingZip: VERSION, scene });
  return zipProject(new Map([...files, [ABOUT, about], [HISTORY, history]]));
}

/** Undefined for the zip of a plain project. Throws a ProjectError. */
export function unzipRecording(bytes: Uint8Array): Recorded | undefined {
  const { [ABOUT]: about, [HISTORY]: history } = unzip(bytes, ({ name, size, originalSize }: UnzipFileInfo) => {
    const wanted = name === ABOUT || name === HISTORY;
    if (wanted) checkSize(Math.max(size, originalSize));
    return wanted;
  });
  if (!about && !history) return undefined;
  if (!about || !history) throwFault(`This recording is damaged: it lacks ${about ? HISTORY : ABOUT}.`);
  return { scene: sceneIn(strFromU8(about)), history: strFromU8(history) };
}

function sceneIn(text: string): string {
  let about: unknown;
  try {
    about = JSON.parse(text);
  } catch {
    throwFault(`This recording is damaged: ${ABOUT} is not whole JSON.`);
  }
  const { orreryRecordingZip: version, scene } = isRecord(about) ? about : { orreryRecordingZip: null, scene: null };
  if (typeof version === 'number' && version > VERSION)
    throwFault(`This recording has format ${version}, and this Orrery reads up to ${VERSION}. Update Orrery.`);
  if (version !== VERSION || typeof scene !== 'string')
    throwFault(`This recording is damaged: ${ABOUT} lacks its version or its scene.`);
  return scene;
}
