import { own } from '../../core/json.ts';
import { isTileMap, TILE_MAP_ENDING } from '../../core/tiles/tile-map.ts';
import type { Named } from '../../project/document.ts';
import { type FileContent, sameContent } from '../../project/file-content.ts';
import { fingerprint } from '../../project/fingerprint.ts';
import type { Merging } from '../merge/merging.ts';
import type { AssetRecord, RecordHead } from '../merge/record.ts';
import type { AssetChanges } from './asset-changes.ts';

/** As one step of a path that any disk takes. */
export const fileNameFor = (name: string) =>
  name.slice(-100).replace(/^\.|^node_modules$|[. ]$|[\p{Cc}:\\/*?"<>|]/gu, '_') || '_';

const endingOf = (path: string) => (isTileMap(path) ? TILE_MAP_ENDING : (/\.[^./]*$/.exec(path)?.[0] ?? ''));

/** The assets that one file brings. Each has a key that is the same at every import, by which it keeps its path. */
export class FileAssets {
  private readonly earlier: Named<AssetRecord>;
  private readonly earlierPaths: ReadonlySet<string>;
  /** Those without content could not be read this time, and stay as they are. */
  private readonly brought = new Map<string, AssetRecord & { readonly content?: FileContent }>();
  private readonly claimed = new Set<string>();

  constructor(
    readonly changes: AssetChanges,
    private readonly head?: RecordHead,
  ) {
    this.earlier = head?.assets ?? {};
    this.earlierPaths = new Set(Object.values(this.earlier).map(({ path }) => path));
  }

  /** Gives the asset's path: the one that it had, or else `wanted`, with a number if that is taken. */
  put(key: string, wanted: string, content: FileContent): string {
    const before = this.find(key)?.path;
    const isKept = before !== undefined && endingOf(before) === endingOf(wanted) && !this.isClaimed(before);
    const path = isKept ? before : this.freePath(wanted, content);
    this.brought.set(key, { path, content, fingerprint: fingerprint(content) });
    this.claimed.add(path.toLowerCase());
    return path;
  }

  /** For what cannot be read now: the path of what an earlier import brought, if the project still has it. */
  keep(key: string): string | undefined {
    const before = this.find(key);
    if (!before || this.changes.at(before.path) === undefined) return undefined;
    this.brought.set(key, before);
    this.claimed.add(before.path.toLowerCase());
    return before.path;
  }

  hasSameTileMap(): boolean {
    const isSame = (key: string, { path, fingerprint }: AssetRecord) =>
      isTileMap(path) && own(this.earlier, key)?.fingerprint === fingerprint;
    return [...this.brought].some(([key, asset]) => isSame(key, asset));
  }

  /** Merges them into the project, and gives what the record is to hold. `isNamed` says whether the project names a path. */
  merge(merging?: Merging, isNamed = (_path: string) => true): Named<AssetRecord> | undefined {
    const recorded = new Map<string, AssetRecord>();
    for (const [key, { path, content, fingerprint }] of this.brought) {
      const before = this.find(key);
      recorded.set(key, { path, fingerprint });
      if (!content) continue;
      const isDeleted = before && isTileMap(path) && this.changes.at(path) === undefined && !isNamed(path);
      const mayWrite = !merging || before?.path !== path || this.mayReplace(before, content, merging);
      if (mayWrite && !isDeleted) this.changes.write(path, content);
    }
    for (const key of Object.keys(this.earlier).filter((key) => !this.brought.has(key))) {
      const gone = this.find(key)!;
      if (merging && !this.isClaimed(gone.path) && this.stays(gone, merging, isNamed)) recorded.set(key, gone);
    }
    return recorded.size > 0 ? Object.fromEntries(recorded) : undefined;
  }

  /** The project's own version is never lost: where the file's takes its place, it is kept under another name. */
  private mayReplace(before: AssetRecord, content: FileContent, merging: Merging): boolean {
    const { path } = before;
    const held = this.changes.at(path);
    if (held === undefined || sameContent(held, content)) return true;
    const sharers = sharersOf(path, merging);
    const isAsImported = [before, ...sharers].some((asset) => asset.fingerprint === fingerprint(held));
    if (!isAsImported) {
      const isChanged = before.fingerprint !== fingerprint(content);
      const sides = { was: undefined, project: 'changed', file: isChanged ? 'changed' : 'as it was' };
      const difference = { path: [], changedIn: isChanged ? 'both' : 'project', ...sides } as const;
      if (merging.decisions.settle({ section: 'assets', name: path }, difference) === 'project') return false;
      const copy = this.freePath(withSuffix(path, '-mine'), held);
      this.changes.write(copy, held);
      merging.notes.add('The project’s own versions of replaced files are kept as', copy);
    }
    if (sharers.length > 0) merging.notes.add('Replaced for the other files that use them too', path);
    return true;
  }

  /** An image stays in any case, since it is not made for one layer. */
  private stays(
    { path, fingerprint: was }: AssetRecord,
    merging: Merging,
    isNamed: (path: string) => boolean,
  ): boolean {
    const held = this.changes.at(path);
    if (held === undefined) return false;
    if (!isTileMap(path) || merging.incoming.partial || isNamed(path)) return true;
    if (fingerprint(held) === was) this.changes.remove(path);
    else merging.notes.add('Tile maps whose layer is gone, kept as the project has changed them', path);
    return false;
  }

  /** An asset that was renamed in the project is known by its content. */
  private find(key: string): AssetRecord | undefined {
    const listed = own(this.head?.images, key.slice(key.lastIndexOf('/') + 1));
    const before = own(this.earlier, key) ?? (listed === undefined ? undefined : { path: listed });
    if (!before?.fingerprint || this.changes.at(before.path) !== undefined) return before;
    const isIt = (path: string) =>
      path.startsWith('assets/') &&
      endingOf(path) === endingOf(before.path) &&
      !this.earlierPaths.has(path) &&
      fingerprint(this.changes.at(path) ?? '') === before.fingerprint;
    return { ...before, path: this.changes.paths.find(isIt) ?? before.path };
  }

  private isClaimed(path: string): boolean {
    return this.claimed.has(path.toLowerCase());
  }

  private freePath(wanted: string, content: FileContent): string {
    for (let number = 1; ; number++) {
      const path = number === 1 ? wanted : withSuffix(wanted, `-${number}`);
      if (!this.isClaimed(path) && !this.earlierPaths.has(path) && this.changes.hasRoom(path, content)) return path;
    }
  }
}

function withSuffix(path: string, suffix: string): string {
  const ending = endingOf(path);
  return path.slice(0, path.length - ending.length) + suffix + ending;
}

function sharersOf(path: string, { past }: Merging): AssetRecord[] {
  return past.others.flatMap(({ head }) => Object.values(head.assets ?? {})).filter((asset) => asset.path === path);
}
