import type { Path } from '../../core/errors.ts';
import { type Json, type JsonObject, own } from '../../core/json.ts';
import { childId } from '../../core/relative.ts';
import { turnoverOf } from '../check/retouches.ts';
import type { EntitySpec, ProjectDocument, TraitSpec } from '../document.ts';
import { definitionsOf, SECTIONS } from '../edits/definition.ts';
import { fieldLabel } from '../edits/fields.ts';
import { type Owner, ownerLabel } from '../edits/owners.ts';
import { getAt } from '../edits/paths.ts';
import { type Rename, Renames } from '../edits/renames.ts';
import { memberAt } from '../members.ts';
import { MAIN_SCENE, sceneAt, sceneNames, viewScene } from '../scenes.ts';
import { structFor, traitsOf } from '../schema.ts';
import { poseChanges } from './compare-poses.ts';
import { sharesOf, spawnerChanges } from './compare-spawners.ts';
import { lostBounds } from './lost-bounds.ts';
import { type ReferenceBase, type FamilyMember, partsOf, ScenePair, shownValues } from './scene-pair.ts';
import { isBlank, type ValueChange, valueChanges } from './same-value.ts';

/** What a refactor was asked to do, and so is no difference. */
export interface Intent {
  /** The scene of the entities and spawners that are named here. */
  readonly scene?: string;
  readonly renames?: readonly Rename[];
  readonly sceneRename?: { readonly from: string; readonly to: string };
  /** The entities and configs that it deletes or changes. */
  readonly subjects?: readonly Owner[];
  /** The ids of those that get another parent, and are to stay where they stand in the world. */
  readonly reparented?: readonly string[];
}

/** One way in which something is not as it was. */
export interface SideEffect {
  readonly kind: 'entity' | 'config' | 'spawner' | 'trait' | 'resource' | 'event';
  /** As it was called before. */
  readonly name: string;
  /** Given for an entity or a spawner. */
  readonly scene?: string;
  /** Words that follow the name, such as `loses Health`. */
  readonly change: string;
}

/**
 * Every difference between the worlds of two versions of a project: in each scene, for all that entities, configs,
 * spawners and resources have, whether written, inherited or by default. What only gains a field is not different.
 */
export function compareWorlds(before: ProjectDocument, after: ProjectDocument, intent: Intent = {}): SideEffect[] {
  const { scene: open = MAIN_SCENE, renames = [], sceneRename } = intent;
  const found = new Map<string, SideEffect>();
  for (const scene of sceneNames(before)) {
    const successor = scene === sceneRename?.from ? sceneRename.to : scene;
    if (!sceneAt(after, successor)) continue;
    const here = scene === open;
    const known = renames.filter(({ of }) => here || (of !== 'entity' && of !== 'spawner'));
    const pair = new ScenePair(viewScene(before, scene), viewScene(after, successor), new Renames(known));
    const subjects = intent.subjects?.filter(({ kind }) => here || kind === 'config') ?? [];
    const asked = new Set(subjects.map((owner) => `${owner.kind} ${ownerLabel(owner)}`));
    for (const [kind, name, change] of sceneChanges(pair, here ? (intent.reparented ?? []) : [])) {
      const difference = { kind, name, ...((kind === 'entity' || kind === 'spawner') && { scene }), change };
      if (!asked.has(`${kind} ${name}`)) found.set(JSON.stringify(difference), difference);
    }
  }
  return [...found.values()];
}

type Change = [kind: SideEffect['kind'], name: string, change: string];

function* sceneChanges(pair: ScenePair, reparented: readonly string[]): Generator<Change> {
  yield* entityChanges(pair, new Set(reparented));
  for (const [id, change] of poseChanges(pair, reparented)) yield ['entity', id, change];
  for (const spawner of pair.before.spawners ?? []) {
    const successor = pair.after.spawners?.find(({ id }) => id === pair.renames.newName('spawner', spawner.id));
    if (!successor) {
      yield ['spawner', spawner.id, 'is deleted'];
      continue;
    }
    for (const change of spawnerChanges(pair, spawner, successor)) yield ['spawner', spawner.id, change];
    for (const [config] of sharesOf(spawner)) {
      const changes = own(successor.configs, pair.renames.newName('config', config)) ? configChanges(pair, config) : [];
      for (const [, , change] of changes) yield ['spawner', spawner.id, change];
    }
  }
  for (const config of Object.keys(pair.before.configs ?? {})) yield* configChanges(pair, config);
  yield* definitionChanges(pair);
}

function* entityChanges(pair: ScenePair, reparented: ReadonlySet<string>): Generator<Change> {
  const { removed, added } = turnoverOf(pair.before.entities, pair.after.entities);
  const changed = new Set(removed);
  const olds = (pair.before.entities ?? []).filter((entity) => changed.has(entity) || !pair.leavesAlone(entity));
  const wanted = new Set([...added, ...olds]);
  const successors = new Map<string, { entity: EntitySpec; part: FamilyMember }>();
  for (const entity of pair.after.entities ?? []) {
    if (!wanted.has(entity)) continue;
    for (const part of partsOf(pair.after, entity)) successors.set(childId(entity.id, part.path), { entity, part });
  }

  for (const entity of olds) {
    for (const part of partsOf(pair.before, entity)) {
      const id = childId(entity.id, part.path);
      const next = successors.get(pair.newId(id));
      if (!next) {
        yield ['entity', id, 'is deleted'];
        continue;
      }
      successors.delete(pair.newId(id));
      const halted = Boolean(next.entity.halted) && next.part.path.length === 0;
      if (halted !== (Boolean(entity.halted) && part.path.length === 0))
        yield ['entity', id, halted ? 'starts halted' : 'no longer starts halted'];
      const placed = (shown: FamilyMember) => (reparented.has(id) ? withoutPlace(shown) : shown);
      const changes = partChanges(pair, [{ id: entity.id }, placed(part)], [{ id: next.entity.id }, placed(next.part)]);
      for (const change of changes) yield ['entity', id, change];
    }
  }
  for (const id of successors.keys()) yield ['entity', id, 'is new'];
}

