import { strToU8, zipSync } from 'fflate';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { RECORDING_FILES, RECORDING_ZIP_VERSION } from '../../engine/interchange/zips/recording-files.ts';

/** The key with which a player saves a recording. */
export const SAVE_KEY = 'F8';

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
