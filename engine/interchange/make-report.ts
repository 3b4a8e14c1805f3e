import { EVERY_UUID } from '../debug/uuid.ts';
import type { EntitySpec, ProjectDocument } from '../project/document.ts';
import { inheritedBy, parentOf } from '../project/inheritance.ts';
import type { AssetChanges } from './assets/asset-changes.ts';
import { mapItems } from './merge/brought.ts';
import type { Decisions, MergeSubject } from './merge/decisions.ts';
import { bodiesIn } from './merge/follow-renames.ts';
import { same } from './merge/three-way.ts';
import type { Remarks, Report, Tally } from './report.ts';

const MOST_CHANGES = 40;

type Section = Exclude<MergeSubject['section'], 'assets'>;

/** The names of what the files hold. */
export type Touched = Record<Section, Set<string>>;

interface Outcome {
  /** Both have the entities of the scene that was imported to on top. */
  readonly before: ProjectDocument;
  readonly after: ProjectDocument;
  readonly touched: Touched;
  readonly assets: AssetChanges;
  readonly decisions: Decisions;
  readonly leftOut: Remarks;
  readonly notes: Remarks;
}

export function makeReport({ before, after, touched, assets, decisions, leftOut, notes }: Outcome): Report {
  const labels = entityLabels([before, after]);
  const labelOf = ({ section, name }: MergeSubject) => (section === 'entities' ? (labels.get(name) ?? name) : name);
  const withLabels = (text: string) => text.replace(EVERY_UUID, (id) => labels.get(id) ?? id);

  function tally(section: Section): Tally {
    const thingsIn = (project: ProjectDocument): ReadonlyMap<string, unknown> =>
      section === 'traits' ? new Map(Object.entries(project.traits ?? {})) : bodiesIn(project, section);
    const was = thingsIn(before);
    const now = thingsIn(after);
    const outcomes: Record<keyof Tally, string[]> = { made: [], updated: [], unchanged: [], removed: [] };
    for (const name of touched[section]) {
      const outcome = !was.has(name) ? 'made' : same(was.get(name), now.get(name)) ? 'unchanged' : 'updated';
      if (now.has(name)) outcomes[outcome].push(labelOf({ section, name }));
    }
    for (const name of was.keys()) if (!now.has(name)) outcomes.removed.push(labelOf({ section, name }));
    return outcomes;
  }

  return {
    traits: tally('traits'),
    configs: tally('configs'),
    entities: tally('entities'),
    images: assets.tally('images'),
    'tile maps': assets.tally('tile maps'),
    models: assets.tally('models'),
    changes: decisions.changes(labelOf, MOST_CHANGES).map(withLabels),
    choices: decisions.choices(labelOf).map((choice) => ({
      ...choice,
      was: choice.was && withLabels(choice.was),
      project: withLabels(choice.project),
      file: withLabels(choice.file),
    })),
    leftOut: leftOut.lines().map(withLabels),
    missing: [...leftOut.missing],
    notes: notes.lines().map(withLabels),
  };
}

/** What a report calls entities. A UUID tells a reader nothing, so a name, a number and the parent's name stand for it. */
function entityLabels(projects: readonly ProjectDocument[]): Map<string, string> {
  const entities = new Map<string, { name?: string; parent?: string }>();
  for (const project of projects) {
    for (const entity of project.entities ?? []) {
      entities.set(entity.id, { name: nameOf(project, entity), parent: parentOf(project, entity) });
    }
  }
  const counts = new Map<string, number>();
  return mapItems(entities, ({ name, parent }, id) => {
    if (id.search(EVERY_UUID) !== 0) return name && name !== id ? `${name} (${id})` : id;
    const place = parent === undefined ? undefined : entities.get(parent)?.name;
    const label = (number: string) => `${name ?? 'Entity'}${number}${place ? ` in ${place}` : ''}`;
    const count = (counts.get(label('')) ?? 0) + 1;
    counts.set(label(''), count);
    return label(count > 1 ? ` ${count}` : '');
  });
}

function nameOf(project: ProjectDocument, entity: EntitySpec): string | undefined {
  const name = entity.traits?.Name?.value ?? inheritedBy(project, entity).traits.get('Name')?.value;
  return typeof name === 'string' && name !== '' ? name : undefined;
}