function withoutPlace(part: FamilyMember): FamilyMember {
  return {
    ...part,
    traits: new Map([...part.traits].filter(([name]) => !['ChildOf', 'Transform', 'Transform3D'].includes(name))),
  };
}

function* configChanges(pair: ScenePair, name: string): Generator<Change> {
  const heir = pair.before.configs![name]!;
  const successor = own(pair.after.configs, pair.renames.newName('config', name));
  if (!successor) return yield ['config', name, 'is deleted'];
  const parts = new Map(partsOf(pair.after, successor).map((part) => [childId('', part.path), part]));
  for (const part of partsOf(pair.before, heir)) {
    const path = pair.renames.newChildPath(part.path, (steps) => memberAt(pair.after, successor, steps) !== undefined);
    const next = parts.get(childId('', path));
    parts.delete(childId('', path));
    const changes = next ? partChanges(pair, [{ heir }, part], [{ heir: successor }, next]) : ['is deleted'];
    for (const change of changes) yield ['config', childId(name, part.path), change];
  }
  for (const { path } of parts.values()) yield ['config', childId(name, path), 'is new'];
}

function* partChanges(
  pair: ScenePair,
  [holder, before]: [ReferenceBase, FamilyMember],
  [successor, after]: [ReferenceBase, FamilyMember],
) {
  const newName = (name: string) => pair.renames.newName('definition', name);
  const gained = new Set([...after.traits.keys(), ...setFlags(after)]);
  for (const name of [...before.traits.keys(), ...setFlags(before)]) {
    if (!gained.delete(newName(name))) yield `loses ${name}`;
  }
  for (const name of gained) yield `gains ${name}`;

  const oldTargets = pair.oldTargets(holder, successor);
  const newTargets = pair.newTargets(successor);
  for (const [name, values] of before.traits) {
    const newValues = after.traits.get(newName(name));
    if (!newValues) continue;
    const old = typed(traitsOf(pair.before)[name]!, values, oldTargets);
    const now = typed(traitsOf(pair.after)[newName(name)]!, newValues, newTargets);
    for (const change of valueChanges(old, now, pair.renames, [name])) yield wording(change);
  }
}

/** A resource's values are its defaults. Other defaults count too, since scripts make entities and events with them. */
function* definitionChanges(pair: ScenePair): Generator<Change> {
  const { before, after, renames } = pair;
  for (const { kind, name } of definitionsOf(before)) {
    const spec: TraitSpec = before[SECTIONS[kind]]![name]!;
    const successor: TraitSpec | undefined = own(after[SECTIONS[kind]], renames.newName('definition', name));
    if (!successor) continue;
    const old = typed(spec, {}, pair.oldTargets({}, {}));
    const now = typed(successor, {}, pair.newTargets({}));
    for (const change of valueChanges(old, now, renames, [name])) {
      if (kind === 'resource') yield [kind, name, wording(change)];
      else if (change.after !== undefined && !isUnset(old.spec, now.spec, change, renames))
        yield [kind, name, `${wording(change)}, by default`];
    }
    for (const { path, bound, value } of lostBounds(old.spec, now.spec, renames, [name]))
      yield [kind, name, `loses the ${bound} of ${labelOf(path)}, which was ${value}`];
    for (const required of spec.requires ?? []) {
      if (!successor.requires?.includes(renames.newName('definition', required)))
        yield [kind, name, `no longer requires ${required}`];
    }
  }
}

type Struct = ReturnType<typeof structFor>;

/** Whether a default was blank, and is blank in its new type. */
function isUnset(from: Struct, to: Struct, { path, before, after }: ValueChange, renames: Renames): boolean {
  const steps = path.slice(1).map(String);
  const newSteps = steps.map((step, depth) => renames.newName('field', step, path.slice(0, depth + 1)));
  const specAt = (struct: Struct, at: readonly string[]) =>
    getAt(
      struct,
      at.flatMap((step) => ['fields', step]),
    ) as Struct;
  return (
    isBlank({ spec: specAt(from, steps), value: before }) && isBlank({ spec: specAt(to, newSteps), value: after! })
  );
}

function typed(spec: TraitSpec, values: JsonObject, targets: (reference: string) => string | null) {
  return { spec: structFor(spec), value: shownValues(spec, values, targets) };
}

const setFlags = ({ flags }: FamilyMember) => [...flags.keys()].filter((name) => flags.get(name));

function labelOf([name, ...path]: Path): string {
  return fieldLabel({ definition: { kind: 'trait', name: String(name) }, path });
}

function shown(value: Json): string {
  const text = value === null ? 'nothing' : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function wording({ path, before, after }: ValueChange): string {
  if (after === undefined) return `loses ${labelOf(path)}, which was ${shown(before)}`;
  return `gets ${shown(after)} for ${labelOf(path)} in place of ${shown(before)}`;
}
