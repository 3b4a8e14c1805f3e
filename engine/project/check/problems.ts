import { cached } from '../../core/cached.ts';
import { eachLeaf } from '../../core/each-leaf.ts';
import { describe, formatPath, type Path } from '../../core/errors.ts';
import { isBigInt, isNumeric } from '../../core/field-types.ts';
import { expand, type FieldSpec, type NumberField } from '../../core/field.ts';
import { nearest, suggest } from '../../core/nearest.ts';
import { childId, relativePath, relativeReference } from '../../core/relative.ts';
import { NO_ENTRIES, NO_ITEMS } from '../cached.ts';
import type { ConfigSpec, EntitySpec, Named, ProjectDocument, Recipe, SpawnerSpec, TraitSpec } from '../document.ts';
import type { Fault } from '../fault.ts';
import { type Heir, resolveConfig, type Resolved, resolveRecipe } from '../inheritance.ts';
import { childPath, childrenOf, idsOf, writtenChildren } from '../members.ts';
import { faultInScene, isInScene, MAIN_SCENE, sceneNames, viewScene } from '../scenes.ts';
import { fieldsOf, splitFieldKey, structFor, traitsOf } from '../schema.ts';
import { placedTrait } from '../world/placement.ts';
import { DATA_SECTIONS } from './check-definitions.ts';
import { misfit } from './check-fields.ts';
import { findCycles, formatCycle } from './cycles.ts';
import { retouchesBetween } from './retouches.ts';

/** The obvious way to mend a problem: another value at its path, or a trait for whoever lacks it. */
export type Remedy =
  | { readonly kind: 'set'; readonly value: number | string | null }
  | { readonly kind: 'add'; readonly trait: string; readonly config?: string; readonly child?: readonly string[] };

export interface Problem extends Fault {
  readonly remedies?: readonly Remedy[];
}

/** Something that an authored value says: it is out of range, or it names an entity, which may not exist. */
type Finding = { readonly path: Path } & (
  { readonly message: string; readonly remedies?: readonly Remedy[] } | { readonly label: string; readonly id: string }
);

/** Searching every id for a near one is slow, so only the first few dangling references get a suggestion. */
const MOST_SUGGESTIONS = 5;

/** The document that was last looked at, of which the next is most often a small edit. */
let latest: { readonly document: WeakRef<ProjectDocument>; readonly problems: readonly Problem[] } | undefined;

/** What keeps a well-formed project from running. Such a project still opens and saves. */
export const findProblems = cached((document: ProjectDocument): readonly Problem[] => {
  const before = latest?.document.deref();
  const problems = before && saysTheSame(before, document) ? latest!.problems : searchAll(document);
  latest = { document: new WeakRef(document), problems };
  return problems;
});

/** The problems of every scene, and once those of what they share. Paths lead through the whole document. */
export function findAllProblems(document: ProjectDocument, find = findProblems): Fault[] {
  return sceneNames(document).flatMap((name) =>
    find(viewScene(document, name))
      .filter(({ path }) => name === MAIN_SCENE || isInScene(path))
      .map((problem) => faultInScene(name, problem)),
  );
}

function saysTheSame(before: ProjectDocument, after: ProjectDocument): boolean {
  const traits = traitsOf(after);
  const summaryOf = summaries(traits)(after.configs ?? NO_ENTRIES);
  const textOf = (entity: EntitySpec) => JSON.stringify(summaryOf(entity));
  return retouchesBetween(before, after)?.every(([was, is]) => textOf(was) === textOf(is)) ?? false;
}

