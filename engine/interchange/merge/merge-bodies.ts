import type { ConfigSpec, EntitySpec, ProjectDocument } from '../../project/document.ts';
import { traitsOf } from '../../project/schema.ts';
import { type Body, BODY_SECTIONS, type BodySection } from './brought.ts';
import { bodiesIn } from './follow-renames.ts';
import { BodyMerge } from './merge-body.ts';
import type { Merging, Sides } from './merging.ts';
import { isNamedIn, type Need, needsAround, needsOf } from './needs.ts';
import { deletedInProject, same } from './three-way.ts';

type Bodies = Record<BodySection, Map<string, Body>>;

/** Merges the configs and the entities. What one side deleted and the other changed, or still needs, is kept. */
export function mergeBodies(sides: Sides, merging: Merging): ProjectDocument {
  const { project } = sides;
  const bodiesNow = (): Bodies => ({ configs: bodiesIn(project, 'configs'), entities: bodiesIn(project, 'entities') });
  const before = bodiesNow();
  const after = bodiesNow();
  bringIn(sides, before, after, merging);
  if (!merging.incoming.partial && !merging.incoming.excerpt) takeOut(sides, after, merging);

  const isChanged = (section: BodySection) =>
    after[section].size !== before[section].size ||
    [...after[section]].some(([name, body]) => before[section].get(name) !== body);
  if (!BODY_SECTIONS.some(isChanged)) return project;
  return {
    ...project,
    ...(isChanged('configs') && { configs: Object.fromEntries<ConfigSpec>(after.configs) }),
    ...(isChanged('entities') && { entities: [...after.entities.values()] as EntitySpec[] }),
  };
}

function bringIn(sides: Sides, before: Bodies, after: Bodies, merging: Merging): void {
  const { base, project, file } = sides;
  const merge = new BodyMerge(sides, merging);
  const deleted: Need[] = [];
  for (const section of BODY_SECTIONS) {
    for (const [name, { spec }] of file[section]) {
      const mine = before[section].get(name);
      if (mine) after[section].set(name, merge.merge(section, name, mine));
      else if (base[section].has(name)) deleted.push([section, name]);
      else after[section].set(name, spec);
    }
  }
  if (deleted.length === 0) return;

  const traits = traitsOf(project);
  /** Brings back what the project deleted and the file's changes have come to name. */
  function supply(bodies: [Body, Body | undefined][]): void {
    for (const [body, old] of bodies) {
      const had = new Set(old && needsOf(old, traits).map(String));
      for (const need of needsOf(body, traits)) {
        const [section, name] = need;
        const spec = file[section].get(name)?.spec;
        if (!spec || after[section].has(name) || had.has(String(need))) continue;
        after[section].set(name, spec);
        bodies.push([spec, undefined]);
        merging.notes.add('Deleted in the project, and brought back as the file’s changes need them', name);
      }
    }
  }
  for (const section of BODY_SECTIONS) {
    const changed = [...after[section]].filter(([name, body]) => body !== before[section].get(name));
    supply(changed.map(([name, body]) => [body, before[section].get(name)]));
  }
  const restored: [Body, undefined][] = [];
  for (const [section, name] of deleted.filter(([section, name]) => !after[section].has(name))) {
    const { spec } = file[section].get(name)!;
    const difference = deletedInProject([], merge.isChanged(base[section].get(name)!.spec, spec));
    if (merging.decisions.settle({ section, name }, difference) === 'project') continue;
    after[section].set(name, spec);
    restored.push([spec, undefined]);
  }
  supply(restored);
}

/** How a thing that has left the file stands in the project, and the side that is taken unless the user chooses. */
const TUNED = { changedIn: 'both', project: 'changed', kind: 'conflict', side: 'project' } as const;
const UNTOUCHED = { changedIn: 'file', project: 'present', kind: 'removed', side: 'file' } as const;

function takeOut({ base, project, file }: Sides, after: Bodies, merging: Merging): void {
  const { decisions, notes, past } = merging;
  const gone = BODY_SECTIONS.flatMap((section) =>
    [...base[section]]
      .filter(([name, { left }]) => !left && !file[section].has(name) && after[section].has(name))
      .map(([name]): Need => [section, name]),
  );
  if (gone.length === 0) return;

  const traits = traitsOf(project);
  const going = { configs: new Set<string>(), entities: new Set<string>() };
  for (const [section, name] of gone) going[section].add(name);
  /** Keeps these, and in turn what they name. */
  function keep(needs: Need[]): void {
    for (const [section, name] of needs) {
      if (!going[section].delete(name)) continue;
      notes.add('No longer in the file, and kept as the project or another file still uses them', name);
      needs.push(...needsOf(after[section].get(name)!, traits));
    }
  }
  const scripts = merging.scriptText();
  const staying = BODY_SECTIONS.flatMap((section) => [...after[section]].filter(([name]) => !going[section].has(name)));
  keep([
    ...gone.filter(([section, name]) => past.isForeign(section, name) || isNamedIn(scripts, name)),
    ...needsAround(project),
    ...staying.flatMap(([, body]) => needsOf(body, traits)),
  ]);

  const isTuned = ([section, name]: Need) => !same(base[section].get(name)!.spec, after[section].get(name));
  // What was tuned is asked about first, since to keep it is to keep what it names.
  for (const need of [...gone.filter(isTuned), ...gone.filter((need) => !isTuned(need))]) {
    const [section, name] = need;
    if (!going[section].has(name)) continue;
    const { changedIn, project, ...question } = isTuned(need) ? TUNED : UNTOUCHED;
    const difference = { path: [], changedIn, was: undefined, project, file: undefined };
    if (decisions.ask({ section, name }, difference, question) === 'file') continue;
    going[section].delete(name);
    keep(needsOf(after[section].get(name)!, traits));
  }
  for (const section of BODY_SECTIONS) for (const name of going[section]) after[section].delete(name);
}
