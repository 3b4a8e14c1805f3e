import { expand, type Fields } from '../core/field.ts';
import { type JsonObject, own } from '../core/json.ts';
import { checkDocument } from '../project/check/check-document.ts';
import type { ConfigSpec, EntitySpec, ProjectDocument, TraitSpec } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { nameProblem } from '../project/names.ts';
import { isBuiltIn } from '../project/built-ins.ts';
import { Images } from './images.ts';
import { refit } from './refit.ts';
import { Remarks, type Report, type Tally } from './report.ts';
import { baseName, type ImportOptions, type Sources } from './sources.ts';
import { valueChanges } from './value-changes.ts';

export interface Imported {
  readonly document: ProjectDocument;
  /** New files of the project, by path. */
  readonly assets: ReadonlyMap<string, Uint8Array>;
  readonly report: Report;
  /** The headers of the columns that can go to Appearance, and whether each did. */
  readonly drawable: ReadonlyMap<string, boolean>;
}

const sameJson = (a: unknown, b: unknown) => JSON.stringify(a) === JSON.stringify(b);

/** One section of a project, and what an import puts in it. What comes out equal stays the same object. */
class Section<T> {
  readonly all: Map<string, T>;
  readonly touched = new Set<string>();

  constructor(private readonly before: ReadonlyMap<string, T>) {
    this.all = new Map(before);
  }

  put(name: string, value: T): void {
    const old = this.before.get(name);
    this.all.set(name, old !== undefined && sameJson(old, value) ? old : value);
    this.touched.add(name);
  }

  /** Each name, with what it had and what it has. */
  versions(names: readonly string[]) {
    return names.map((name) => [name, this.before.get(name)!, this.all.get(name)!] as const);
  }

  tally(): Tally {
    const names = [...this.touched];
    return {
      made: names.filter((name) => !this.before.has(name)),
      updated: names.filter((name) => this.before.has(name) && this.before.get(name) !== this.all.get(name)),
      unchanged: names.filter((name) => this.before.get(name) === this.all.get(name)),
    };
  }
}

/** A project while files are being imported into it. */
export class Draft {
  readonly traits: Section<TraitSpec>;
  readonly configs: Section<ConfigSpec>;
  readonly entities: Section<EntitySpec>;
  readonly images: Images;
  readonly leftOut = new Remarks();
  readonly notes = new Remarks();
  readonly drawable = new Map<string, boolean>();
  /** The traits that the file being read has taken. */
  private readonly claimed = new Set<string>();
  private origin = '';

  constructor(
    readonly base: ProjectDocument,
    readonly sources: Sources,
    readonly options: ImportOptions,
  ) {
    this.traits = new Section(new Map(Object.entries(base.traits ?? {})));
    this.configs = new Section(new Map(Object.entries(base.configs ?? {})));
    this.entities = new Section(new Map(base.entities?.map((entity) => [entity.id, entity])));
    this.images = new Images(sources, options, this.leftOut);
  }

  startFile(path: string): void {
    this.claimed.clear();
    this.origin = `Imported from ${baseName(path).replace(/ \(\d+\)(?=\.[^.]*$)/, '')}.`;
  }

  /**
   * The name for a trait of this file: `wanted` as an identifier, with a number if that is taken. A trait that this file
   * made before is used again, and so is one of the project's that `suits`.
   */
  claimTrait(wanted: string, suits: (fields: Fields) => boolean): string {
    const stem = identifierFor(wanted);
    for (let number = 1; ; number++) {
      const name = number === 1 ? stem : `${stem}${number}`;
      const old = this.traits.all.get(name);
      const usable = old && !old.relation && (this.isOwn(old) || (!old.requires && suits(old.fields ?? {})));
      if (this.claimed.has(name) || !(old ? usable : !nameProblem(name, this.base))) continue;
      if (number > 1) this.notes.add('Traits that got another name, as theirs is taken', `${stem} is ${name}`);
      this.claimed.add(name);
      return name;
    }
  }

  /** For a file that makes one trait: the one that it made before, whatever that is called now. */
  claimOwnTrait(): string | undefined {
    const [name] =
      [...this.traits.all].find(([name, trait]) => !this.claimed.has(name) && !trait.relation && this.isOwn(trait)) ??
      [];
    if (name !== undefined) this.claimed.add(name);
    return name;
  }

