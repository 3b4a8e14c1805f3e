import { describe, type Path, UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { childId, relativePath } from '../../core/relative.ts';
import { misfit } from '../check/check-fields.ts';
import { type EntitySpec, FORMAT_VERSION, type ProjectDocument, type Recipe } from '../document.ts';
import { parentOf, resolveRecipe } from '../inheritance.ts';
import { childrenOf, idsOf, mapTrait } from '../members.ts';
import { nameProblem } from '../names.ts';
import { fieldsOf, traitsOf } from '../schema.ts';
import { type CutRecord, mendCut } from './cut.ts';
import { freeName } from './free-name.ts';
import { basesOf } from './owners.ts';
import { removeAt, rewriteValues, setAt } from './paths.ts';
import { rewriteRecipes, rewriteTraits } from './recipes.ts';
import { rewriteReferences } from './uses.ts';

/** Copied entities: a project of their own, with just the traits, flags and configs that they need. */
export type EntityClip = ProjectDocument & { readonly entities: readonly EntitySpec[]; readonly cut?: CutRecord };

export function clipOf(document: ProjectDocument, entities: readonly EntitySpec[]): EntityClip {
  const traits = new Set<string>();
  const flags = new Set<string>();
  const configs = new Set<string>();
  const visit = (recipe: Recipe) => {
    for (const name of Object.keys(recipe.traits ?? {})) traits.add(name);
    for (const name of Object.keys(recipe.flags ?? {})) flags.add(name);
    for (const name of basesOf(recipe)) configs.add(name);
    for (const child of Object.values(recipe.children ?? {})) if (child) visit(child);
  };
  entities.forEach(visit);
  for (const name of configs) visit(own(document.configs, name) ?? {});
  for (const name of traits) for (const required of own(document.traits, name)?.requires ?? []) traits.add(required);

  const section = <T>(key: string, all: Readonly<Record<string, T>> | undefined, names: Set<string>) => {
    const entries = Object.entries(all ?? {}).filter(([name]) => names.has(name));
    return entries.length > 0 && { [key]: Object.fromEntries(entries) };
  };
  const clip: EntityClip = {
    orrery: FORMAT_VERSION,
    ...(flags.size > 0 && { flags: [...flags] }),
    ...section('traits', document.traits, traits),
    ...section('configs', document.configs, configs),
    entities,
  };
  // An entity with no id was copied under its handle, which is no fair id.
  const given = entities.map(({ id }) => id);
  const claim = claimer(new Set(given));
  const nameless = given.filter((id) => id.startsWith('#'));
  const ids = new Map(nameless.map((id) => [id, claim(`entity-${parseInt(id.slice(1))}`)]));
  return ids.size === 0 ? clip : withIds(clip, ids, () => true);
}

/** Hands out ids that are not taken. Each stem counts on from its last, so that thousands of copies stay quick. */
function claimer(present: ReadonlySet<string>): (wanted: string) => string {
  const claimed = new Set<string>();
  const isTaken = (id: string) => present.has(id) || claimed.has(id);
  const latest = new Map<string, string>();
  return (wanted) => {
    const stem = wanted.replace(/-\d{1,9}$/, '');
    const id = isTaken(wanted) ? freeName(latest.get(stem) ?? wanted, isTaken) : wanted;
    if (id !== wanted) latest.set(stem, id);
    claimed.add(id);
    return id;
  };
}

function withIds(clip: EntityClip, ids: ReadonlyMap<string, string>, keeps: (id: string) => boolean): EntityClip {
  const relinked = rewriteReferences(clip, (id) => ids.get(id) ?? (relativePath(id) || keeps(id) ? id : null));
  const entities = relinked.entities!.map((entity) => ({ ...entity, id: ids.get(entity.id) ?? entity.id }));
  return { ...relinked, entities };
}

export interface Pasted {
  /** The project with the definitions that it lacked, and none of the copies yet. */
  readonly document: ProjectDocument;
  readonly copies: readonly EntitySpec[];
  /** The ids of the copies that are under no other copy. */
  readonly roots: readonly string[];
  /** The definitions that came along. */
  readonly added: readonly string[];
  /** Sentences on what could not come as it was. */
  readonly notes: readonly string[];
}

/**
 * Fits a clip to a project. Links among its entities point at the copies; others stay if `exists` says that they can.
 * Where both define a name, the project's definition holds. Throws a UsageError if a name is of another kind there.
 */
export function fitClip(start: ProjectDocument, clip: EntityClip, exists?: (id: string) => boolean): Pasted {
  const present = idsOf(start);
  const claim = claimer(present);
  const ids = new Map<string, string>();
  for (const entity of clip.entities) {
    const id = claim(entity.id);
    ids.set(entity.id, id);
    for (const { path } of childrenOf(clip, entity)) ids.set(childId(entity.id, path), childId(id, path));
  }
  const lost = new Set<string>();
  const dropped = new Set<string>();
  function keeps(id: string): boolean {
    const isThere = exists ? exists(id) : present.has(id);
    if (!isThere) lost.add(id);
    return isThere;
  }
  const relinked = withoutEmptyParents(withIds(clip, ids, keeps));
  const fitted = rewriteRecipes(relinked, (recipe) => withoutMisfits(start, recipe, dropped));
  const { document, added } = withDefinitions(start, fitted);
  const copies = fitted.entities!.map((copy) => withInheritedLinks(document, copy, ids));

  const differs = (key: 'traits' | 'configs') =>
    Object.entries<object>(clip[key] ?? {}).flatMap(([name, spec]) => {
      const held = own<object>(start[key], name);
      return held && JSON.stringify(held) !== JSON.stringify(spec) ? [name] : [];
    });
  const clashes = [...differs('traits'), ...differs('configs')];
  const notes = [
    clashes.length > 0 && `This project defines ${listed(clashes)} otherwise, and keeps its own.`,
    dropped.size > 0 && `Values of ${listed([...dropped])} do not fit here, and were left out.`,
    lost.size > 0 && `References to ${listed([...lost].map(describe))} were cleared: there is no such entity here.`,
  ];
  const copyIds = new Set(ids.values());
  const roots = copies.filter((copy) => !copyIds.has(parentOf(document, copy)!)).map(({ id }) => id);
  return { document, copies, roots, added, notes: notes.filter((note) => note !== false) };
}

/** The same for a clip that goes back where it was cut, which also gives back the links to it. */
export function fitBack(start: ProjectDocument, clip: EntityClip, cut: CutRecord): Pasted {
  const { document, missed } = mendCut(start, cut);
  // Children that come with a config are back by now. A second paste, which finds them there, makes copies.
  const present = idsOf(start);
  const revived = new Set([...idsOf(document)].filter((id) => !present.has(id)));
  const entities = clip.entities.filter(({ id }) => !revived.has(id));
  const pasted = fitClip(document, { ...clip, entities });
  const note = `The links from ${listed(missed)} did not come back, because they have been edited since the cut.`;
  return {
    ...pasted,
    roots: [...pasted.roots, ...clip.entities.map(({ id }) => id).filter((id) => revived.has(id))],
    notes: [...pasted.notes, ...(missed.length > 0 ? [note] : [])],
  };
}

export function listed(names: readonly string[]): string {
  const shown = names.length > 6 ? [...names.slice(0, 5), `${names.length - 5} more`] : names;
  return new Intl.ListFormat('en-GB').format(shown);
}

function withoutEmptyParents(clip: EntityClip): ProjectDocument {
  return rewriteRecipes(clip, (recipe) =>
    recipe.traits?.ChildOf?.target === null ? removeAt(recipe, ['traits', 'ChildOf'], 0) : recipe,
  );
}

function withoutMisfits<R extends Recipe>(document: ProjectDocument, recipe: R, dropped: Set<string>): R {
  return rewriteTraits(recipe, (values, trait) => {
    const spec = own(traitsOf(document), trait);
    if (!spec) return values;
    return rewriteValues(values, (value, name) => {
      const field = own(fieldsOf(spec), name);
      if (field && !misfit(field, value)) return value;
      dropped.add(`${trait}.${name}`);
      return undefined;
    });
  });
}

function withDefinitions(start: ProjectDocument, clip: ProjectDocument) {
  let document = start;
  const added: string[] = [];
  const add = (kind: string, name: string, path: Path, value: unknown) => {
    const problem = kind !== 'config' && nameProblem(name, start);
    if (problem)
      throw new UsageError(`The copied entities need the ${kind} ${name}, but ${problem} Rename that first.`);
    document = setAt(document, path, value);
    added.push(name);
  };
  for (const name of clip.flags ?? []) {
    if (!start.flags?.includes(name)) add('flag', name, ['flags', document.flags?.length ?? 0], name);
  }
  for (const [name, spec] of Object.entries(clip.traits ?? {})) {
    if (!own(start.traits, name)) add('trait', name, ['traits', name], spec);
  }
  for (const [name, spec] of Object.entries(clip.configs ?? {})) {
    if (!own(start.configs, name)) add('config', name, ['configs', name], spec);
  }
  return { document, added };
}

/** A reference that comes from a config would still point at the original, so the copy overrides it. */
function withInheritedLinks(document: ProjectDocument, copy: EntitySpec, ids: ReadonlyMap<string, string>): EntitySpec {
  let result = copy;
  for (const [trait, values] of resolveRecipe(document, copy).traits) {
    const relinked = mapTrait(document, trait, values, (id) => ids.get(id) ?? id);
    for (const [field, value] of relinked === values ? [] : Object.entries(relinked)) {
      const isOwn = own(own(copy.traits, trait) ?? undefined, field) !== undefined;
      if (!isOwn && value !== values[field]) result = setAt(result, ['traits', trait, field], value);
    }
  }
  return result;
}
