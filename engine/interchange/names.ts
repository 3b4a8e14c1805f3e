import type { Fields } from '../core/field.ts';
import { own } from '../core/json.ts';
import type { ProjectDocument, TraitSpec } from '../project/document.ts';
import { nameProblem } from '../project/names.ts';
import { type Body, type Brought, type BroughtItem, type TraitItem } from './merge/brought.ts';
import type { Past } from './merge/ledger.ts';
import { fileOf } from './merge/unrecorded.ts';
import type { Remarks } from './report.ts';

/** `enemy types` as `EnemyTypes`. */
export function identifierFor(text: string): string {
  const words = text.split(/[^\p{ID_Continue}]+/u).map((word) => word.replace(/^./u, (first) => first.toUpperCase()));
  const name = words.join('') || 'Imported';
  return /^[_\p{ID_Start}]/u.test(name) ? name : `_${name}`;
}

export function numbered(stem: string, separator: string, isFree: (name: string) => boolean): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? stem : `${stem}${separator}${number}`;
    if (isFree(name)) return name;
  }
}

/** Whether a trait can take a file's values. `isKin` if another file of the same format made it, for the same purpose. */
export type Suits = (fields: Fields, isKin: boolean) => boolean;

/** The names of one section's things by their keys. */
class NameBook {
  private readonly names: Map<string, string>;
  private readonly taken: Set<string>;

  constructor(items: ReadonlyMap<string, BroughtItem>) {
    this.names = new Map([...items].map(([name, { key }]) => [key, name]));
    this.taken = new Set(items.keys());
  }

  get(key: string): string | undefined {
    return this.names.get(key);
  }

  isTaken(name: string): boolean {
    return this.taken.has(name);
  }

  claim(key: string, choose: () => string): string {
    const name = this.names.get(key) ?? choose();
    this.names.set(key, name);
    this.taken.add(name);
    return name;
  }
}

/** Gives each thing in a file its name in the project: the one that it has from an earlier import, or a free one. */
export class Names {
  readonly books: Record<keyof Brought, NameBook>;
  /** The built-ins that the format gives, whose names no trait of the file may take. */
  readonly spared = new Set<string>();
  private readonly fields = new Map<string, NameBook>();
  private readonly kin: { traits?: NameBook[]; configs?: NameBook[] } = {};
  private readonly ids: ReadonlySet<string>;

  /** `file` is as the docs of its traits name it. */
  constructor(
    private readonly project: ProjectDocument,
    private readonly past: Past,
    private readonly file: string,
    private readonly notes: Remarks,
  ) {
    const { traits, flags, configs, entities } = past.base;
    this.books = {
      traits: new NameBook(traits),
      flags: new NameBook(flags),
      configs: new NameBook(configs),
      entities: new NameBook(entities),
    };
    this.ids = new Set(project.entities?.map(({ id }) => id));
  }

  /** Whether this file made a trait, or is about to. */
  isMade(name: string): boolean {
    const recorded = this.past.base.traits.get(name);
    const spec = own(this.project.traits, name);
    return recorded ? recorded.made === true : !spec || this.bearsOrigin(name, spec);
  }

  /** The trait that this file made at an import of which there is no record. */
  unrecordedTrait(): string | undefined {
    if (this.past.head) return undefined;
    return Object.entries(this.project.traits ?? {}).find(([name, spec]) => this.bearsOrigin(name, spec))?.[0];
  }

  /** One that is there already is used if it `suits`. Otherwise the name is `wanted` as an identifier, or that and a number. */
  trait(key: string, wanted: string, suits: Suits): string {
    const book = this.books.traits;
    const kin = this.kinOf('traits', key);
    const isUsable = (name: string) => {
      const spec = own(this.project.traits, name);
      if (book.isTaken(name)) return false;
      if (!spec)
        return !nameProblem(name, this.project) && !this.spared.has(name) && !this.past.isForeign('traits', name);
      if (this.bearsOrigin(name, spec)) return true;
      const isKin = kin.includes(name) || extensionOf(fileOf(spec)) === extensionOf(this.file);
      return !spec.relation && (isKin || !spec.requires) && suits(spec.fields ?? {}, isKin);
    };
    return book.claim(key, () => {
      const stem = identifierFor(wanted);
      const name = kin.find(isUsable) ?? numbered(stem, '', isUsable);
      if (name !== stem && !kin.includes(name)) {
        this.notes.add('Traits that got another name, as theirs is taken', `${stem} is ${name}`);
      }
      return name;
    });
  }

  /** The name that a field has from an earlier import, or its key. */
  knownField(trait: string, key: string): string {
    return this.fieldsOf(trait).get(key) ?? key;
  }

  field(trait: string, key: string): string {
    const book = this.fieldsOf(trait);
    return book.claim(key, () => {
      const kin = this.past.others.flatMap(({ brought }) => fieldBook(brought.traits.get(trait)).get(key) ?? []);
      return kin.find((name) => !book.isTaken(name)) ?? numbered(key, ' ', (name) => !book.isTaken(name));
    });
  }

  /** A config of that name is used, unless another file's entities have it for something else than `spec`, new traits aside. */
  config(key: string, spec?: Body, isNew = (_trait: string) => false): string {
    const book = this.books.configs;
    const traitsOf = (body: Body) =>
      Object.keys(body.traits ?? {})
        .filter((trait) => !isNew(trait))
        .sort()
        .join();
    const isUsable = (name: string) =>
      !book.isTaken(name) &&
      this.past.others.every(({ brought }) => {
        const other = brought.entities.size > 0 ? brought.configs.get(name) : undefined;
        return !other || !spec || traitsOf(other.stated ?? other.spec) === traitsOf(spec);
      });
    return book.claim(key, () => this.kinOf('configs', key).find(isUsable) ?? numbered(key, ' ', isUsable));
  }

  /** With no record, an entity that has the id is taken to be from an earlier import. */
  entity(key: string): string {
    const book = this.books.entities;
    const isUsable = (id: string) =>
      !book.isTaken(id) &&
      !this.past.isForeign('entities', id) &&
      !(this.ids.has(id) && (this.past.head || id !== key));
    return book.claim(key, () => {
      const id = numbered(key, ' ', isUsable);
      if (id !== key) this.notes.add('Entities that got another id, as theirs is taken', id);
      return id;
    });
  }

  private bearsOrigin(name: string, spec: TraitSpec): boolean {
    return !spec.relation && fileOf(spec) === this.file && !this.past.isForeign('traits', name);
  }

  /** What the project calls the things that other files have under the same key. */
  private kinOf(section: 'traits' | 'configs', key: string): string[] {
    this.kin[section] ??= this.past.others.map(({ brought }) => new NameBook(brought[section]));
    const names = this.kin[section].flatMap((book) => book.get(key) ?? []);
    return names.filter((name) => own<unknown>(this.project[section], name));
  }

  private fieldsOf(trait: string): NameBook {
    if (!this.fields.has(trait)) this.fields.set(trait, fieldBook(this.past.base.traits.get(trait)));
    return this.fields.get(trait)!;
  }
}

function fieldBook(item: TraitItem | undefined): NameBook {
  const names = Object.keys(item?.spec.fields ?? {});
  return new NameBook(new Map(names.map((name) => [name, { key: own(item!.keys, name) ?? name }])));
}

/** Tiled's two forms count as one. */
const extensionOf = (file: string | undefined) => file?.replace(/.*\./, '').replace(/^tm[xj]$/i, 'tmx');
