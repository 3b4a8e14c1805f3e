import { strFromU8, type UnzipFileInfo } from 'fflate';
import { isRecord } from '../../engine/core/json.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { throwFault } from '../../engine/project/fault.ts';
import { formatSize, LIMITS } from '../../engine/project/limits.ts';
import { RECORDING_FILES, RECORDING_ZIP_VERSION } from '../player/play-zip.ts';
import { zipProject } from './write-zip.ts';
import { unzip } from './zip.ts';

const { about: ABOUT, history: HISTORY, play: PLAY } = RECORDING_FILES;

/** What a recording's zip holds beside its project. */
export interface Recorded {
  readonly scene: string;
  /** As the world exports it. */
  readonly history: string;
}

/** The same for one that an exported page saved. */
export interface Played {
  readonly scene: string;
  readonly play: string;
}

function checkSize(bytes: number): void {
  if (bytes <= LIMITS.projectSize) return;
  throwFault(
    `This history takes ${formatSize(bytes)}, and a recording holds at most ${formatSize(LIMITS.projectSize)}.`,
  );
}

export function zipRecording(files: ProjectFiles, { scene, history }: Recorded): Blob {
  checkSize(history.length);
  const about = JSON.stringify({ orreryRecordingZip: 1, scene });
  return zipProject(new Map([...files, [ABOUT, about], [HISTORY, history]]));
}

/** Undefined for the zip of a plain project. Throws a ProjectError. */
export function unzipRecording(bytes: Uint8Array): Recorded | Played | undefined {
  const {
    [ABOUT]: about,
    [HISTORY]: history,
    [PLAY]: play,
  } = unzip(bytes, ({ name, size, originalSize }: UnzipFileInfo) => {
    const wanted = name === ABOUT || name === HISTORY || name === PLAY;
    if (wanted) checkSize(Math.max(size, originalSize));
    return wanted;
  });
  if (!about && !history && !play) return undefined;
  if (about && play) return { scene: sceneIn(strFromU8(about)), play: strFromU8(play) };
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
  if (typeof version === 'number' && version > RECORDING_ZIP_VERSION)
    throwFault(
      `This recording has format ${version}, and this Orrery reads up to ${RECORDING_ZIP_VERSION}. Update Orrery.`,
    );
  if ((version !== 1 && version !== 2) || typeof scene !== 'string')
    throwFault(`This recording is damaged: ${ABOUT} lacks its version or its scene.`);
  return scene;
}