function searchAll(document: ProjectDocument): readonly Problem[] {
  const traits = traitsOf(document);
  const entities = document.entities ?? NO_ITEMS;
  const findingsOf = recipeFindings(traits);
  const summaryOf = summaries(traits)(document.configs ?? NO_ENTRIES);

  const faults: Problem[] = [];
  let suggestions = 0;
  const dangling = (label: string, id: string, path: Path, lack: string, names: Iterable<string>) => {
    const choices = suggestions++ < MOST_SUGGESTIONS ? [...names] : [];
    const near = nearest(id.slice(0, 200), choices);
    const message = `${label} points at ${describe(id)}, but ${lack}.${suggest(id, choices)}`;
    const remedies = [...(near === undefined ? [] : [near]), null].map((value) => ({ kind: 'set', value }) as const);
    faults.push({ message, path, remedies });
  };
  /** `heir` is what relative references start at. */
  const report = (findings: Iterable<Finding>, start: Path, heir?: Heir) => {
    for (const finding of findings) {
      const path = [...start, ...finding.path];
      if ('message' in finding) {
        faults.push({ ...finding, path });
      } else if (heir && relativePath(finding.id)) {
        const inside = [[], ...childrenOf(document, heir).map((child) => child.path)].map(relativeReference);
        if (!inside.includes(finding.id)) dangling(finding.label, finding.id, path, 'there is no such child', inside);
      } else if (!idsOf(document).has(finding.id) && (isInScene(start) || !isInOtherScene(document, finding.id))) {
        dangling(finding.label, finding.id, path, 'no entity has that id', idsOf(document));
      }
    }
  };

  for (const section of DATA_SECTIONS) {
    for (const [name, spec] of Object.entries(document[section] ?? {})) {
      for (const [field, type] of Object.entries(spec.fields ?? {})) {
        report(fieldFindings(type, ['fields', field], [name, field]), [section, name]);
      }
    }
  }
  for (const [name, config] of Object.entries(document.configs ?? {}))
    report(findingsOf(config), ['configs', name], config);

  const parents = new Map<string, readonly string[]>();
  const indexes = new Map<string, number>();
  const link = (id: string, parent: string, index: number) => {
    parents.set(id, [parent]);
    indexes.set(id, index);
  };
  entities.forEach((entity, index) => {
    const { findings, unmet, parent, children } = summaryOf(entity);
    if (findings.length > 0) report(findings, ['entities', index], entity);
    if (unmet.length > 0) report(unmet, ['entities', index]);
    for (const [child, holder] of children) link(child, holder, index);
    if (typeof parent === 'string') link(entity.id, parent, index);
  });
  for (const cycle of findCycles(parents.keys(), (id) => parents.get(id))) {
    const message = `An entity cannot be its own ancestor, but ChildOf leads ${formatCycle(cycle)}.`;
    faults.push({ message, path: ['entities', indexes.get(cycle[0]!)!, 'traits', 'ChildOf', 'target'] });
  }
  document.spawners?.forEach((spawner, index) => report(spawnerFindings(document, spawner), ['spawners', index]));
  return faults;
}

/** What scenes share may name an entity of any of them. In the others, that reference is to no entity. */
function isInOtherScene(document: ProjectDocument, id: string): boolean {
  const scenes = Object.values(document.scenes ?? NO_ENTRIES);
  return scenes.some(({ entities }) => entities?.some((entity) => isOrHolds(document, entity, id)));
}

function isOrHolds(document: ProjectDocument, entity: EntitySpec, id: string): boolean {
  return entity.id === id || childrenOf(document, entity).some(({ path }) => childId(entity.id, path) === id);
}

const recipeFindings = cached((traits: Named<TraitSpec>) =>
  cached((recipe: Recipe) =>
    [[recipe, []] as const, ...writtenChildren(recipe)].flatMap(([written, start]) =>
      Object.entries(written.traits ?? NO_ENTRIES).flatMap(([name, values]) =>
        valueFindings(structFor(traits[name]!), values, [...start, 'traits', name], [name]),
      ),
    ),
  ),
);

const summaries = cached((traits: Named<TraitSpec>) =>
  cached((configs: Named<ConfigSpec>) =>
    cached((entity: EntitySpec) => {
      const resolved = resolveRecipe({ traits, configs }, entity);
      const members = [{ ...resolved, path: [] }, ...childrenOf({ traits, configs }, entity)];
      const unmet = members.flatMap((member) =>
        unmetRequirements(traits, member, (trait) => ({
          who: describe(childId(entity.id, member.path)),
          path: [...childPath(member.path), 'traits', trait],
        })),
      );
      const children = members
        .slice(1)
        .map(({ path }) => [childId(entity.id, path), childId(entity.id, path.slice(0, -1))] as const);
      const findings = recipeFindings(traits)(entity);
      return { findings, unmet, parent: resolved.traits.get('ChildOf')?.target, children };
    }),
  ),
);

