import { own } from '../../core/json.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { traitsOf } from '../../project/schema.ts';
import { type BodyItem, type Brought, type BroughtItem, mapItems, type TraitItem } from './brought.ts';
import { bodiesIn, followRenames } from './follow-renames.ts';
import { mergeBodies } from './merge-bodies.ts';
import { mergeTraits } from './merge-traits.ts';
import type { Merging } from './merging.ts';
import { shareConfigs } from './share-configs.ts';
import { overlaid } from './three-way.ts';

/**
 * The three-way merge of the file as it was, the file as it is, and the project. Every format comes through here. The
 * project has the entities of the file's scene on top. `brought` is what the next import of the file starts from.
 */
export function mergeFile(project: ProjectDocument, merging: Merging): { project: ProjectDocument; brought: Brought } {
  const { past, notes } = merging;
  for (const [from, to] of past.renames) notes.add(RENAMED, `${from} is now ${to}`);
  const shared = shareConfigs({ base: past.base, project, file: namedWithoutRecord(project, merging) }, merging);
  const file = merging.incoming.partial ? filledIn(shared.file, past.base) : shared.file;
  const merged = mergeBodies(mergeTraits({ ...shared, file }, merging), merging);
  return { project: merged, brought: remembered(file, merged, merging) };
}

const RENAMED = 'Taken to have been renamed in the project';

/** If the file came in before and left no record, the file as it is now is the best guide to what was renamed since. */
function namedWithoutRecord(project: ProjectDocument, { incoming, past, notes }: Merging): Brought {
  const { brought } = incoming;
  if (past.head) return brought;
  const isBack = [...brought.traits].some(([name, { made }]) => made && own(project.traits, name));
  if (!isBack && !project.entities?.some(({ id }) => brought.entities.has(id))) return brought;
  notes.add('The project has no record of the last import, so each difference counts as a conflict this once.');
  const onRename = (from: string, to: string) => notes.add(RENAMED, `${from} is now ${to}`);
  const named = followRenames(brought, { project, ordered: false, isForeign: past.isForeign, onRename });
  for (const entity of project.entities ?? []) {
    if (named.entities.has(entity.id) || past.isForeign('entities', entity.id) || !incoming.mayHaveMade(entity))
      continue;
    notes.add('Entities that are not in the file, and were kept', entity.id);
  }
  return named;
}

/** What could not be read is taken to be as it was. */
function filledIn(file: Brought, base: Brought): Brought {
  const fill = (earlier: Brought['configs']) => (item: BodyItem, name: string) => ({
    ...item,
    spec: overlaid(earlier.get(name)?.spec ?? {}, item.spec),
  });
  return {
    ...file,
    configs: mapItems(file.configs, fill(base.configs)),
    entities: mapItems(file.entities, fill(base.entities)),
  };
}

/** The file as it is, and what has left it and is still in the project, in the project's order. */
function remembered(file: Brought, project: ProjectDocument, { incoming, past, notes }: Merging): Brought {
  const { base } = past;
  const isWhole = !incoming.partial && !incoming.excerpt;
  function section<T extends BroughtItem>(
    now: ReadonlyMap<string, T>,
    was: ReadonlyMap<string, T>,
    order: Iterable<string>,
  ) {
    const items = new Map<string, T>();
    for (const name of order) {
      const earlier = was.get(name);
      const item = now.get(name) ?? (earlier && isWhole ? { ...earlier, left: true } : earlier);
      if (item) items.set(name, item);
    }
    for (const name of [...now.keys()].filter((name) => !items.has(name)).sort()) items.set(name, now.get(name)!);
    return items;
  }
  const specs = traitsOf(project);
  const traits = mapItems(section(file.traits, base.traits, Object.keys(specs)), (item, name): TraitItem => {
    const earlier = base.traits.get(name);
    if (item.left && item.made && !earlier!.left) notes.add(STAYING, name);
    const fields = { ...earlier?.spec.fields, ...item.spec.fields };
    const present = Object.keys(own(specs, name)?.fields ?? {}).filter((field) => own(fields, field));
    const names = [...new Set([...present, ...Object.keys(item.spec.fields ?? {})])];
    for (const field of names) if (item.made && !own(item.spec.fields, field)) notes.add(STAYING, `${name}.${field}`);
    const keys = Object.entries({ ...earlier?.keys, ...item.keys }).filter(([field]) => names.includes(field));
    return {
      ...item,
      keys: keys.length > 0 ? Object.fromEntries(keys) : undefined,
      spec: { ...item.spec, fields: Object.fromEntries(names.map((field) => [field, fields[field]!])) },
    };
  });
  return {
    traits,
    flags: section(file.flags, base.flags, project.flags ?? []),
    configs: section(file.configs, base.configs, bodiesIn(project, 'configs').keys()),
    entities: section(file.entities, base.entities, bodiesIn(project, 'entities').keys()),
  };
}

const STAYING = 'Traits and fields that are no longer in the file, and stay until you delete them';