  /** Adds fields to a trait, making it if need be. Only a trait that this file made has its fields replaced. */
  putFields(name: string, fields: Fields, doc?: string | null): void {
    const old = this.traits.all.get(name) ?? { doc: doc ? `${doc} ${this.origin}` : this.origin };
    const merged = { ...old.fields, ...fields, ...(this.isOwn(old) ? {} : old.fields) };
    this.traits.put(name, Object.keys(merged).length > 0 ? { ...old, fields: merged } : old);
  }

  /** Both of those. A trait of the project suits if the fields that the two have in common are the same. */
  defineTrait(wanted: string, fields: Fields, doc?: string | null): string {
    const name = this.claimTrait(wanted, (existing) => {
      const common = Object.keys(fields).filter((field) => own(existing, field));
      if (common.length === 0) return Object.keys({ ...existing, ...fields }).length === 0;
      return common.every((field) => sameJson(expand(existing[field]!), expand(fields[field]!)));
    });
    this.putFields(name, fields, doc);
    return name;
  }

  /** Traits that were added to it since an earlier import stay. */
  putConfig(name: string, spec: ConfigSpec): void {
    const old = this.configs.all.get(name);
    this.configs.put(name, { ...old, ...spec, traits: { ...old?.traits, ...spec.traits } });
  }

  /** The same for an entity. Call it once all the file's traits are claimed. */
  putEntity(id: string, config: string | undefined, traits: Iterable<readonly [string, JsonObject]>): void {
    const old = this.entities.all.get(id);
    const added = Object.entries(old?.traits ?? {}).filter(([name]) => !this.claimed.has(name) && !isBuiltIn(name));
    const spec = { ...old, id, ...(config === undefined ? {} : { config }) };
    this.entities.put(id, { ...spec, traits: Object.fromEntries([...traits, ...added]) });
  }

  /** Says which entities look as if an earlier import made them, and were not in this one. */
  noteLeftovers(fromFile: (entity: EntitySpec) => boolean): void {
    for (const [id, entity] of this.entities.all) {
      if (this.entities.touched.has(id) || !fromFile(entity)) continue;
      this.notes.add('Entities that are not in the file, and were kept', id);
    }
  }

  finish(): Imported {
    const tallies = { traits: this.traits.tally(), configs: this.configs.tally(), entities: this.entities.tally() };
    const changed = ({ made, updated }: Tally) => made.length + updated.length > 0;
    const sections = {
      ...(changed(tallies.traits) && { traits: Object.fromEntries(this.traits.all) }),
      ...(changed(tallies.configs) && { configs: Object.fromEntries(this.configs.all) }),
      ...(changed(tallies.entities) && { entities: [...this.entities.all.values()] }),
    };
    const merged = Object.keys(sections).length > 0 ? { ...this.base, ...sections } : this.base;
    const project = refit(merged, tallies.traits.updated, this.leftOut);
    const faults = checkDocument(project);
    if (faults.length > 0) throw new ProjectError(faults);
    const report = {
      ...tallies,
      images: this.images.tally(),
      changes: valueChanges([
        ...this.configs.versions(tallies.configs.updated),
        ...this.entities.versions(tallies.entities.updated),
      ]),
      leftOut: this.leftOut.lines(),
      notes: this.notes.lines(),
    };
    return { document: project, assets: this.images.added, report, drawable: this.drawable };
  }

  private isOwn(trait: TraitSpec): boolean {
    return trait.doc?.endsWith(this.origin) === true;
  }
}

/** `enemy types` as `EnemyTypes`. */
export function identifierFor(text: string): string {
  const words = text.split(/[^\p{ID_Continue}]+/u).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const name = words.join('') || 'Imported';
  return /^[_\p{ID_Start}]/u.test(name) ? name : `_${name}`;
}

/** The values that differ from those that are inherited. */
function overridesOf(values: JsonObject, inherited: JsonObject | undefined): JsonObject {
  return Object.fromEntries(Object.entries(values).filter(([name, value]) => !sameJson(value, own(inherited, name))));
}

/** The traits that an entity has to state, given those that it inherits. */
export function ownTraits(
  traits: ReadonlyMap<string, JsonObject>,
  inherited: ReadonlyMap<string, JsonObject> | undefined,
): [string, JsonObject][] {
  return [...traits].flatMap(([name, values]) => {
    const overrides = overridesOf(values, inherited?.get(name));
    return inherited?.has(name) && Object.keys(overrides).length === 0 ? [] : [[name, overrides]];
  });
}
