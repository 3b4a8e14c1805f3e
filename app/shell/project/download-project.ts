import type { ProjectFiles } from '../../../engine/project/document.ts';
import { useProject } from '../../state/project/project.ts';
import { filesOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { zipProject } from '../../storage/write-zip.ts';
import { download } from '../../player/download.ts';

/** This is the way out when saving fails, so it must need nothing more from the server. */
export function downloadProject(): void {
  commitDrafts();
  const { snapshot } = useProject.getState();
  downloadFiles(snapshot.document.name || 'Untitled', filesOf(snapshot));
}

export function downloadFiles(name: string, files: ProjectFiles): void {
  download(`${name}.zip`, zipProject(files), 'application/zip');
}
