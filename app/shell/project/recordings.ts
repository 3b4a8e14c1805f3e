import { shallow } from 'zustand/shallow';
import type { Recorded } from '../../../engine/interchange/zips/recording-zip.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { download } from '../../player/download.ts';
import { openFiles, renameProject } from '../../state/library/library.ts';
import { currentScene, useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { filesOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { faultsOf, notify, notifyFaults } from '../../state/ui/notices.ts';
import { leaveGame } from '../../state/world/game.ts';
import { loadRequest } from '../../state/world/loader.ts';
import { connection, loaded, stop, useWorld } from '../../state/world/world.ts';
import { zipRecording } from '../../storage/recording-zip.ts';
import { downloadTape } from '../../widgets/history/download-tape.ts';

export async function downloadRecording(): Promise<void> {
  commitDrafts();
  if (useWorld.getState().game) return downloadTape();
  try {
    await loaded();
    const history = await connection().call('exportRecording', null);
    const { snapshot } = useProject.getState();
    const zip = zipRecording(filesOf(snapshot), { scene: currentScene(), history });
    download(`${snapshot.document.name || 'Untitled'}.recording.zip`, zip, 'application/zip');
  } catch (error) {
    notifyFaults(faultsOf(error));
  }
}

/** Opens a recording's files as a new project. Returns whether it did. */
export async function openRecorded(files: ProjectFiles, name: string): Promise<boolean> {
  if (!(await openFiles(files, name))) return false;
  renameProject(`${(useProject.getState().snapshot.document.name ?? name).replace(/ \(recording\)$/, '')} (recording)`);
  return true;
}

/** Opens the files as a new project, paused where the history was exported. A damaged history throws before anything changes. */
export async function openRecording(files: ProjectFiles, { scene, history: text }: Recorded, name: string) {
  leaveGame();
  const world = connection();
  if (useWorld.getState().health.state === 'failed') await stop();
  const ranLast = await world.call('readRecording', { text });
  if (!(await openRecorded(files, name))) return;
  openScene(scene);
  await loaded();

  // The world resumes under the sources that ran last, and then gets the project's as it would any edit.
  const latest = () => loadRequest({ snapshot: useProject.getState().snapshot, scene: currentScene() });
  try {
    await world.call('load', ranLast);
    await world.call('openRecording', { text });
  } finally {
    await world.call('load', latest());
  }
  showPanel('timeline');
  if (shallow(ranLast.scripts, latest().scripts)) return;
  const warning =
    'The scripts were edited after they last ran. Play and Step use the new ones, and drop the later ticks.';
  notify({ kind: 'info', text: warning });
}