function unmetRequirements(
  specs: Named<TraitSpec>,
  { traits }: Pick<Resolved, 'traits'>,
  blame: (trait: string) => { who: string; path: Path; config?: string; child?: readonly string[] },
): Finding[] {
  const findings: Finding[] = [];
  for (const trait of traits.keys()) {
    for (const required of specs[trait]!.requires ?? NO_ITEMS) {
      if (traits.has(required)) continue;
      const { who, path, ...lacker } = blame(trait);
      const message = `${who} has ${trait}, which requires ${required}. Add ${required} to it.`;
      findings.push({ message, path, remedies: [{ kind: 'add', trait: required, ...lacker }] });
    }
  }
  return findings;
}

function* spawnerFindings(document: ProjectDocument, spawner: SpawnerSpec): Generator<Finding> {
  const specs = traitsOf(document);
  const made = Object.keys(spawner.configs).filter((name) => spawner.configs[name]! > 0);
  if (made.length === 0 && spawner.count > 0) {
    yield { message: `The spawner ${describe(spawner.id)} needs a config with a weight above 0.`, path: ['configs'] };
  }
  for (const name of made) {
    const traits = new Map(resolveConfig(document, name).traits);
    if (spawner.placement) traits.set(placedTrait(spawner.placement).name, {});
    const who = `The config ${describe(name)}, which ${describe(spawner.id)} spawns,`;
    const blame = { path: ['configs', name], config: name };
    yield* unmetRequirements(specs, { traits }, () => ({ ...blame, who }));
    for (const child of childrenOf(document, document.configs![name]!)) {
      const who = `The child ${describe(childId(name, child.path))}, which ${describe(spawner.id)} spawns,`;
      yield* unmetRequirements(specs, child, () => ({ ...blame, who, child: child.path }));
    }
  }
  for (const [key, range] of Object.entries(spawner.random ?? {})) {
    const [trait, field] = splitFieldKey(key);
    const spec = fieldsOf(specs[trait]!)[field]!;
    for (const [end, value] of range.entries()) yield* valueFindings(spec, value, ['random', key, end], [trait, field]);
  }
}

function* fieldFindings(spec: FieldSpec, path: Path, label: Path): Generator<Finding> {
  const field = expand(spec);
  if (field.default !== undefined) yield* valueFindings(field, field.default, [...path, 'default'], label);
  if (field.type === 'list') yield* fieldFindings(field.of, [...path, 'of'], label);
  if (field.type !== 'struct') return;
  for (const [name, member] of Object.entries(field.fields)) {
    yield* fieldFindings(member, [...path, 'fields', name], [...label, name]);
  }
}

function valueFindings(spec: FieldSpec, json: unknown, start: Path, label: Path): Finding[] {
  const findings: Finding[] = [];
  eachLeaf(spec, json, [], (field, value, steps) => {
    const bound = isNumeric(field) && brokenBound(field, value as number | string);
    const id = field.type === 'entity' && value;
    if (!bound && typeof id !== 'string') return;
    const name = formatPath([...label, ...steps]);
    const path = [...start, ...steps];
    if (typeof id === 'string') findings.push({ label: name, id, path });
    if (!bound) return;
    const [which, limit] = bound;
    const remedies = misfit(field, limit) ? [] : [{ kind: 'set', value: limit } as const];
    findings.push({ message: `${name} is ${value}, but its ${which} is ${limit}.`, path, remedies });
  });
  return findings;
}

function brokenBound({ type, min, max }: NumberField, json: number | string): [string, number | string] | undefined {
  const read = isBigInt(type) ? BigInt : Number;
  // Negated, so that NaN breaks any bound.
  if (min !== undefined && !(read(json) >= read(min))) return ['min', min];
  if (max !== undefined && !(read(json) <= read(max))) return ['max', max];
}
