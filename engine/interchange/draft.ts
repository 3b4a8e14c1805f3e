import type { Path } from '../core/errors.ts';
import type { Fields, FieldSpec } from '../core/field.ts';
import { type JsonObject, own } from '../core/json.ts';
import { holderOf, isBuiltIn } from '../project/built-ins.ts';
import type { ConfigSpec, Named, ProjectDocument } from '../project/document.ts';
import { formatFault, ProjectError } from '../project/fault.ts';
import { traitsOf } from '../project/schema.ts';
import type { AssetChanges } from './assets/asset-changes.ts';
import { FileAssets } from './assets/file-assets.ts';
import { Images } from './assets/images.ts';
import { type Body, type BodyItem, type BroughtItem, mapIds, mapTraits, type TraitItem } from './merge/brought.ts';
import { widened } from './merge/field-types.ts';
import { withConfigNames } from './merge/follow-renames.ts';
import type { Past } from './merge/ledger.ts';
import type { Incoming } from './merge/merging.ts';
import type { RecordHead } from './merge/record.ts';
import { originOf } from './merge/unrecorded.ts';
import { Names, numbered } from './names.ts';
import { Remarks } from './report.ts';
import { baseName, type ImportOptions, type SourceFiles, stemOf } from './sources.ts';

/**
 * What a file holds, while it is being read. A format says what it has and calls each thing by a key that is the same at
 * every import. It never touches the project: the merge does that.
 */
export class Draft implements Incoming {
  readonly brought = {
    traits: new Map<string, TraitItem>(),
    flags: new Map<string, BroughtItem>(),
    configs: new Map<string, BodyItem>(),
    entities: new Map<string, BodyItem>(),
  };
  readonly blanks = new Map<string, readonly Path[]>();
  readonly derived = new Set<string>();
  readonly formerLooks = new Map<string, Partial<JsonObject>>();
  readonly newTraits = new Set<string>();
  /** The ids of entities that any map might have, and that so say nothing of which map this is. */
  readonly scenery = new Set<string>();
  /** The names of the files that it refers to and that are missing or damaged, images aside. */
  readonly missing = new Set<string>();
  readonly drawable = new Map<string, boolean>();
  /** How the file was read, for the next time. */
  readonly settings: Pick<RecordHead, 'encoding' | 'decimal' | 'draw' | 'world'> = {};
  readonly leftOut = new Remarks();
  readonly notes = new Remarks();
  excerpt = false;
  partial = false;
  mayHaveMade: Incoming['mayHaveMade'] = () => false;

  readonly names: Names;
  readonly assets: FileAssets;
  readonly images: Images;
  readonly file: string;
  readonly stem: string;
  private readonly origin: string;

  /** `file` is the name by which the project knows it, and `title` the same with its sheet, where there are several. */
  constructor(
    { path, file, title }: Record<'path' | 'file' | 'title', string>,
    /** With the entities of the scene that the file goes to on top. */
    readonly project: ProjectDocument,
    readonly past: Past,
    readonly sources: SourceFiles,
    readonly options: ImportOptions,
    changes: AssetChanges,
  ) {
    this.assets = new FileAssets(changes, past.head);
    this.images = new Images(path, this);
    this.file = file;
    this.stem = stemOf(file);
    this.origin = originOf(title);
    this.names = new Names(project, past, title, this.notes);
  }

  /** For the built-ins that a format gives. No trait of the file then takes one of their names. */
  spare(...builtIns: string[]): void {
    for (const name of builtIns) {
      this.names.spared.add(name);
      if (!holderOf(name, this.project)) this.newTraits.add(name);
    }
  }

  /** Whether the project has this built-in. If it has given way, `what` is reported as left out. */
  canGive(builtIn: string, what: string): boolean {
    if (!holderOf(builtIn, this.project) && !this.brought.traits.has(builtIn)) return true;
    this.leftOut.add(
      `${what}, as the project's own ${builtIn} hides the built-in one. Rename the project's, and import again.`,
    );
    return false;
  }

