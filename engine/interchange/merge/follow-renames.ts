import { expand, type Fields } from '../../core/field.ts';
import { isRecord, own } from '../../core/json.ts';
import type { Named, ProjectDocument, TraitSpec } from '../../project/document.ts';
import { traitsOf } from '../../project/schema.ts';
import {
  type Body,
  BODY_SECTIONS,
  bodiesOf,
  type BodySection,
  type Brought,
  mapBodies,
  mapIds,
  mapItems,
  mapTraits,
  valuesOfField,
} from './brought.ts';
import { findRenames, type NewNames, type MergeRoster } from './likeness.ts';

export interface Following {
  /** With the entities of the scene that the file went to on top. */
  readonly project: ProjectDocument;
  /** Whether `brought` is in the order that the project had it. */
  readonly ordered: boolean;
  /** Whether a name belongs to another file. */
  isForeign(section: keyof Brought, name: string): boolean;
  onRename?(from: string, to: string): void;
}

/** What a file brought, under the names that the project has for it now, however they were changed. */
export function followRenames(brought: Brought, following: Following): Brought {
  const follower = new Follower(brought, following.project, following);
  follower.followTraits();
  for (const trait of follower.brought.traits.keys()) follower.followFields(trait);
  follower.followFlags();
  for (const section of BODY_SECTIONS) follower.followBodies(section);
  return follower.brought;
}

export function bodiesIn(project: ProjectDocument, section: BodySection): Map<string, Body> {
  if (section === 'configs') return new Map(Object.entries(project.configs ?? {}));
  return new Map(project.entities?.map((entity) => [entity.id, entity]));
}

type Holders = readonly (readonly [string, Body])[];

class Follower {
  private holders?: Record<'was' | 'now', Holders>;

  constructor(
    public brought: Brought,
    private readonly project: ProjectDocument,
    private readonly following: Following,
  ) {}

  followTraits(): void {
    const cluesOf = (name: string, spec: TraitSpec, holders: Holders) => [
      ...(spec.doc ? [`doc ${spec.doc}`] : []),
      ...Object.keys(spec.fields ?? {}).map((field) => `field ${field}`),
      ...holders.flatMap(([holder, body]) => (own(body.traits, name) ? [holder] : [])),
    ];
    const renames = this.find(
      'traits',
      Object.keys(this.project.traits ?? {}),
      (name) => cluesOf(name, this.brought.traits.get(name)!.spec, this.holdersOf('was')),
      (name) => cluesOf(name, traitsOf(this.project)[name]!, this.holdersOf('now')),
    );
    this.change(renames, { traits: renameItems(this.brought.traits, renames) }, (body) =>
      body.traits ? { ...body, traits: renameKeys(body.traits, renames) } : body,
    );
  }

  followFields(trait: string): void {
    const item = this.brought.traits.get(trait)!;
    const rosterOf = (fields: Fields, time: 'was' | 'now'): MergeRoster => {
      const known = new Map<string, string[]>();
      const cluesOf = (field: string) => {
        const values = valuesOfField(this.holdersOf(time), trait, field);
        const kind = `${values.length > 0 ? 'used' : 'unused'} ${expand(fields[field]!).type}`;
        // As text, so that a change of type leaves them alike.
        const texts = values.map(([holder, value]) => `${holder}=${isRecord(value) ? JSON.stringify(value) : value}`);
        return [kind, ...texts, ...values.map(([holder]) => `${kind} in ${holder}`)];
      };
      return {
        names: Object.keys(fields),
        hasNoCopies: true,
        cluesOf: (field) => known.get(field) ?? known.set(field, cluesOf(field)).get(field)!,
      };
    };
    const fields = item.spec.fields ?? {};
    const now = own(traitsOf(this.project), trait)?.fields ?? {};
    const renames = findRenames(rosterOf(fields, 'was'), rosterOf(now, 'now'), this.following.ordered);
    for (const [from, to] of renames) if (own(now, to)) this.following.onRename?.(`${trait}.${from}`, `${trait}.${to}`);
    const keys = { ...Object.fromEntries([...renames.keys()].map((field) => [field, field])), ...item.keys };
    const renamed = {
      ...item,
      spec: { ...item.spec, fields: renameKeys(fields, renames) },
      keys: renameKeys(keys, renames),
    };
    this.change(renames, { traits: new Map(this.brought.traits).set(trait, renamed) }, (body) =>
      mapTraits(body, (values, name) => (name === trait ? renameKeys(values, renames) : values)),
    );
  }

