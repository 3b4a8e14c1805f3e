import { cached } from '../../../engine/project/cached.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { useProject } from '../project/project.ts';
import { changedPaths, type Snapshot } from '../project/snapshot.ts';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { isRecordingPath } from '../../../engine/experiments/recording-input.ts';
import { isTextFile } from '../../../engine/project/text/decode-text.ts';

const NOT_OF_THE_WORLD = ['name', 'experiments', 'tests'];

const differs = cached((then: Snapshot) =>
  cached((now: Snapshot) => {
    // Images and sounds change no run, and a recording counts only where it was there before.
    const matters = (path: string) => isTextFile(path) || (isRecordingPath(path) && then.files.has(path));
    if (changedPaths(then, now).some((path) => path !== PROJECT_FILE && matters(path))) return true;
    const keys = Object.keys({ ...then.document, ...now.document }) as (keyof ProjectDocument)[];
    return keys.some((key) => {
      const [was, is] = [then, now].map(({ document }) => document[key]);
      return !NOT_OF_THE_WORLD.includes(key) && was !== is && JSON.stringify(was) !== JSON.stringify(is);
    });
  }),
);

/** Whether runs that were made of `then` might come out otherwise now. */
export const hasChangedSince = (then: Snapshot) => differs(then)(useProject.getState().snapshot);
export const useChangedSince = (then: Snapshot | undefined) =>
  useProject(({ snapshot }) => then !== undefined && differs(then)(snapshot));
