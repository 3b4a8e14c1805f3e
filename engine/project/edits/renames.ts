import type { Path } from '../../core/errors.ts';

/** One name that an edit changed. Two documents alone cannot tell that from a deletion and an addition. */
export interface Rename {
  /** A `definition` is a trait, flag, resource or event, a `value` is one of an enum's, and an `asset` is a path. */
  readonly of: 'definition' | 'field' | 'value' | 'config' | 'child' | 'entity' | 'spawner' | 'asset';
  /** For a field, the definition or struct that holds it; for a value, its field. It starts with the definition's name. */
  readonly within?: Path;
  readonly from: string;
  readonly to: string;
}

/** The new name of a field that starts afresh: it may keep its name, but not its values. */
export const DISCARDED = '';

/** What one edit renamed. Everything is looked up by the names that it had before. */
export class Renames {
  private readonly names = new Map<string, string>();

  constructor(readonly list: readonly Rename[] = []) {
    for (const { of, within = [], from, to } of list) this.names.set(JSON.stringify([of, within, from]), to);
  }

  newName(of: Rename['of'], name: string, within: Path = []): string {
    if (this.list.length === 0) return name;
    return this.names.get(JSON.stringify([of, within, name])) ?? name;
  }

  /** Where a child lies now. Other configs may have a child of the same name, so `exists` says which one moved. */
  newChildPath(path: readonly string[], exists: (path: readonly string[]) => boolean): readonly string[] {
    const moved: string[] = [];
    for (const name of path) {
      const renamed = this.newName('child', name);
      moved.push(renamed === name || exists([...moved, name]) ? name : renamed);
    }
    return moved;
  }

  /** Whether anything was renamed at `path`, or inside what lies there. */
  reaches(path: Path): boolean {
    return this.list.some(({ within }) => within && path.every((step, index) => within[index] === step));
  }
}

export const NO_RENAMES = new Renames();

/** What undoing the edit renames. */
export function reversed(renames: readonly Rename[]): Rename[] {
  return renames.map((rename) => (rename.to === DISCARDED ? rename : { ...rename, from: rename.to, to: rename.from }));
}
