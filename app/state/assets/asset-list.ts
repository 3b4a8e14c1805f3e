import type { Path } from '../../../engine/core/errors.ts';
import { isTileMap } from '../../../engine/core/tiles/tile-map.ts';
import { fileKindOf } from '../../../engine/project/file-fields.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { eachString, type WrittenString } from '../../../engine/project/edits/strings.ts';
import { SCRIPT_PATH } from '../../../engine/project/names.ts';
import { mayName } from '../../../engine/project/scripts/names/literals.ts';
import type { ScriptString } from '../../../engine/project/scripts/names/script-strings.ts';
import { imageTypeOf } from '../../render/images.ts';
import type { Snapshot } from '../project/snapshot.ts';
import { type ReferrerKind, pathsInFile } from './file-paths.ts';
import { isModel } from '../../../engine/interchange/model-path.ts';
import { isSound } from '../../../engine/core/sound-fields.ts';

export const ASSET_FOLDER = 'assets/';

export type AssetUse =
  | ({ readonly kind: 'value' } & WrittenString)
  | ({ readonly kind: 'script' } & ScriptString)
  | { readonly kind: ReferrerKind; readonly file: string };

export interface Asset {
  readonly path: string;
  /** Undefined for one that is named and missing. */
  readonly content?: string | Uint8Array;
  readonly uses: readonly AssetUse[];
}

/** Whether a field is one by which a built-in trait names what it draws or plays. */
export function isDrawnField(document: ProjectDocument, path: Path): boolean {
  return fileKindOf(document, path) !== undefined;
}

const isDrawable = (path: string) =>
  imageTypeOf(path) !== undefined || isTileMap(path) || isModel(path) || isSound(path);
const isAsset = (path: string) => isDrawable(path) || (path.startsWith(ASSET_FOLDER) && !SCRIPT_PATH.test(path));

/** That an import brought it is no use. */
export function isUnused({ content, uses }: Asset): boolean {
  return content !== undefined && uses.every(({ kind }) => kind === 'import');
}

/** The project's images, tile maps and other files under `assets/`, with those that it names and lacks, by path. */
export function assetsOf({ document, files }: Snapshot, inScripts: readonly ScriptString[] = []): Asset[] {
  const assets = new Map<string, Asset & { readonly uses: AssetUse[] }>();
  for (const [path, content] of files) if (isAsset(path)) assets.set(path, { path, content, uses: [] });

  /** A text that is no file's path counts as a missing asset only if it `isMeant` as one, or looks just like one. */
  function note(path: string, use: AssetUse, isMeant = () => path.startsWith(ASSET_FOLDER) && isDrawable(path)) {
    if (!assets.has(path) && isMeant()) assets.set(path, { path, uses: [] });
    assets.get(path)?.uses.push(use);
  }

  eachString(document, (written) => {
    const isDrawn = written.text !== '' && isDrawnField(document, written.path);
    note(written.text, { kind: 'value', ...written }, isDrawn ? () => true : undefined);
  });
  for (const string of inScripts) {
    const paths = string.isStart ? [...files.keys()].filter((path) => mayName(string, path)) : [string.text];
    for (const path of paths) note(path, { kind: 'script', ...string });
  }
  for (const [file, content] of files) {
    const { holder, paths } = pathsInFile(file, content);
    for (const path of paths) {
      if (path !== file) note(path, { kind: holder!, file }, holder === 'tile map' ? undefined : () => false);
    }
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  // Like a map of Tiled, a model that is only there to be imported is no asset.
  const isSource = (asset: Asset) => isModel(asset.path) && !asset.path.startsWith(ASSET_FOLDER) && isUnused(asset);
  return [...assets.values()].filter((asset) => !isSource(asset)).sort((a, b) => compare(a.path, b.path));
}
