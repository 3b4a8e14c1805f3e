import { sameContent } from '../../../engine/interchange/assets/asset-changes.ts';
import type { Imported } from '../../../engine/interchange/importing.ts';
import { baseName, type ImportOptions, isImage, looseSources } from '../../../engine/interchange/sources.ts';
import { useCamera } from '../../panels/viewport/camera-store.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { tryImport, withImported } from '../../state/library/imported.ts';
import { editProject, type Refusal } from '../../state/project/project.ts';
import type { Snapshot } from '../../state/project/snapshot.ts';

export type Files = ReadonlyMap<string, Uint8Array>;

/** What the import would do, or why it cannot be done. */
export function preview(snapshot: Snapshot, files: Files, options: ImportOptions) {
  const inProject = (path: string) =>
    [...snapshot.files].find(([held, content]) => {
      const bytes = baseName(held) === baseName(path) && sources.read(path);
      return bytes && sameContent(content, bytes);
    })?.[0];
  const sources = { ...looseSources(files), inProject };
  return tryImport(snapshot, sources, options);
}

/** Such as `level.tmx and 3 more`. A map or a table is named before the files that go with it. */
export function titleOf(files: Files): string {
  const paths = [...files.keys()];
  const main =
    paths.find((path) => !isImage(path) && !/\.(tsx|tsj|tx|tj|ldtkl|ase|aseprite|tiled-project|bin)$/i.test(path)) ??
    paths[0]!;
  return baseName(main) + (files.size > 1 ? ` and ${files.size - 1} more` : '');
}

/** Makes a preview of the present project real, as one undo step, and shows what it brought. */
export function applyImport(imported: Imported, title: string): Refusal {
  const { report } = imported;
  const changed = (kind: 'entities' | 'configs') => report[kind].made.length + report[kind].updated.length > 0;
  // The viewport then frames the project afresh, now or when it is next shown.
  if (report.entities.made.length > 0) useCamera.setState({ framed: undefined, spaceFramed: undefined });
  const refusal = editProject(`Import ${title}`, (snapshot) => withImported(snapshot, imported));
  if (refusal) return refusal;
  if (changed('entities')) {
    showPanel('entities');
    showPanel('viewport');
  } else if (changed('configs')) showPanel('configs');
  return undefined;
}
