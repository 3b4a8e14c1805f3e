// Opens a recording that an exported page saved, by running its input again.
import { readPlay } from '../../../engine/debug/history/play.ts';
import type { Played } from '../../../engine/interchange/zips/recording-zip.ts';
import type { ProjectFiles } from '../../../engine/project/document.ts';
import { sameContent } from '../../../engine/project/file-content.ts';
import { replayInput } from '../../state/debugger/replay-input.ts';
import { testFromPlay } from '../../state/experiments/make-tests.ts';
import { useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { filesOf, snapshotOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { notify } from '../../state/ui/notices.ts';
import { leaveGame } from '../../state/world/game.ts';
import { stop } from '../../state/world/world.ts';
import { openRecorded } from './recordings.ts';

const MOST_NAMED = 3;

/** It opens in the project on show if that is the one that was played. A damaged one throws before anything changes. */
export async function openPlay(files: ProjectFiles, { scene, play: text }: Played, fileName: string): Promise<void> {
  const play = readPlay(text);
  const { name } = snapshotOf(files).document;
  leaveGame();
  commitDrafts();
  const { snapshot } = useProject.getState();
  const now = filesOf(snapshot);
  const changed = [...files].flatMap(([path, content]) => (sameContent(now.get(path), content) ? [] : path));
  if (changed.length > 0 && !(await openRecorded(files, fileName))) return;
  if (changed.length > 0 && (snapshot.document.name === name || changed.length < files.size - 1)) {
    const named = changed.slice(0, MOST_NAMED).join(', ') + (changed.length > MOST_NAMED ? ' and more' : '');
    const text = `The project has changed since this was played, in ${named}. This is a copy of the version that was played.`;
    notify({ kind: 'info', text, lasting: true });
  }
  openScene(scene);
  await stop();
  const hash = await replayInput(play.ticks, play.changes);
  if (hash === undefined) return;
  const action = { label: 'Keep as a test', run: () => testFromPlay(fileName, scene, text) };
  if (hash === play.hash) notify({ kind: 'info', text: SAME, action });
  else notify({ kind: 'error', text: DIFFERS, lasting: true });
}

const SAME = 'This is the world as the player left it. Rewind to see how it came about.';
const DIFFERS =
  'The replay did not end as the play did. A script may use the date, a timer or something else from outside the world.';
