import { RECORDING_FILES } from '../../engine/interchange/zips/recording-files.ts';
import { checkHistorySize, type Recorded } from '../../engine/interchange/zips/recording-zip.ts';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { zipProject } from './write-zip.ts';

export function zipRecording(files: ProjectFiles, { scene, history }: Recorded): Blob {
  checkHistorySize(history.length);
  const about = JSON.stringify({ orreryRecordingZip: 1, scene });
  return zipProject(new Map([...files, [RECORDING_FILES.about, about], [RECORDING_FILES.history, history]]));
}
