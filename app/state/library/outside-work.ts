import { isRecordFile, RECORD_PATH, recordsAsset } from '../../../engine/interchange/merge/record-file.ts';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { fingerprint } from '../../../engine/project/fingerprint.ts';
import type { UndoHistory } from '../project/history.ts';
import { changedPaths, contentAt, type Snapshot } from '../project/snapshot.ts';

/**
 * Knows which versions of a project's files were made elsewhere. Such a version may be edited or moved. Whatever else
 * takes it away has to leave a copy: an undo, a deletion, or another version put in its place.
 */
export class OutsideWork {
  private readonly arrived = new Set<string>();
  /** The files that hold such work, though it may have been edited since. */
  private readonly holders = new Set<string>();

  /** `found` is the project as it lay in a folder, where others may have put its images. */
  constructor(private readonly found?: Snapshot) {}

  /** Those files, as they are in `snapshot`, have just come from elsewhere. */
  note(snapshot: Snapshot, paths: readonly string[]): void {
    for (const path of paths) {
      const content = contentAt(snapshot, path);
      if (content === undefined) continue;
      this.arrived.add(fingerprint(content));
      this.holders.add(path);
    }
  }

  /** The file has been written over what came from elsewhere, which was kept. */
  forget(path: string): void {
    this.holders.delete(path);
  }

  /** The paths whose version in `before` needs a copy, now that the page has gone on to `now`. */
  lostBetween(before: UndoHistory, now: UndoHistory): string[] {
    const from = before.snapshot;
    const to = now.snapshot;
    if (from === to) return [];
    const isUndo = now.future.length > before.future.length;
    const isRedo = to === before.future.at(-1)?.snapshot;
    const isEdit = !isUndo && !now.past.at(-1)?.outside;
    const changed = changedPaths(from, to);
    const added = changed.filter((path) => !from.files.has(path));

    const losesText = (path: string) => {
      if (isEdit) return false;
      if (!isUndo && !isRedo) return this.holders.has(path);
      if (path !== PROJECT_FILE) return this.hasArrived(from.files.get(path)!);
      return from.document === from.source.document && this.hasArrived(from.source.text);
    };
    /** What an import made of a source file is no one's work, and the next import, or its undo, may replace it. */
    const wasImported = (path: string, content: string | Uint8Array) =>
      changed.some(
        (record) =>
          RECORD_PATH.test(record) && recordsAsset(from.files.get(record), { path, fingerprint: fingerprint(content) }),
      );
    return changed.filter((path) => {
      if (path === PROJECT_FILE) return losesText(path);
      const old = from.files.get(path);
      const next = to.files.get(path);
      if (old === undefined) return false;
      if (next === undefined) {
        const movedTo = added.find((other) => to.files.get(other) === old);
        if (movedTo && this.holders.has(path)) this.holders.add(movedTo);
        return !movedTo && (this.holders.has(path) || this.hasArrived(old));
      }
      if (wasImported(path, old) || (!isUndo && isRecordFile(path, old))) return false;
      if (typeof old === 'string') return losesText(path);
      const isOutside = old === this.found?.files.get(path) || this.hasArrived(old);
      return isOutside && fingerprint(old) !== fingerprint(next);
    });
  }

  private hasArrived(content: string | Uint8Array): boolean {
    return this.arrived.size > 0 && this.arrived.has(fingerprint(content));
  }
}
