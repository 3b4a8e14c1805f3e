import { checkDocument } from '../project/check/check-document.ts';
import type { ProjectDocument } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { fingerprint } from '../project/fingerprint.ts';
import { MAIN_SCENE, mergeScene, viewScene } from '../project/scenes.ts';
import { Draft } from './draft.ts';
import { Images } from './images.ts';
import { makeReport, type Touched } from './make-report.ts';
import { BODY_SECTIONS } from './merge/brought.ts';
import { Decisions } from './merge/decisions.ts';
import { type FileIdentity, Ledger } from './merge/ledger.ts';
import { mergeFile } from './merge/merge-file.ts';
import { same } from './merge/three-way.ts';
import { numbered } from './names.ts';
import { Remarks, type Report } from './report.ts';
import { baseName, type ImportOptions, isImage, plainName, type SourceFiles, stemOf } from './sources.ts';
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
}

export interface Imported {
  readonly document: ProjectDocument;
  /** New images of the project, by path. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
  /** The records of the files as they are now, by path. Those that are as they were are left out. */
  readonly records: ReadonlyMap<string, Uint8Array>;
  readonly report: Report;
  readonly files: readonly FileImport[];
  /** The headers of the columns that can go to Appearance, and whether each did. */
  readonly drawable: ReadonlyMap<string, boolean>;
}

/** A project while files are read and merged into it, one after another. */
export class Importing {
  readonly leftOut = new Remarks();
  readonly images: Images;
  private readonly notes = new Remarks();
  private readonly ledger: Ledger;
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
    this.images = new Images(sources, options, this.leftOut);
    this.ledger = new Ledger(options);
    this.decisions = new Decisions(options.choose);
  }

  add(format: Format, path: string, bytes: Uint8Array): void {
    const { ledger, options } = this;
    const name = plainName(path);
    const folder = path.split('/').at(-2);
    const given = folder === undefined ? undefined : fingerprint(`${folder}/${name}`);
    const identity = { file: name, format: format.name, given, scene: format.hasEntities ? this.scene : undefined };
    const earlier = [...new Set(ledger.headsOf(format.name).map(({ file }) => file))];
    const newStem = numbered(stemOf(name), ' ', (stem) => !earlier.some((file) => stemOf(file) === stem));
    const newName = newStem + name.slice(stemOf(name).length);

    const chosen = options.knownAs?.get(path);
    const file = chosen ?? ledger.knownName(identity) ?? name;
    let read = this.read(format, path, bytes, { ...identity, file });
    const { head } = read.draft.past;
    const isElsewhere = head && (head.file !== name || (given && head.given)) && !(given && head.given === given);
    if (chosen === undefined && isElsewhere && !resemblesPast(read.draft)) {
      read = this.read(format, path, bytes, { ...identity, file: newName });
      const advice = `To update that one with it, choose so in the preview (--as ${file}).`;
      this.notes.add(
        `${name} is not like the ${file} that was imported before, so it is known as ${newName}. ${advice}`,
      );
    }
    this.files.push({ path, sheet: read.identity.sheet, name: read.identity.file, earlier, newName });
    this.merge(read.draft, read.identity, read.missing);
  }

  finish(): Imported {
    const { document, images, files, drawable, scene } = this;
    const faults = checkDocument(document);
    if (faults.length > 0) throw new ProjectError(faults);
    const { decisions, touched, leftOut, notes } = this;
    const projects = { before: viewScene(this.start, scene), after: viewScene(document, scene) };
    const report = makeReport({ ...projects, touched, images: images.tally(), decisions, leftOut, notes });
    return { document, assets: images.added, records: this.ledger.written, report, files, drawable };
  }

  private read(format: Format, path: string, bytes: Uint8Array, { file, ...rest }: FileIdentity) {
    const { options, images, ledger } = this;
    const heads = ledger.headsOf(format.name).filter((head) => head.file === file);
    const recorded = heads.map((head) => head.sheet);
    const sheet = format.hasSheets ? chooseSheet(path, bytes, options, recorded) : undefined;
    const identity = { file, ...rest, sheet: sheet?.name };
    // A sheet that the workbook no longer has was renamed to this one, or was a file of its own.
    const isThisSheet = (name: string | undefined) => heads.length === 1 && !sheet?.all.some((other) => other === name);
    const past = ledger.pastOf(identity, this.document, isThisSheet);
    const missing = new Set<string>();
    const read = (linked: string) => {
      const found = this.sources.read(linked);
      if (!found && !isImage(linked)) missing.add(baseName(linked));
      return found;
    };
    images.startFile(past.head?.images);
    const title = sheet && sheet.all.length > 1 ? `${file}, sheet ${sheet.name}` : file;
    const project = viewScene(this.document, this.scene);
    const draft = new Draft({ file, title }, project, past, { ...this.sources, read }, options, images);
    format.read(draft, path, bytes, sheet);
    return { draft, identity, missing: [...missing] };
  }

  private merge(draft: Draft, identity: FileIdentity, missing: readonly string[]): void {
    const { past, notes, leftOut } = draft;
    const { decisions, ledger } = this;
    const lost = past.head ? missing.filter((name) => !past.head!.missing?.includes(name)) : [];
    for (const name of lost) notes.add('Nothing is taken away, since files that were not missing before are now', name);
    draft.partial = lost.length > 0;
    decisions.file = identity.file;
    const merging = { incoming: draft, past, decisions, leftOut, notes, scriptText: () => ledger.scriptText() };
    const { project, brought } = mergeFile(draft.project, merging);
    this.document = mergeScene(this.document, this.scene, project);

    const known = draft.partial ? past.head!.missing : missing;
    const head = {
      ...identity,
      ...draft.settings,
      given: identity.given ?? past.head?.given,
      excerpt: draft.excerpt || undefined,
      images: this.images.ofFile(),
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

/** Whether a file has anything as its record has it: an entity at the same place, or with no entities a config. */
function resemblesPast({ brought, past: { base } }: Draft): boolean {
  if (base.entities.size === 0)
    return base.configs.size === 0 || [...brought.configs.keys()].some((name) => base.configs.has(name));
  return [...brought.entities].some(([id, { spec }]) => {
    const was = base.entities.get(id)?.spec.traits?.Transform;
    return was && Object.entries(was).every(([field, value]) => same(value, spec.traits?.Transform?.[field]));
  });
}
