import type { Imported } from '../../../engine/interchange/importing.ts';
import { importFiles } from '../../../engine/interchange/import-files.ts';
import { baseName, type ImportOptions, isImage, looseSources } from '../../../engine/interchange/sources.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { useCamera } from '../../panels/viewport/camera-store.ts';
import { showPanel } from '../../state/ui/navigation.ts';
import { faultsOf } from '../../state/ui/notices.ts';
import { editProject, type Refusal } from '../../state/project/project.ts';
import { type Snapshot, withDocument } from '../../state/project/snapshot.ts';

export type Files = ReadonlyMap<string, Uint8Array>;

/** What the import would do, or why it cannot be done. */
export function preview(
  snapshot: Snapshot,
  files: Files,
  options: ImportOptions,
): Imported | { faults: readonly Fault[] } {
  try {
    const assetAt = (path: string) => snapshot.files.get(path);
    const projectPaths = [...snapshot.files.keys()];
    return importFiles(snapshot.document, looseSources(files), { ...options, assetAt, projectPaths });
  } catch (error) {
    return { faults: faultsOf(error) };
  }
}

/** Such as `level.tmx and 3 more`. A map or a table is named before the files that go with it. */
export function titleOf(files: Files): string {
  const paths = [...files.keys()];
  const main =
    paths.find((path) => !isImage(path) && !/\.(tsx|tsj|tx|tj|ldtkl|tiled-project)$/i.test(path)) ?? paths[0]!;
  return baseName(main) + (files.size > 1 ? ` and ${files.size - 1} more` : '');
}

/** Makes a preview of the present project real, as one undo step, and shows what it brought. */
export function applyImport({ document, assets, records, report }: Imported, title: string): Refusal {
  const changed = (kind: 'entities' | 'configs') => report[kind].made.length + report[kind].updated.length > 0;
  // The viewport then frames the project afresh, now or when it is next shown.
  if (report.entities.made.length > 0) useCamera.setState({ framed: undefined });
  const refusal = editProject(`Import ${title}`, (snapshot) => ({
    ...withDocument(snapshot, document),
    files: assets.size + records.size > 0 ? new Map([...snapshot.files, ...assets, ...records]) : snapshot.files,
  }));
  if (refusal) return refusal;
  if (changed('entities')) {
    showPanel('entities');
    showPanel('viewport');
  } else if (changed('configs')) showPanel('configs');
  return undefined;
}
