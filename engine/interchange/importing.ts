import { checkDocument } from '../project/check/check-document.ts';
import type { ProjectDocument } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import type { FileContent } from '../project/file-content.ts';
import { fingerprint } from '../project/fingerprint.ts';
import { MAIN_SCENE, mergeScene, viewScene } from '../project/scenes.ts';
import { AssetChanges } from './assets/asset-changes.ts';
import { FileAssets } from './assets/file-assets.ts';
import { Images } from './assets/images.ts';
import { Draft } from './draft.ts';
import { makeReport, type Touched } from './make-report.ts';
import { type Body, BODY_SECTIONS } from './merge/brought.ts';
import { Decisions } from './merge/decisions.ts';
import { type FileIdentity, Ledger } from './merge/ledger.ts';
import { mergeFile } from './merge/merge-file.ts';
import type { RecordHead } from './merge/record.ts';
import { same } from './merge/three-way.ts';
import { numbered } from './names.ts';
import { Remarks, type Report } from './report.ts';
import { baseName, type ImportOptions, plainName, type SourceFiles, stemOf } from './sources.ts';
import { chooseSheet, type ChosenSheet } from './table/sheets.ts';

export interface Format {
  /** Files of formats with the same name can take one another's place. */
  readonly name: string;
  readonly hasEntities?: boolean;
  readonly hasSheets?: boolean;
  read(draft: Draft, path: string, bytes: Uint8Array, sheet?: ChosenSheet): void;
}

/** How one file was taken. */
export interface FileImport {
  readonly path: string;
  readonly sheet?: string;
  /** The name by which the project knows it. */
  readonly name: string;
  /** The names of the files of its format that the project had imported. */
  readonly earlier: readonly string[];
  /** The name that would make it a new file. */
  readonly newName: string;
  /** The files that it refers to, that cannot be read, and that were not missing at its last import. */
  readonly lost: readonly string[];
}

export interface Imported {
  readonly document: ProjectDocument;
  /** The images, tile maps and models that are new or have changed, by path. */
  readonly assets: ReadonlyMap<string, FileContent>;
  /** The paths of the tile maps whose layers are gone. */
  readonly removed: ReadonlySet<string>;
  /** The records of the files as they are now, by path. Those that are as they were are left out. */
  readonly records: ReadonlyMap<string, Uint8Array>;
  readonly report: Report;
  readonly files: readonly FileImport[];
  /** The headers of the columns that can go to Appearance, and whether each did. */
  readonly drawable: ReadonlyMap<string, boolean>;
}

/** What a Tiled world says of one of its maps. */
export interface MapInWorld {
  readonly world: RecordHead['world'];
  /** In place of its own, where the world has two maps of one name. */
  readonly name?: string;
}

/** A project while files are read and merged into it, one after another. */
export class Importing {
  readonly leftOut = new Remarks();
  readonly notes = new Remarks();
  readonly ledger: Ledger;
  private readonly assets: AssetChanges;
  private readonly decisions: Decisions;
  private readonly scene: string;
  private readonly files: FileImport[] = [];
  private readonly drawable = new Map<string, boolean>();
  private readonly touched: Touched = { traits: new Set(), configs: new Set(), entities: new Set() };
  private document: ProjectDocument;

  constructor(
    private readonly start: ProjectDocument,
    private readonly sources: SourceFiles,
    private readonly options: ImportOptions,
  ) {
    this.document = start;
    this.scene = options.scene ?? MAIN_SCENE;
    this.assets = new AssetChanges(options);
    this.ledger = new Ledger(options);
    this.decisions = new Decisions(options.choose);
  }

  /** One that no file names. It takes the place of no other. */
  addImage(path: string): void {
    const { sources, leftOut, notes } = this;
    const assets = new FileAssets(this.assets);
    new Images(path, { sources, assets, leftOut, notes }).add(path);
    assets.merge();
  }

  /** Gives the name by which the project knows the file. */
  add(format: Format, path: string, bytes: Uint8Array, placing?: MapInWorld): string {
    const { ledger, options } = this;
    const name = plainName(path);
    const folder = path.split('/').at(-2);
    const given = folder === undefined ? undefined : fingerprint(`${folder}/${name}`);
    const identity = { file: name, format: format.name, given, scene: format.hasEntities ? this.scene : undefined };
    const earlier = [...new Set(ledger.headsOf(format.name).map(({ file }) => file))];
    const newStem = numbered(stemOf(name), ' ', (stem) => !earlier.some((file) => stemOf(file) === stem));
    const newName = newStem + name.slice(stemOf(name).length);

    const chosen = options.knownAs?.get(path) ?? placing?.name;
    const file = chosen ?? ledger.knownName(identity) ?? name;
    let read = this.read(format, path, bytes, { ...identity, file }, placing);
    const { head } = read.draft.past;
    const isElsewhere = head && (head.file !== name || (given && head.given)) && !(given && head.given === given);
    if (chosen === undefined && isElsewhere && !resemblesPast(read.draft)) {
      read = this.read(format, path, bytes, { ...identity, file: newName }, placing);
      const advice = `To update that one with it, choose so in the preview (--as ${file}).`;
      this.notes.add(
        `${name} is not like the ${file} that was imported before, so it is known as ${newName}. ${advice}`,
      );
    }
    this.files.push({
      path,
      sheet: read.identity.sheet,
      name: read.identity.file,
      earlier,
      newName,
      lost: lostBy(read.draft),
    });
    this.merge(read.draft, { ...read.identity, source: this.sources.inProject?.(path) }, read.uses);
    return read.identity.file;
  }

