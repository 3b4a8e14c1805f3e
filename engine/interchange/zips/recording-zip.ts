import { strFromU8, type UnzipFileInfo } from 'fflate';
import { isRecord } from '../../core/json.ts';
import { throwFault } from '../../project/fault.ts';
import { formatSize, LIMITS } from '../../project/limits.ts';
import { RECORDING_FILES, RECORDING_ZIP_VERSION } from './recording-files.ts';
import { unzip } from './project-zip.ts';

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

export function checkHistorySize(bytes: number): void {
  if (bytes <= LIMITS.projectSize) return;
  throwFault(
    `This history takes ${formatSize(bytes)}, and a recording holds at most ${formatSize(LIMITS.projectSize)}.`,
  );
}

/** Undefined for the zip of a plain project. Throws a ProjectError. */
export function unzipRecording(bytes: Uint8Array): Recorded | Played | undefined {
  const {
    [ABOUT]: about,
    [HISTORY]: history,
    [PLAY]: play,
  } = unzip(bytes, ({ name, size, originalSize }: UnzipFileInfo) => {
    const wanted = name === ABOUT || name === HISTORY || name === PLAY;
    if (wanted) checkHistorySize(Math.max(size, originalSize));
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
