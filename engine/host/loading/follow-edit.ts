import { holderOf } from '../../project/built-ins.ts';
import { snapshotOf } from '../../core/saving/snapshot.ts';
import { ScenePair } from '../../project/compare/scene-pair.ts';
import { type Rename, Renames } from '../../project/edits/renames.ts';
import { settingsOf } from '../../project/world/build-world.ts';
import { defineProject, type Definitions, registerProject } from '../../project/world/definitions.ts';
import { takeSnapshot, transplant, type WorldSnapshot } from '../../schedule/world-snapshot.ts';
import { World } from '../../schedule/world.ts';
import type { ProjectEdit } from './edit-log.ts';
import { guessRenames } from './guess-renames.ts';
import { instancesOf } from './instances.ts';
import { StateMigration } from './migrate-state.ts';
import { updateInstances, updateResources } from './update-instances.ts';

/** Takes a running world through edits of its project, one at a time. The world that it starts from stays as it is. */
export class Follower {
  /** What the edits had no place for. */
  readonly losses = new Set<string>();
  /** What was taken for a rename without being known to be one. */
  readonly guesses: Rename[] = [];
  private snapshot?: WorldSnapshot;

  constructor(public world: World) {}

  /** The world that an edit leads to, with its ids and definitions but nothing else yet. `fill` gives it the rest. */
  prepare({ before, after, renames }: ProjectEdit): { world: World; definitions: Definitions; fill(): void } {
    const guesses = renames ? [] : guessRenames(before, after);
    const pair = new ScenePair(before, after, new Renames(renames ?? guesses));
    const definitions = defineProject(after);
    const world = new World(settingsOf(after));
    const { registry, labels } = world.state.storage;
    const ids = this.world.state.storage.labels.entities;
    for (const [id, entity] of ids) labels.setId(entity, ids.has(pair.newId(id)) ? id : pair.newId(id));
    registerProject(registry, after, definitions);
    // Entities keep a built-in trait that only a script or a live edit gave them.
    for (const trait of this.world.state.storage.registry.traits.keys()) {
      if (definitions.byName.get(trait.name) === trait) registry.register(trait);
    }
    const fill = () => {
      this.guesses.push(...guesses);
      this.fill(world, pair);
    };
    return { world, definitions, fill };
  }

  /** For an edit that more will follow. Its world has no scripts, so it borrows what those and the engine defined. */
  pass(edit: ProjectEdit): void {
    const { world, fill } = this.prepare(edit);
    const { registry } = world.state.storage;
    for (const [name, definition] of this.world.state.storage.registry.byName) {
      if (!registry.byName.has(name) && !holderOf(name, edit.before)) registry.register(definition);
    }
    fill();
    const { scopes } = this.snapshot!.state;
    this.snapshot = { ...this.snapshot!, state: { ...snapshotOf(world.state, new Map()), scopes } };
  }

  private fill(world: World, pair: ScenePair): void {
    const old = this.world.state.storage;
    const before = this.snapshot ?? takeSnapshot(this.world);
    const migration = new StateMigration(old, world.state.storage, pair.renames);
    const { snapshot: state, losses } = migration.migrate(before.state);
    for (const loss of losses) this.losses.add(loss);
    this.snapshot = { ...before, state };
    transplant(world, this.snapshot);
    migration.moveObjects();
    updateInstances(world, [...instancesOf(old, pair)], pair, migration);
    updateResources(world.state.storage, pair);
    this.world = world;
  }
}
