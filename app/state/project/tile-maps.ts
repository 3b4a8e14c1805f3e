import { describe, UsageError } from '../../../engine/core/errors.ts';
import { LayerCells } from '../../../engine/core/tiles/layer-cells.ts';
import { readTileMap } from '../../../engine/core/tiles/read-tile-map.ts';
import { TILE_MAP_ENDING, type TileMap } from '../../../engine/core/tiles/tile-map.ts';
import { editMap, withCells } from '../../../engine/project/edits/paint.ts';
import { requireOwner, setTraitValues } from '../../../engine/project/edits/recipes.ts';
import { currentDocument, editProject, type Refusal, withView } from './project.ts';
import { fileText, type Snapshot, withFile } from './snapshot.ts';
import type { EditOptions } from './history.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { eachString } from '../../../engine/project/edits/strings.ts';
import { fileKindOf } from '../../../engine/project/file-fields.ts';
import { notify } from '../ui/notices.ts';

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

/** The instances of a config count as one. */
function isNamedTwice(document: ProjectDocument, asset: string): boolean {
  let uses = 0;
  eachString(document, ({ text, path }) => {
    if (text === asset && fileKindOf(document, path) === 'tile map') uses++;
  });
  return uses > 1;
}

/** `stem` is a path without its ending. Some disks take no notice of case. */
export function freeMapStem({ files }: Snapshot, stem: string): string {
  const taken = new Set([...files.keys()].map((path) => path.toLowerCase()));
  return freeName(stem, (name) => taken.has(`${name}${TILE_MAP_ENDING}`.toLowerCase()));
}

/**
 * Paints an authored layer. The cells go into its map, or into a copy if another layer has that map too. Where the next
 * import would replace the map, they go into the entity's `changes`, which an import keeps as it keeps any tuned value.
 */
export function paintAuthored(label: string, id: string, cells: string): Refusal {
  const owner = { kind: 'entity', name: id } as const;
  const withLayer = (snapshot: Snapshot, values: Record<string, string>) =>
    withView(snapshot, (document) => setTraitValues(document, owner, 'TileLayer', values));
  let copy: string | undefined;
  const refusal = editProject(label, (snapshot) => {
    const layer = requireOwner(currentDocument(), owner).traits.get('TileLayer');
    const asset = String(layer?.asset ?? '');
    const changes = layer?.changes ?? '';
    const text = textOf(snapshot, asset);
    const map = readTileMap(text);
    if (map.source !== undefined || changes !== '') {
      const painted = new LayerCells(map, `${changes};${cells}`).changes;
      return painted === changes ? snapshot : withLayer(snapshot, { changes: painted });
    }
    const painted = editMap(text, () => withCells(map, cells));
    if (painted === text || !isNamedTwice(snapshot.document, asset)) return withFile(snapshot, asset, painted);
    copy = freeMapStem(snapshot, asset.slice(0, -TILE_MAP_ENDING.length)) + TILE_MAP_ENDING;
    return withLayer(withFile(snapshot, copy, painted), { asset: copy });
  });
  if (copy && !refusal) {
    notify({ kind: 'info', text: `${id} shared its tile map with another layer. It now has its own, ${copy}.` });
  }
  return refusal;
}