  followFlags(): void {
    const cluesAt = (time: 'was' | 'now') => (flag: string) =>
      this.holdersOf(time).flatMap(([holder, { flags }]) => (own(flags, flag) === undefined ? [] : [holder]));
    const renames = this.find('flags', this.project.flags ?? [], cluesAt('was'), cluesAt('now'));
    this.change(renames, { flags: renameItems(this.brought.flags, renames) }, (body) =>
      body.flags ? { ...body, flags: renameKeys(body.flags, renames) } : body,
    );
  }

  followBodies(section: BodySection): void {
    const now = bodiesIn(this.project, section);
    const renames = this.find(
      section,
      [...now.keys()],
      (name) => cluesOfBody(this.brought[section].get(name)!.spec),
      (name) => cluesOfBody(now.get(name)!),
    );
    if (renames.size === 0) return;
    const rename = (name: string) => renames.get(name) ?? name;
    const items = renameItems(this.brought[section], renames);
    if (section === 'configs') return this.change(renames, { configs: items }, (body) => withConfigNames(body, rename));
    const entities = mapItems(items, (item, id) => ({ ...item, spec: { ...item.spec, id } }));
    const traits = traitsOf(this.project);
    this.change(renames, { entities }, (body) =>
      mapTraits(body, (values, trait) => mapIds(own(traits, trait), values, rename)),
    );
  }

  private find(
    section: keyof Brought,
    names: readonly string[],
    was: MergeRoster['cluesOf'],
    now: MergeRoster['cluesOf'],
  ) {
    const items = this.brought[section];
    const free = names.filter((name) => items.has(name) || !this.following.isForeign(section, name));
    const before = { names: [...items.keys()], cluesOf: was };
    const renames = findRenames(before, { names: free, cluesOf: now }, this.following.ordered);
    const present = new Set(free);
    for (const [from, to] of renames) if (present.has(to)) this.following.onRename?.(from, to);
    return renames;
  }

  private change(renames: NewNames, sections: Partial<Brought>, change: (body: Body) => Body): void {
    if (renames.size === 0) return;
    this.brought = mapBodies({ ...this.brought, ...sections }, change);
    this.holders = undefined;
  }

  /** Configs and entities may have been renamed too, so those that only one time has go without a name. */
  private holdersOf(time: 'was' | 'now'): Holders {
    if (!this.holders) {
      const was = new Map(bodiesOf(this.brought));
      const now = new Map(
        BODY_SECTIONS.flatMap((section) =>
          [...bodiesIn(this.project, section)].map(([name, body]) => [`${section}/${name}`, body] as const),
        ),
      );
      const named = (bodies: typeof was, others: ReadonlyMap<string, Body>) =>
        [...bodies].map(([name, body]) => [others.has(name) ? name : '', body] as const);
      this.holders = { was: named(was, now), now: named(now, was) };
    }
    return this.holders[time];
  }
}

export function withConfigNames(body: Body, rename: (name: string) => string): Body {
  return {
    ...body,
    ...(body.config !== undefined && { config: rename(body.config) }),
    ...(body.extends && { extends: body.extends.map(rename) }),
  };
}

function cluesOfBody({ id: _, traits, ...rest }: Body): string[] {
  const values = Object.entries(traits ?? {}).flatMap(([trait, values]) => {
    const fields = Object.entries(values ?? {});
    return fields.length > 0 ? fields.map(([field, value]) => `${trait}.${field}=${JSON.stringify(value)}`) : [trait];
  });
  return [...values, ...Object.entries(rest).map((entry) => JSON.stringify(entry))];
}

function renameKeys<T>(record: Named<T>, renames: NewNames): Named<T> {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [renames.get(name) ?? name, value]));
}

function renameItems<T>(items: ReadonlyMap<string, T>, renames: NewNames): Map<string, T> {
  return new Map([...items].map(([name, item]) => [renames.get(name) ?? name, item]));
}