  /** What `parse` makes of a file that this one refers to. One that is missing or damaged is reported, with what is `lost`. */
  linked<T>(path: string, lost: string, parse: (bytes: Uint8Array) => T): T | undefined {
    try {
      const bytes = this.sources.read(path);
      if (bytes) return parse(bytes);
      this.leftOut.addMissing(`${lost}, as their files are missing`, baseName(path));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      this.leftOut.add(`${lost}, as a file cannot be read: ${formatFault(error.faults[0]!)}`);
    }
    this.missing.add(baseName(path));
    return undefined;
  }

  /** Gives the trait's name. One of the project's is used if the fields that the two have in common agree. */
  defineTrait(wanted: string, fields: Fields, doc?: string | null): string {
    const used = new Set([...this.brought.traits.values()].map(({ key }) => key));
    const key = numbered(`:${wanted}`, ':', (key) => !used.has(key));
    const name = this.names.trait(key, wanted, (existing, isKin) => {
      const common = Object.keys(fields).filter((field) => own(existing, field));
      if (common.length === 0) return isKin || Object.keys({ ...existing, ...fields }).length === 0;
      return common.every((field) => widened(undefined, existing[field]!, fields[field]!));
    });
    this.putTrait(name, key, doc);
    for (const [field, spec] of Object.entries(fields)) this.putField(name, field, spec);
    return name;
  }

  putTrait(name: string, key: string, doc?: string | null): void {
    const spec = { doc: doc ? `${doc} ${this.origin}` : this.origin };
    this.brought.traits.set(name, { key, spec, made: this.names.isMade(name) || undefined });
  }

  /** For a trait of the project's own that the file names by `key`. Noted so that its renames are followed. */
  borrowTrait(name: string, key: string): void {
    if (isBuiltIn(name, own(traitsOf(this.project), name)) || this.brought.traits.has(name)) return;
    this.names.books.traits.claim(key, () => name);
    this.brought.traits.set(name, { key, spec: {} });
  }

  /** Gives the field's name. */
  putField(trait: string, key: string, spec: FieldSpec): string {
    const item = this.brought.traits.get(trait)!;
    const field = this.names.field(trait, key);
    this.brought.traits.set(trait, {
      ...item,
      spec: { ...item.spec, fields: { ...item.spec.fields, [field]: spec } },
      ...(field !== key && { keys: { ...item.keys, [field]: key } }),
    });
    return field;
  }

  /** Its traits go by their names, and fields, configs and entities by their keys. */
  putConfig(key: string, spec: ConfigSpec, formerLook?: Partial<JsonObject>): void {
    const body = this.named(spec);
    const name = this.names.config(key, body, (trait) => this.newTraits.has(trait));
    this.brought.configs.set(name, { key, spec: body });
    if (formerLook) this.formerLooks.set(`configs/${name}`, formerLook);
  }

  /** The same for an entity, which is given with all its values. Those that it would inherit are left out later. */
  putEntity(
    key: string,
    config: string | undefined,
    traits: Named<JsonObject | null>,
    formerLook?: Partial<JsonObject>,
  ): void {
    const id = this.names.entity(key);
    const spec = this.named({ id, ...(config !== undefined && { config }), traits });
    this.brought.entities.set(id, { key, spec });
    if (formerLook) this.formerLooks.set(`entities/${id}`, formerLook);
  }

  putScenery(key: string, traits: Named<JsonObject>): void {
    this.putEntity(key, undefined, traits);
    this.scenery.add(this.names.entity(key));
  }

  withConfigNames(body: Body): Body {
    return withConfigNames(body, (key) => this.names.books.configs.get(key) ?? key);
  }

  private named(body: Body): Body {
    return mapTraits(this.withConfigNames(body), (values, trait) => {
      const item = this.brought.traits.get(trait);
      const entries = item?.keys && Object.entries(values).map(([key, value]) => [this.names.field(trait, key), value]);
      const spec = item?.spec ?? own(traitsOf(this.project), trait);
      return mapIds(spec, entries ? Object.fromEntries(entries) : values, (key) => this.names.entity(key));
    });
  }
}
