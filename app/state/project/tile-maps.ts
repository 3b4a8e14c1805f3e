import { describe, UsageError } from '../../../engine/core/errors.ts';
import { LayerCells } from '../../../engine/core/tiles/layer-cells.ts';
import { readTileMap } from '../../../engine/core/tiles/read-tile-map.ts';
import type { TileMap } from '../../../engine/core/tiles/tile-map.ts';
import { editMap, withCells } from '../../../engine/project/edits/paint.ts';
import { requireOwner, setTraitValues } from '../../../engine/project/edits/recipes.ts';
import { currentDocument, editProject, type Refusal, withView } from './project.ts';
import { fileText, type Snapshot, withFile } from './snapshot.ts';
import type { EditOptions } from './history.ts';

function textOf(snapshot: Snapshot, path: string): string {
  const text = fileText(snapshot, path);
  if (text === undefined) throw new UsageError(`The project has no tile map ${describe(path)}.`);
  return text;
}

export function editTileMap(
  label: string,
  path: string,
  change: (map: TileMap) => TileMap,
  options?: EditOptions,
): Refusal {
  return editProject(label, (snapshot) => withFile(snapshot, path, editMap(textOf(snapshot, path), change)), options);
}

/**
 * Paints an authored layer. The cells go into its map, unless the next import would replace that. They then go into the
 * entity's `changes`, which an import keeps as it keeps any tuned value.
 */
export function paintAuthored(label: string, id: string, cells: string): Refusal {
  return editProject(label, (snapshot) => {
    const owner = { kind: 'entity', name: id } as const;
    const { asset = '', changes = '' } = requireOwner(currentDocument(), owner).traits.get('TileLayer') ?? {};
    const text = textOf(snapshot, String(asset));
    const map = readTileMap(text);
    if (map.source === undefined && changes === '') {
      return withFile(
        snapshot,
        String(asset),
        editMap(text, () => withCells(map, cells)),
      );
    }
    const painted = new LayerCells(map, `${changes};${cells}`).changes;
    if (painted === changes) return snapshot;
    return withView(snapshot, (document) => setTraitValues(document, owner, 'TileLayer', { changes: painted }));
  });
}
