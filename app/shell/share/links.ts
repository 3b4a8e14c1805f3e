import type { ProjectFiles } from '../../../engine/project/document.ts';
import { TOKEN_PARAMETER } from '../../../engine/project/folder-api.ts';
import { isLibraryTypes } from '../../../engine/project/scripts/library-path.ts';
import { MOST_SELECTED, select, useSelection } from '../../state/entities/selection.ts';
import { openFiles, openFirstProject, refuseProject, useLibrary } from '../../state/library/library.ts';
import { currentScene, useProject } from '../../state/project/project.ts';
import { openScene } from '../../state/project/scenes.ts';
import { filesOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { notify } from '../../state/ui/notices.ts';
import type { PanelId } from '../../state/ui/panels.ts';
import { isRunning } from '../../state/world/world.ts';
import { fetchExample } from '../../storage/example.ts';
import { addressOf, packLink, type Shared, unpackLink } from '../../storage/link.ts';
import { EXHIBITS, introduce } from '../gallery/exhibits.ts';
import { EMBED_PARAMETER, linkInAddress, PLAY_PARAMETER } from './address.ts';
import { HAND_IN_FILE, LESSON_FILE } from '../../../engine/lessons/format.ts';
import { showPanel } from '../../state/ui/navigation.ts';

/** During a lesson, the lesson goes along. */
async function sharedFiles(): Promise<ProjectFiles> {
  const files = filesOf(useProject.getState().snapshot);
  if (useLibrary.getState().current?.kind !== 'lesson') return files;
  return (await import('../../state/lessons/lesson.ts')).withOpenLesson(files);
}

/** The open project as a link holds it, or undefined if it is too large for one. */
export async function packProject(): Promise<string | undefined> {
  commitDrafts();
  // A handle in a running world may name nothing, or something else, in the world as authored.
  const selection = useSelection
    .getState()
    .subjects.filter(({ kind, name }) => !(kind === 'entity' && name.startsWith('#') && isRunning()));
  const shared = { files: await sharedFiles(), scene: currentScene(), selection };
  const whole = await packLink(shared);
  const files = new Map([...shared.files].filter(([path]) => !isLibraryTypes(path)));
  if (whole || files.size === shared.files.size) return whole;
  const lean = await packLink({ ...shared, files });
  if (lean) notify({ kind: 'info', text: 'The link holds the libraries without their types, which do not fit.' });
  return lean;
}

export const linkTo = (packed: string, embedded?: readonly PanelId[]) =>
  addressOf(packed, embedded && `?${EMBED_PARAMETER}=${embedded.join()}`);

/** A link that opens as a game. */
export const gameLinkTo = (packed: string) => addressOf(packed, `?${PLAY_PARAMETER}`);

/** Rejects with why the address gives no project. */
export async function readAddress(): Promise<Shared> {
  const link = linkInAddress();
  if (!link) throw new Error('The address holds no project. It may have been cut off before its #.');
  return link.kind === 'example' ? { files: await fetchExample(link.value), selection: [] } : unpackLink(link.value);
}

/** Call once the project is open. */
export function showAsShared({ scene, selection }: Shared): void {
  if (scene !== undefined) openScene(scene);
  select(...selection.slice(0, MOST_SELECTED));
}

/** The part of the address by which a served folder stays within reach. */
function tokenQuery(): string {
  const token = new URLSearchParams(location.search).get(TOKEN_PARAMETER);
  return token ? `?${new URLSearchParams({ [TOKEN_PARAMETER]: token })}` : '';
}

/** Opens a copy of the project in the address, beside the user's own. Returns whether it did. */
export async function openAddress(): Promise<boolean> {
  const link = linkInAddress();
  const shared = await readAddress().catch((error: unknown) => refuseProject('The link', error));
  if (shared?.files.has(HAND_IN_FILE)) {
    history.replaceState(null, '', location.pathname + location.search);
    if (!useLibrary.getState().current) await openFirstProject();
    const { markHandIns } = await import('../../state/lessons/marking.ts');
    void markHandIns([{ source: 'a link', read: async () => shared.files }]);
    return true;
  }
  const opened = shared !== undefined && (await openFiles(shared.files, 'The linked project'));
  // A reload should open the copy, not make another. Where none could be stored, the link is all that there is.
  if (!opened) history.replaceState(null, '', location.pathname + location.search);
  else if (useLibrary.getState().current?.id) history.replaceState(null, '', location.pathname + tokenQuery());
  if (!shared || !opened) return false;
  showAsShared(shared);
  if (shared.files.has(LESSON_FILE)) showPanel('lessons');
  const exhibit = EXHIBITS.find(({ name }) => link?.kind === 'example' && link.value === name);
  if (exhibit) introduce(exhibit);
  else notify({ kind: 'info', text: 'This is your own copy of the linked project. Press Play to run it.' });
  return true;
}
