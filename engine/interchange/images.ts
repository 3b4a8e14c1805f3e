import { own } from '../core/json.ts';
import type { Named } from '../project/document.ts';
import { checkSize } from '../project/text/decode-text.ts';
import type { Remarks, Tally } from './report.ts';
import { baseName, type ImportOptions, isImage, type SourceFiles } from './sources.ts';

const sameBytes = (a: string | Uint8Array, b: Uint8Array) =>
  a.length === b.length && b.every((byte, index) => byte === a[index]);

/** The images that an import brings into the project. */
export class Images {
  readonly added = new Map<string, Uint8Array>();
  private readonly present = new Set<string>();
  private readonly placed = new Map<string, string | undefined>();
  /** For the file that is being read: where its images went, by their names, now and at its last import. */
  private current = new Map<string, string>();
  private earlier: Named<string> | undefined;

  constructor(
    private readonly sources: SourceFiles,
    private readonly options: ImportOptions,
    private readonly leftOut: Remarks,
  ) {}

  startFile(earlier: Named<string> | undefined): void {
    this.current = new Map();
    this.earlier = earlier;
  }

  ofFile(): Named<string> | undefined {
    return this.current.size > 0 ? Object.fromEntries(this.current) : undefined;
  }

  /** The image's path in the project. Undefined if it is missing and no earlier import brought it, which is reported. */
  add(path: string): string | undefined {
    if (!this.placed.has(path)) {
      const before = own(this.earlier, baseName(path));
      this.placed.set(path, before !== undefined && !this.sources.read(path) ? before : this.place(path));
    }
    const asset = this.placed.get(path);
    if (asset !== undefined) this.current.set(baseName(path), asset);
    return asset;
  }

  /** For a sheet of tiles, which is reported if missing and not brought in: a sprite is always a whole image. */
  skipSheet(path: string): void {
    if (!this.read(path)) return;
    this.leftOut.add('Tiles cut from a sheet, which are drawn as plain shapes', baseName(path));
  }

  tally(): Tally {
    return { made: [...this.added.keys()], updated: [], unchanged: [...this.present], removed: [] };
  }

  private read(path: string): Uint8Array | undefined {
    if (!isImage(path)) {
      this.leftOut.add('Images of a kind that a browser cannot show', baseName(path));
      return undefined;
    }
    return this.sources.read(path) ?? void this.leftOut.add('Missing images', baseName(path));
  }

  private place(path: string): string | undefined {
    const bytes = this.read(path);
    if (!bytes) return undefined;
    checkSize(baseName(path), bytes.length);
    const name = baseName(path).replace(/^\.|[\p{Cc}:\\]/gu, '_');
    for (let number = 1; ; number++) {
      const asset = `assets/${number === 1 ? name : name.replace(/(\.[^.]*)?$/, `-${number}$&`)}`;
      const old = this.added.get(asset) ?? this.options.assetAt?.(asset);
      if (old !== undefined && !sameBytes(old, bytes)) continue;
      if (old === undefined) this.added.set(asset, bytes);
      else if (!this.added.has(asset)) this.present.add(asset);
      return asset;
    }
  }
}
