import type { Word } from '../../../engine/lessons/vocabulary.ts';

export const ENGINES = ['Unity', 'Bevy', 'Flecs', 'Unreal Mass'] as const;

/** In the order of ENGINES. null where that engine has nothing of the kind built in. */
type Elsewhere = readonly [string | null, string | null, string | null, string | null];

const entry = (meaning: string, ...elsewhere: Elsewhere) => ({ meaning, elsewhere });

/** Unity stands for its Entities package. */
export const GLOSSARY = {
  entity: entry(
    'A thing in a world. It has no data or behaviour of its own, only traits.',
    'entity',
    'entity',
    'entity',
    'entity',
  ),
  handle: entry(
    'The number that an entity is known by: a slot, and how often that slot has been reused.',
    'Entity (Index, Version)',
    'Entity (index, generation)',
    'entity id, with a generation',
    'FMassEntityHandle (Index, SerialNumber)',
  ),
  trait: entry(
    'Named, typed data on an entity.',
    'component (IComponentData)',
    'component',
    'component (a Flecs “trait” configures a component)',
    'fragment (a Mass “trait” is a part of a config)',
  ),
  tag: entry('A trait with no fields.', 'tag component', 'marker component', 'tag', 'tag (FMassTag)'),
  flag: entry(
    'One bit on an entity. Setting it moves no data.',
    'enableable component',
    'sparse-set marker component, most nearly',
    'toggled component (CanToggle)',
    'sparse tag (FMassSparseTag), in recent versions',
  ),
  relation: entry(
    'A trait that points at another entity, and can be searched from either end.',
    'an Entity field; Parent and Child for hierarchy',
    'relationship',
    'relationship, held as a pair',
    'relation (FMassRelation), in recent versions',
  ),
  resource: entry(
    'Typed data that a world has once.',
    'singleton component',
    'resource',
    'singleton',
    'subsystem, most nearly',
  ),
  event: entry(
    'A message that one system emits and others read, once each.',
    null,
    'message (formerly a buffered event)',
    'custom event, heard by observers',
    'signal (UMassSignalSubsystem)',
  ),
  config: entry(
    'A recipe for an entity: traits, values and flags. It can extend other configs.',
    'entity prefab',
    'bundle or scene, most nearly',
    'prefab, extended with IsA',
    'entity config (UMassEntityConfigAsset)',
  ),
  spawner: entry(
    'Makes many entities from configs.',
    'your own system, calling Instantiate',
    'your own system, calling spawn_batch',
    'your own code, calling ecs_bulk_init',
    'Mass Spawner',
  ),
  table: entry(
    'The storage for all entities that have the same traits: a row for each, and a column for each field.',
    'archetype, stored in chunks',
    'archetype, stored in a table',
    'table, or archetype',
    'archetype, stored in chunks',
  ),
  query: entry(
    'Finds the entities that have some traits and lack others.',
    'EntityQuery, SystemAPI.Query',
    'Query',
    'query',
    'FMassEntityQuery',
  ),
  system: entry(
    'A function that runs every tick, and declares the data that it touches.',
    'system (ISystem, SystemBase)',
    'system',
    'system',
    'processor (UMassProcessor)',
  ),
  observer: entry(
    'A function that runs when a trait is added, set or removed.',
    null,
    'observer, or component hook',
    'observer',
    'observer processor',
  ),
  bundle: entry(
    'Systems that are switched on and off as one.',
    'system group',
    'system set or plugin (a Bevy “bundle” holds components)',
    'module',
    'processor group, most nearly',
  ),
  phase: entry(
    'A part of a tick. They run in order: setup (once), input, steady, update, present.',
    'top-level system group',
    'schedule, such as Update',
    'pipeline phase, such as OnUpdate',
    'processing phase, such as PrePhysics',
  ),
  stage: entry(
    'Systems of one phase that do not conflict, and so could run at once.',
    'no name: job dependencies decide',
    'no name: the executor decides',
    'systems between sync points (a Flecs “stage” is a command queue)',
    'no name: the dependency graph decides',
  ),
  tick: entry(
    'One run through the phases: a frame of the world.',
    'world update',
    'app update',
    'frame (progress)',
    'tick',
  ),
  'steady step': entry(
    'One run of the steady phase. Each stands for the same time, however long a tick is.',
    'FixedStepSimulationSystemGroup',
    'FixedUpdate',
    'interval or tick source, most nearly',
    null,
  ),
  'deferred change': entry(
    'A spawn, a despawn, or a trait added or removed, queued until the end of the stage.',
    'EntityCommandBuffer',
    'Commands',
    'deferred operation, or command',
    'Defer(), into FMassCommandBuffer',
  ),
  world: entry(
    'What is running: entities, resources and systems, made from a project or attached from a game.',
    'World',
    'World',
    'world',
    'FMassEntityManager',
  ),
  project: entry(
    'What was authored: a folder of files. Playing never changes it.',
    'subscenes and assets, before baking',
    'source code and scene assets',
    'source code and Flecs Script files',
    'levels and config assets',
  ),
  'debug view': entry(
    'An entity as plain JSON.',
    'Inspector, in runtime mode',
    'Bevy Remote Protocol, most nearly',
    'entity JSON, as in the Explorer',
    'Mass Debugger, most nearly',
  ),
} satisfies Record<Word, unknown>;
