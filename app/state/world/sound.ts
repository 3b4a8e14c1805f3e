import { isSound } from '../../../engine/core/sound-fields.ts';
import { holderOf, writtenTraits } from '../../../engine/project/built-ins.ts';
import { cached } from '../../../engine/project/cached.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { SCRIPT_PATH } from '../../../engine/project/names.ts';
import type { Connection } from '../../connection/connection.ts';
import { useProject } from '../project/project.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';

const filesMaySound = cached((files: ProjectFiles) =>
  [...files].some(
    ([path, content]) =>
      isSound(path) || (SCRIPT_PATH.test(path) && typeof content === 'string' && /\bPlaySound\b/.test(content)),
  ),
);

/** Whether a project may make any sound. */
export const maySound = ({ document, files }: Snapshot) =>
  filesMaySound(files) || (writtenTraits(document).has('Sound') && !holderOf('Sound', document));

/** Plays the sounds of the project's world, whenever it may have any. Returns a function that ends this. */
export function attachSound(connection: Connection): () => void {
  let listening: Promise<(() => void) | undefined> | undefined;
  function end() {
    void listening?.then((stop) => stop?.());
    listening = undefined;
  }
  function follow() {
    if (!maySound(useProject.getState().snapshot)) return end();
    listening ??= import('./listen.ts')
      .then(({ listenTo }) => listenTo(connection))
      .catch((error: unknown) => {
        notifyFaults(faultsOf(error));
        return undefined;
      });
  }
  const stopFollowing = useProject.subscribe(follow);
  follow();
  return () => {
    stopFollowing();
    end();
  };
}
