import { isTileMap } from '../../core/tiles/tile-map.ts';
import { ProjectError } from '../../project/fault.ts';
import { formatCount, formatSize, LIMITS } from '../../project/limits.ts';
import type { Tally } from '../report.ts';
import type { ImportOptions } from '../sources.ts';
import { isModel } from '../model-path.ts';
import { asText, type FileContent, sameContent } from '../../project/file-content.ts';

const kindOf = (path: string) => (isTileMap(path) ? 'tile maps' : isModel(path) ? 'models' : 'images');

/** A project's assets, with what an import has done to them so far. */
export class AssetChanges {
  readonly written = new Map<string, FileContent>();
  readonly removed = new Set<string>();
  private readonly unchanged = new Set<string>();
  /** By their paths in lower case, since some disks know no other. */
  private readonly spellings: Map<string, string>;

  constructor(private readonly options: ImportOptions) {
    this.spellings = new Map(options.projectPaths?.map((path) => [path.toLowerCase(), path]));
  }

  get paths(): string[] {
    return [...this.spellings.values()].filter((path) => !this.removed.has(path));
  }

  /** A tile map is text, and the line endings that a checkout gave it are no change. */
  at(path: string): FileContent | undefined {
    const held = this.removed.has(path) ? undefined : (this.written.get(path) ?? this.options.assetAt?.(path));
    if (held === undefined || !isTileMap(path)) return held;
    return asText(held).replaceAll('\r\n', '\n');
  }

  /** Whether this content can stand at a path with no other file lost. */
  hasRoom(path: string, content: FileContent): boolean {
    if ((this.spellings.get(path.toLowerCase()) ?? path) !== path) return false;
    const held = this.at(path);
    return held === undefined || sameContent(held, content);
  }

  write(path: string, content: FileContent): void {
    if (sameContent(this.at(path), content)) this.unchanged.add(path);
    else this.written.set(path, content);
    this.removed.delete(path);
    this.spellings.set(path.toLowerCase(), path);
  }

  remove(path: string): void {
    this.written.delete(path);
    this.removed.add(path);
  }

  /** Throws a ProjectError if the project could no longer be opened. */
  checkRoom(): void {
    if (this.written.size === 0) return;
    const { paths } = this;
    const size = paths.reduce((sum, path) => sum + (this.at(path)?.length ?? 0), 0);
    if (size <= LIMITS.projectSize && paths.length < LIMITS.files) return;
    const most = size > LIMITS.projectSize ? formatSize(LIMITS.projectSize) : `${formatCount(LIMITS.files)} files`;
    throw new ProjectError([{ message: `There is no room for this import: a project holds at most ${most}.` }]);
  }

  tally(kind: ReturnType<typeof kindOf>): Tally {
    const ofKind = (paths: Iterable<string>) => [...paths].filter((path) => kindOf(path) === kind);
    const wasThere = (path: string) => this.options.assetAt?.(path) !== undefined;
    const written = ofKind(this.written.keys());
    return {
      made: written.filter((path) => !wasThere(path)),
      updated: written.filter(wasThere),
      unchanged: ofKind(this.unchanged).filter((path) => !this.written.has(path)),
      removed: ofKind(this.removed),
    };
  }
}
