import { Transform } from '../core/built-ins.ts';
import { entityOf } from '../debug/entities.ts';
import { Recording } from '../debug/history/recording.ts';
import { Timeline } from '../debug/history/timeline.ts';
import type { Program } from '../debug/program.ts';
import { BY_TRANSFORM, type Placing } from '../frame/placing.ts';
import type { Answers, Feed } from '../host/answers/answer-types.ts';
import { treeFeed } from '../host/answers/topics.ts';
import type { RunningProject } from '../host/loading/running-project.ts';
import { Run } from '../host/run.ts';
import { Session } from '../host/session.ts';
import { FORMAT_VERSION } from '../project/document.ts';
import type { Sources, WorldSchema } from '../protocol/project-shapes.ts';
import type { Axes, Lacks, Status, TreeRow } from '../protocol/world-shapes.ts';
import { takeSnapshot, type WorldSnapshot } from '../schedule/world-snapshot.ts';
import { World } from '../schedule/world.ts';
import { guessAxes, placingBy, planeOf } from './axes.ts';
import { type GamePlacing, spacePlacingBy } from './space/placing.ts';
import { schemaOf } from './world-schema.ts';
import type { Entity } from '../core/handle.ts';
import { nameInData } from './names.ts';
import type { GameRefs, SharedSelection } from './shared-selection.ts';
import { isSpatial } from '../frame/space/is-spatial.ts';

/** A game's world, for as long as one editor looks at it. The game's own loop sets the pace. */
export abstract class GameSession extends Session implements GameRefs {
  readonly project: RunningProject;
  readonly threads = { count: 1, reason: 'The game runs its own systems.' };
  playing = true;
  /** The share of the game's time that answering the editor has lately taken. */
  busyShare = 0;
  selection?: SharedSelection;
  protected speed = 1;
  private readonly program: Program;
  private chosenAxes?: Axes;
  /** For each guess of the axes, the plane that the entities were first seen to spread in. */
  private readonly planes = new Map<string, Axes>();
  /** What follows from the definitions that the world has met so far. */
  private described?: {
    readonly key: string;
    readonly schema: WorldSchema;
    axes?: Axes | null;
    placing: Placing;
    inSpace?: GamePlacing;
  };

  constructor(readonly world: World) {
    super();
    const definitions = { byName: world.state.storage.registry.byName, configs: {} };
    const sources: Sources = { document: { orrery: FORMAT_VERSION }, scripts: {} };
    this.project = { sources, definitions, world, faults: [] };
    this.program = { configs: {}, blank: [], catalogue: this.catalogue, instantiate: (at) => copyOf(world, at) };
  }

  protected abstract get lacks(): Lacks;

  /** Called between the game's frames, whether or not it ticks. Returns the milliseconds until the next call. */
  abstract look(): number;

  ownAnswers(): Partial<Answers> {
    return { setAxes: (axes) => this.setAxes(axes), tree: () => treeWithTraits(this) };
  }

  /** Those that only some games answer. */
  ownQuestions(): Partial<Answers<'question'>> {
    return {};
  }

  entitiesOf(refs: readonly string[]): unknown[] {
    return refs.flatMap((ref) => entityOf(this.world, ref) || []);
  }

  refsOf(entities: readonly unknown[]): string[] {
    const { world } = this;
    return (entities as Entity[]).flatMap((entity) =>
      world.alive(entity) ? world.state.storage.labels.nameOf(entity) : [],
    );
  }

  override nameOf(entity: Entity): string {
    return super.nameOf(entity) || nameInData(this.world.state.storage, entity);
  }

  get status(): Status {
    const { world, speed, lacks } = this;
    const tick = world.clock.time.tick;
    const entities = world.state.storage.count;
    const mode = this.playing ? 'playing' : 'paused';
    const { error } = this.running();
    const { axes } = this.describe();
    return {
      mode,
      tick,
      speed,
      entities,
      behind: false,
      faults: [],
      error,
      lacks,
      axes,
      spatial: isSpatial(this.world) || this.spacePlacing?.hasDepth(world.state.storage) || undefined,
      picked: this.selection?.picked,
    };
  }

  get schema(): WorldSchema {
    return this.describe().schema;
  }

