import type { WorldPoint } from '../../../engine/frame/frame.ts';
import type { Imported } from '../../../engine/interchange/importing.ts';
import { baseName, type ImportOptions, isImage, looseSources } from '../../../engine/interchange/sources.ts';
import { setAt } from '../../../engine/project/edits/paths.ts';
import { sameContent } from '../../../engine/project/file-content.ts';
import { forgetFraming } from '../../panels/viewport/camera-store.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { tryImport, withImported } from '../../state/library/imported.ts';
import { editProject, type Refusal, withView } from '../../state/project/project.ts';
import type { Snapshot } from '../../state/project/snapshot.ts';
import { showPanel } from '../../state/ui/navigation.ts';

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

/** The id of the one entity that an import makes, if that is a new model's. */
function newModelOf({ report }: Imported): string | undefined {
  const { entities, models } = report;
  return entities.made.length === 1 && models.made.length === 1 ? entities.made[0] : undefined;
}

function standing(snapshot: Snapshot, id: string, at: WorldPoint): Snapshot {
  return withView(snapshot, (view) => {
    const index = view.entities!.findIndex((entity) => entity.id === id);
    return setAt(view, ['entities', index, 'traits', 'Transform3D'], { ...at });
  });
}

/** Makes a preview of the present project real, as one undo step, and shows what it brought. A new model stands `at` a place. */
export function applyImport(imported: Imported, title: string, at?: WorldPoint): Refusal {
  const { report } = imported;
  const changed = (kind: 'entities' | 'configs') => report[kind].made.length + report[kind].updated.length > 0;
  const model = newModelOf(imported);
  const isPlaced = model !== undefined && at !== undefined;
  // The viewport then frames the project afresh, now or when it is next shown.
  if (report.entities.made.length > 0) forgetFraming();
  const refusal = editProject(`Import ${title}`, (snapshot) => {
    const next = withImported(snapshot, imported);
    return isPlaced ? standing(next, model, at) : next;
  });
  if (refusal) return refusal;
  if (isPlaced) selectEntities([model]);
  if (changed('entities')) {
    showPanel('entities');
    showPanel('viewport');
  } else if (changed('configs')) showPanel('configs');
  return undefined;
}