  finish(): Imported {
    const { document, assets, files, drawable, scene } = this;
    const faults = checkDocument(document);
    if (faults.length > 0) throw new ProjectError(faults);
    assets.checkRoom();
    const { decisions, touched, leftOut, notes } = this;
    const projects = { before: viewScene(this.start, scene), after: viewScene(document, scene) };
    const report = makeReport({ ...projects, touched, assets, decisions, leftOut, notes });
    return {
      document,
      assets: assets.written,
      removed: assets.removed,
      records: this.ledger.written,
      report,
      files,
      drawable,
    };
  }

  private read(format: Format, path: string, bytes: Uint8Array, { file, ...rest }: FileIdentity, placing?: MapInWorld) {
    const { options, assets, ledger } = this;
    const heads = ledger.headsOf(format.name).filter((head) => head.file === file);
    const recorded = heads.map((head) => head.sheet);
    const sheet = format.hasSheets ? chooseSheet(path, bytes, options, recorded) : undefined;
    const identity = { file, ...rest, sheet: sheet?.name };
    // A sheet that the workbook no longer has was renamed to this one, or was a file of its own.
    const isThisSheet = (name: string | undefined) => heads.length === 1 && !sheet?.all.some((other) => other === name);
    const past = ledger.pastOf(identity, this.document, isThisSheet);
    const uses = new Set<string>();
    const read = (linked: string) => {
      uses.add(baseName(linked));
      return this.sources.read(linked);
    };
    const title = sheet && sheet.all.length > 1 ? `${file}, sheet ${sheet.name}` : file;
    const project = viewScene(this.document, this.scene);
    const draft = new Draft({ path, file, title }, project, past, { ...this.sources, read }, options, assets);
    draft.settings.world = placing?.world ?? past.head?.world;
    format.read(draft, path, bytes, sheet);
    return { draft, identity, uses: [...uses].sort() };
  }

  private merge(draft: Draft, identity: FileIdentity & Pick<RecordHead, 'source'>, uses: string[]): void {
    const { past, notes, leftOut } = draft;
    const { decisions, ledger } = this;
    const lost = lostBy(draft);
    for (const name of lost) notes.add('Nothing is taken away, since files that were not missing before are now', name);
    draft.partial = lost.length > 0;
    decisions.file = identity.file;
    const merging = { incoming: draft, past, decisions, leftOut, notes, scriptText: () => ledger.scriptText() };
    const { project, brought } = mergeFile(draft.project, merging);
    this.document = mergeScene(this.document, this.scene, project);

    let text: string | undefined;
    const isNamed = (path: string) =>
      (text ??= JSON.stringify(this.document) + ledger.scriptText()).includes(JSON.stringify(path).slice(1, -1));
    const known = draft.partial ? past.head!.missing : [...draft.missing];
    const head = {
      ...identity,
      ...draft.settings,
      given: identity.given ?? past.head?.given,
      excerpt: draft.excerpt || undefined,
      uses: uses.length > 0 ? uses : undefined,
      assets: draft.assets.merge(merging, isNamed),
      missing: known?.length ? [...known] : undefined,
    };
    ledger.put(past.path, { head, brought });
    for (const [name, { key, left }] of brought.traits) if (!left && key.startsWith(':')) this.touched.traits.add(name);
    for (const section of BODY_SECTIONS) {
      for (const [name, { left }] of brought[section]) if (!left) this.touched[section].add(name);
    }
    for (const [header, drawn] of draft.drawable) this.drawable.set(header, drawn);
    this.notes.addAll(notes);
    this.leftOut.addAll(leftOut);
  }
}

function lostBy({ missing, past: { head } }: Draft): string[] {
  return head ? [...missing].filter((name) => !head.missing?.includes(name)) : [];
}

/** The paths of the descendants that have no children. */
function leavesOf(body: Body | null | undefined): string[] {
  return Object.entries(body?.children ?? {}).flatMap(([name, child]) =>
    child?.children ? leavesOf(child).map((path) => `${name}/${path}`) : name,
  );
}

/**
 * Whether a file has anything as its record has it: a tile map, an entity at the same place, most of a config's
 * descendants, or with no entities a config.
 */
function resemblesPast({ brought, scenery, assets, past: { base } }: Draft): boolean {
  if (base.entities.size === 0)
    return base.configs.size === 0 || [...brought.configs.keys()].some((name) => base.configs.has(name));
  if (assets.hasSameTileMap()) return true;
  for (const [name, { spec }] of brought.configs) {
    const earlier = new Set(leavesOf(base.configs.get(name)?.spec));
    if (leavesOf(spec).filter((path) => earlier.has(path)).length > earlier.size / 2) return true;
  }
  return [...brought.entities].some(([id, { spec }]) => {
    const was = !scenery.has(id) && base.entities.get(id)?.spec.traits?.Transform;
    return was && Object.entries(was).every(([field, value]) => same(value, spec.traits?.Transform?.[field]));
  });
}
