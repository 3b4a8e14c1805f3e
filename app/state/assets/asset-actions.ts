import { counted } from '../../../engine/core/counted.ts';
import { formatPath, type Path, UsageError } from '../../../engine/core/errors.ts';
import { isTileMap, TILE_MAP_ENDING } from '../../../engine/core/tiles/tile-map.ts';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { ownerLabel } from '../../../engine/project/edits/owners.ts';
import { rewriteStrings } from '../../../engine/project/edits/strings.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { pathProblem } from '../../../engine/project/names.ts';
import { type AssetFile, readAsset, withAsset } from '../project/assets.ts';
import { editProject, type Refusal } from '../project/project.ts';
import { refactor } from '../project/refactors/refactor.ts';
import { renameEverywhere } from '../project/refactors/rename.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { notifyUndoable } from '../project/undo-notice.ts';
import { faultsOf, notifyFaults } from '../ui/notices.ts';
import { ASSET_FOLDER, assetsOf, type AssetUse, isDrawnField } from './asset-list.ts';
import { fingerprintOfMap, pathsInFile, withStrings } from './file-paths.ts';

/** Such as `.png`. */
export const endingOf = (path: string) => (isTileMap(path) ? TILE_MAP_ENDING : (/\.[^./]+$/.exec(path)?.[0] ?? ''));

/** Adds the images and sounds that can be read, in one undo step, and gives their paths. */
export async function addAssets(files: readonly File[]): Promise<string[]> {
  const read = files.map((file) => readAsset(file).catch((error: unknown) => notifyFaults(faultsOf(error))));
  const assets = (await Promise.all(read)).filter((asset): asset is AssetFile => asset !== undefined);
  const paths: string[] = [];
  const refusal = editProject(
    `Add ${assets.length === 1 ? assets[0]!.name : counted(assets.length, 'asset')}`,
    (start) =>
      assets.reduce((snapshot, asset) => {
        const added = withAsset(snapshot, asset);
        paths.push(added.path);
        return added.snapshot;
      }, start),
  );
  notifyFaults(refusal);
  return refusal ? [] : paths;
}

/** Case is ignored, because many disks ignore it. */
function checkNewPath({ files }: Snapshot, from: string, to: string): void {
  const problem = pathProblem(to);
  if (problem) throw new UsageError(problem);
  if (endingOf(to).toLowerCase() !== endingOf(from).toLowerCase())
    throw new UsageError(
      `The name must ${endingOf(from) ? `end in ${endingOf(from)}` : 'have no ending'}, as it does now.`,
    );
  if (from.startsWith(ASSET_FOLDER) && !to.startsWith(ASSET_FOLDER))
    throw new UsageError(`${from} must stay under ${ASSET_FOLDER}.`);
  const wanted = to.toLowerCase();
  if (wanted === from.toLowerCase())
    throw new UsageError('Many disks take that for the same name. Give it another one first.');
  for (const path of [PROJECT_FILE, ...files.keys()]) {
    const other = path.toLowerCase();
    if (other === wanted || wanted.startsWith(`${other}/`))
      throw new UsageError(`There is already a file named ${path}.`);
    if (other.startsWith(`${wanted}/`)) throw new UsageError(`There is already a folder named ${to}.`);
  }
}

/** Everywhere but in scripts. */
function moveAsset(snapshot: Snapshot, from: string, to: string): Snapshot {
  const content = snapshot.files.get(from);
  if (content === undefined) return snapshot;
  checkNewPath(snapshot, from, to);
  const files = new Map(snapshot.files).set(to, content);
  files.delete(from);

  // A record follows the tile maps too, or the next import would take them for the user's own changes.
  const replacements = new Map([[from, to]]);
  for (const kind of ['tile map', 'import']) {
    for (const [file, before] of files) {
      const { holder, paths } = pathsInFile(file, before);
      if (holder !== kind || !paths.has(from)) continue;
      const after = withStrings(before, replacements);
      files.set(file, after);
      if (kind === 'tile map') replacements.set(fingerprintOfMap(before), fingerprintOfMap(after));
    }
  }
  // A running world may hold the path where the document does not, and hears only of edits that make a new document.
  const document = { ...rewriteStrings(snapshot.document, (text) => (text === from ? to : text)) };
  return { ...snapshot, document, files };
}

/** The uses of these assets that `stays` picks, in words. */
function leftBehind(snapshot: Snapshot, paths: ReadonlySet<string>, stays: (use: AssetUse) => boolean): Fault[] {
  return assetsOf(snapshot)
    .filter(({ path }) => paths.has(path))
    .flatMap(({ path, uses }) =>
      uses.filter(stays).flatMap((use) => {
        if (use.kind === 'value')
          return { message: `${formatPath(use.path)} of ${ownerLabel(use.holder)} still names ${path}.` };
        if (use.kind === 'script' || paths.has(use.file)) return [];
        const remedy = use.kind === 'source' ? ' Change it in the tool that made that file.' : '';
        return { message: `${use.file} still names ${path}.${remedy}` };
      }),
    );
}

/** Values, tile maps, the records of imports, scripts and a running world all follow. */
export function renameAsset(from: string, to: string, done?: () => void): Refusal {
  return renameEverywhere({
    label: `Rename ${from}`,
    rename: { of: 'asset', from, to },
    change: (snapshot) => moveAsset(snapshot, from, to),
    breaks: (snapshot) => leftBehind(snapshot, new Set([from]), ({ kind }) => kind === 'source'),
    done,
  });
}

/** Takes them out of the project, and out of the built-in traits that draw them. */
export function deleteAssets(paths: readonly string[]): Promise<boolean> {
  const gone = new Set(paths);
  const what = paths.length === 1 ? paths[0]! : counted(paths.length, 'asset');
  return refactor({
    label: `Remove ${what}`,
    change(snapshot) {
      const isDropped = (text: string, field: Path) => gone.has(text) && isDrawnField(snapshot.document, field);
      const document = rewriteStrings(snapshot.document, (text, field) => (isDropped(text, field) ? undefined : text));
      return { ...snapshot, document, files: new Map([...snapshot.files].filter(([path]) => !gone.has(path))) };
    },
    breaks: (snapshot) =>
      leftBehind(snapshot, gone, (use) =>
        use.kind === 'value' ? !isDrawnField(snapshot.document, use.path) : use.kind !== 'import',
      ),
    done: () => notifyUndoable(`Removed ${what}.`),
  });
}
