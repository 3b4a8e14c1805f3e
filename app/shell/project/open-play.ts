// Opens a recording that an exported page saved, by running its input again.
import { counted } from '../../../engine/core/counted.ts';
import { type Play, readPlay } from '../../../engine/host/play.ts';
import { sameContent } from '../../../engine/interchange/assets/asset-changes.ts';
import { type ProjectFiles } from '../../../engine/project/document.ts';
import { useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { filesOf, snapshotOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { dismissNotice, notify } from '../../state/ui/notices.ts';
import { leaveGame } from '../../state/world/game.ts';
import { ask, stop } from '../../state/world/world.ts';
import type { Played } from '../../../engine/interchange/zips/recording-zip.ts';
import { openRecorded } from './recordings.ts';

/** The most ticks whose input goes to the world in one call. */
const STRETCH = 2000;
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
  showPanel('timeline');
  const progress = notify({
    kind: 'info',
    text: `Replaying ${counted(play.ticks, 'tick')}. Stop ends this.`,
    lasting: true,
  });
  await replay(play).finally(() => dismissNotice(progress));
}

async function replay({ ticks, hash, changes }: Play): Promise<void> {
  for (let from = 0; ;) {
    const next = changes.filter(({ after }) => after >= from && after < from + STRETCH);
    const reached = await ask('replayInput', { from, to: ticks, most: STRETCH, changes: next });
    if (!reached) return;
    from = reached.tick;
    if (reached.hash === undefined) continue;
    if (reached.hash === hash)
      notify({ kind: 'info', text: 'This is the world as the player left it. Rewind to see how it came about.' });
    else notify({ kind: 'error', text: DIFFERS, lasting: true });
    return;
  }
}

const DIFFERS =
  'The replay did not end as the play did. A script may use the date, a timer or something else from outside the world.';