  override get placing(): Placing {
    return this.describe().placing;
  }

  override get spacePlacing(): GamePlacing | undefined {
    return isSpatial(this.world) ? undefined : this.describe().inSpace;
  }

  play(): void {
    this.running().error = undefined;
    this.playing = true;
  }

  pause(): void {
    this.playing = false;
  }

  private setAxes(axes: Axes): void {
    placingBy(axes, this.world.state.storage.registry);
    this.chosenAxes = axes;
  }

  /** The game asks for a tick. */
  frame(seconds: number): void {
    if (!this.playing) return;
    if (!this.start().advance(seconds * this.speed, 'tick')) this.pause();
    this.revision++;
  }

  /** Leaves the world whole, at its present, for the game to go on with. */
  release(): void {
    const run = this.running();
    run.setBreakpoints([]);
    if (run.timeline.inPast) run.seek({ tick: run.span.last });
    if (run.timeline.head.midTick) run.advance(0, 'tick');
  }

  protected changeSpeed(speed: number): void {
    this.speed = speed;
  }

  protected start(): Run {
    return this.running();
  }

  /** Starts a run from where the world stands. */
  protected follow(keepsPast: boolean): Run {
    const start = takeSnapshot(keepsPast ? this.world : new World());
    const recording = new Recording([{ program: this.program, start, entries: [], version: 0 }]);
    return this.adopt(new Run(this.log, new Timeline(this.world, recording, keepsPast)));
  }

  private describe() {
    const { storage } = this.world.state;
    const { planes, chosenAxes } = this;
    const described = this.described?.key === this.keyOfDescription() ? this.described : this.describeAnew();
    const { axes } = described;
    const plane = axes && !chosenAxes && !planes.has(axes.x) && planeOf(axes, storage);
    if (!plane) return described;
    planes.set(plane.x, plane);
    return this.describeAnew();
  }

  private keyOfDescription(): string {
    const { registry } = this.world.state.storage;
    return JSON.stringify([registry.byName.size, registry.traits.size, this.chosenAxes]);
  }

  private describeAnew(): NonNullable<GameSession['described']> {
    const { registry } = this.world.state.storage;
    const key = this.keyOfDescription();
    const schema = schemaOf(registry);
    this.described = { key, schema, placing: BY_TRANSFORM };
    if (registry.traits.has(Transform)) return this.described;
    const guess = guessAxes(schema.traits);
    for (const axes of [this.chosenAxes, guess && this.planes.get(guess.x), guess]) {
      try {
        if (!axes) continue;
        const placing = placingBy(axes, registry);
        return Object.assign(this.described, { axes, placing, inSpace: spacePlacingBy(axes, schema, registry) });
      } catch {
        // The chosen fields are no longer numbers, so the guess serves.
      }
    }
    return Object.assign(this.described, { axes: null });
  }
}

function treeWithTraits(session: GameSession): Feed<'tree'> {
  const tree = treeFeed(session);
  const { world } = session;
  function described(row: TreeRow): TreeRow {
    const entity = entityOf(world, row.key);
    if (!entity) return row;
    const traits = world.state.storage.tableOf(entity)!.records.map(({ trait }) => trait.name);
    const name = session.nameOf(entity);
    if (name === '' || name === row.label) return { ...row, traits };
    const isLabel = session.titleOf(entity) !== undefined || row.key.startsWith('#');
    return { ...row, traits, ...(isLabel ? { label: name, name: row.key } : { name }) };
  }
  return {
    answer(request) {
      const answer = tree.answer(request);
      return { ...answer, rows: answer.rows.map(described) };
    },
  };
}

/** A replay runs the game's own systems, on a world of its own. */
function copyOf(game: World, { state }: WorldSnapshot): World {
  const world = new World({ steadyHz: game.clock.steadyHz, maxSteps: game.clock.maxSteps, seed: game.state.seed });
  world.state.tileMaps = game.state.tileMaps;
  world.state.scenes = game.state.scenes;
  const { registry, labels } = world.state.storage;
  for (const [id, entity] of state.labels.ids) labels.setId(entity, id);
  for (const definition of game.state.storage.registry.byName.values()) registry.register(definition);
  world.systems.set(game.systems.schedule);
  return world;
}
