import { strToU8, zipSync } from 'fflate';
import type { ProjectFiles } from '../../engine/project/document.ts';

/** The key with which a player saves a recording. */
export const SAVE_KEY = 'F8';

/** A project leaves out names that start with a dot, so an unpacked recording is a project as it stands. */
export const RECORDING_FILES = {
  about: '.recording/about.json',
  history: '.recording/history.json',
  play: '.recording/play.json',
};
/** Version 1 holds a history, and version 2 a play. */
export const RECORDING_ZIP_VERSION = 2;

/** The project as it was played, with the play. Text is compressed, and images already are. */
export function zipPlay(files: ProjectFiles, scene: string, play: string): Uint8Array<ArrayBuffer> {
  const about = JSON.stringify({ orreryRecordingZip: RECORDING_ZIP_VERSION, scene });
  const all = [...files, [RECORDING_FILES.about, about], [RECORDING_FILES.play, play]] as const;
  const entries = all.map(([path, content]) => [
    path,
    typeof content === 'string' ? strToU8(content) : [content, { level: 0 }],
  ]);
  return zipSync(Object.fromEntries(entries)) as Uint8Array<ArrayBuffer>;
}
