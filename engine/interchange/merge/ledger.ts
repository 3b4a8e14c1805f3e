import type { ProjectDocument } from '../../project/document.ts';
import { SCRIPT_PATH } from '../../project/names.ts';
import { sceneAt, sceneNames, viewScene } from '../../project/scenes.ts';
import { type ImportOptions, stemOf } from '../sources.ts';
import { type Brought, NOTHING_BROUGHT } from './brought.ts';
import { followRenames } from './follow-renames.ts';
import { type ImportRecord, type RecordHead, readRecord, writeRecord } from './record.ts';
import { isRecordFile, RECORD_PATH } from './record-file.ts';
import { numbered } from '../names.ts';
import { asText, sameContent } from '../../project/file-content.ts';

/** What a project remembers, as one file's import sees it. All names are those that the project has now. */
export interface Past {
  /** Where this file's record is, or will be. */
  readonly path: string;
  /** Undefined if the file has no record. */
  readonly head?: RecordHead;
  readonly base: Brought;
  /** The records of other files, and of this one in other scenes. */
  readonly others: readonly ImportRecord[];
  /** Whether another file brought the thing of this name. */
  isForeign(section: keyof Brought, name: string): boolean;
  /** What the project has renamed since, from and to. */
  readonly renames: readonly (readonly [string, string])[];
}

export type FileIdentity = Pick<RecordHead, 'file' | 'format' | 'given' | 'sheet' | 'scene'>;

/** The records of a project's imports. */
export class Ledger {
  /** The records that are new or have changed, by path. */
  readonly written = new Map<string, Uint8Array>();
  private readonly records = new Map<string, ImportRecord>();

  constructor(private readonly options: ImportOptions) {
    for (const path of options.projectPaths?.filter((path) => RECORD_PATH.test(path)) ?? []) {
      const bytes = options.assetAt?.(path);
      const record = isRecordFile(path, bytes) && readRecord(path, bytes);
      if (record) this.records.set(path, record);
    }
  }

  headsOf(format: string): RecordHead[] {
    return [...this.records.values()].map(({ head }) => head).filter((head) => head.format === format);
  }

  /** The heads of the records whose scene is still there, each with the name that its scene has now. */
  headsIn(document: ProjectDocument): RecordHead[] {
    return [...this.records.values()].flatMap((record) => {
      const { head } = placed(record, document);
      return record.head.scene !== undefined && head.scene === undefined ? [] : [head];
    });
  }

  /** The name by which the project knows a file. Saved in another form, such as a workbook, it is the same file. */
  knownName({ file, format, given }: FileIdentity): string | undefined {
    const heads = this.headsOf(format);
    const found =
      heads.find((head) => given !== undefined && head.given === given) ??
      heads.find((head) => head.file === file) ??
      heads.find((head) => stemOf(head.file) === stemOf(file));
    return found?.file;
  }

  /** `isThisSheet` says whether the record of a sheet is that of the one being imported. */
  pastOf(identity: FileIdentity, document: ProjectDocument, isThisSheet: (sheet: string | undefined) => boolean): Past {
    const all = [...this.records].map(([path, record]) => ({ path, ...placed(record, document) }));
    const ofFile = all.filter(({ head }) => head.file === identity.file && head.format === identity.format);
    const ofSheet = ofFile.filter(({ head }) => head.sheet === identity.sheet);
    const candidates = ofSheet.length > 0 ? ofSheet : ofFile.filter(({ head }) => isThisSheet(head.sheet));
    const mine = candidates.find(({ head }) => head.scene === identity.scene || head.scene === undefined);
    // A scene that is a copy of another starts from that one's record.
    const source = mine ?? candidates.find(({ brought }) => countIn(document, identity.scene, brought) > 0);

    const follow = (record: ImportRecord, scene?: string, onRename?: (from: string, to: string) => void) => {
      const rest = all.filter((other) => other !== record);
      const isForeign = broughtBy(rest, scene);
      return followRenames(record.brought, { project: viewScene(document, scene), ordered: true, isForeign, onRename });
    };
    const renames: [string, string][] = [];
    const base = source && follow(source, identity.scene, (from, to) => renames.push([from, to]));
    const others = all
      .filter((record) => record !== mine)
      .map((record) => ({ head: record.head, brought: follow(record, record.head.scene) }));
    const owners = others.filter(({ head }) => !head.excerpt);
    return {
      path: mine?.path ?? this.freePath(identity),
      head: source?.head,
      base: base && isAnyLeft(base, viewScene(document, identity.scene)) ? base : NOTHING_BROUGHT,
      others,
      isForeign: broughtBy(owners, identity.scene),
      renames,
    };
  }

  put(path: string, record: ImportRecord): void {
    this.records.set(path, record);
    const bytes = writeRecord(path, record);
    const old = this.options.assetAt?.(path);
    if (sameContent(old, bytes)) this.written.delete(path);
    else this.written.set(path, bytes);
  }

  /** The text of all the project's scripts. */
  scriptText(): string {
    const paths = this.options.projectPaths?.filter((path) => SCRIPT_PATH.test(path)) ?? [];
    const contents = paths.map((path) => this.options.assetAt?.(path) ?? '');
    return contents.map(asText).join('\n');
  }

  private freePath({ file, sheet, scene }: FileIdentity): string {
    const name = [file, sheet, scene].filter(Boolean).join('-');
    const stem = name.replace(/^\.|[\p{Cc}:\\/*?"<>|]/gu, '_').slice(0, 60);
    const taken = [...this.records.keys(), ...(this.options.projectPaths ?? [])].map((path) => path.toLowerCase());
    return `${numbered(`imports/${stem}`, '-', (path) => !taken.includes(`${path}.json`.toLowerCase()))}.json`;
  }
}

/** Whether one of the records has the thing of a name. An entity counts only in its own scene. */
function broughtBy(records: readonly ImportRecord[], scene: string | undefined): Past['isForeign'] {
  return (section, name) =>
    records.some(({ head, brought }) => brought[section].has(name) && (section !== 'entities' || head.scene === scene));
}

/** A record whose scene was renamed, in that scene. One whose scene was deleted has no entities. */
function placed(record: ImportRecord, document: ProjectDocument): ImportRecord {
  const { head, brought } = record;
  if (head.scene === undefined || sceneAt(document, head.scene)) return record;
  const counts = sceneNames(document).map((name) => ({ name, count: name ? countIn(document, name, brought) : 0 }));
  const { name, count } = counts.reduce((best, scene) => (scene.count > best.count ? scene : best));
  if (count > 0) return { head: { ...head, scene: name }, brought };
  return { head: { ...head, scene: undefined }, brought: { ...brought, entities: new Map() } };
}

function countIn(document: ProjectDocument, scene: string | undefined, { entities }: Brought): number {
  return viewScene(document, scene).entities?.filter(({ id }) => entities.has(id)).length ?? 0;
}

/** Someone who deletes all that a file brought, and imports it again, wants to start afresh. */
function isAnyLeft({ traits, configs, entities }: Brought, project: ProjectDocument): boolean {
  return (
    Object.keys(project.traits ?? {}).some((name) => traits.get(name)?.made) ||
    Object.keys(project.configs ?? {}).some((name) => configs.has(name)) ||
    (project.entities ?? []).some(({ id }) => entities.has(id))
  );
}
