import type { DebugView } from '../core/debug-view.ts';
import type { JsonObject } from '../core/json.ts';
import type { Pose } from '../core/pose.ts';
import type { DataSpec, EntitySpec, Named, ProjectDocument, TraitSpec } from '../project/document.ts';
import type { Fault, Place } from '../project/fault.ts';
import type { Graph } from '../schedule/graph.ts';
import type { DebugCalls, DebugTopics, TextFault } from './debug-protocol.ts';
import type { Delta } from './loading/delta.ts';
import type { Revision } from './loading/edit-log.ts';

export type { Pose };

/** An entity's id, or its handle text (`#2.0`) if it has none. All values on the wire are written as in files. */
export type EntityRef = string;

/** What not every world can do. The embedded one can do all of it. */
export const CAPABILITIES = [
  'author',
  'play',
  'speed',
  'history',
  'who-wrote',
  'breakpoints',
  'plots',
  'profile',
  'systems',
  'why-not',
  'tables',
  'rename',
  'copy',
  'reparent',
] as const;
export type Capability = (typeof CAPABILITIES)[number];
/** For each capability that a world lacks, why, in a sentence for the user. */
export type Lacks = Readonly<Partial<Record<Capability, string>>>;

/** The fields that say where a game's entities are, each written as in a query, such as `Position.x`. */
export interface Axes {
  readonly x: string;
  readonly y: string;
}

export interface Status {
  /** A stopped world is the project as authored, and follows each load. */
  readonly mode: 'stopped' | 'playing' | 'paused';
  readonly tick: number;
  readonly speed: number;
  readonly entities: number;
  /** True while ticks take so long that steady steps are being dropped. */
  readonly behind: boolean;
  /** Why Play is held back: the project's problems, scripts that do not load, a cycle. While running, why the last swap failed. */
  readonly faults: readonly Fault[];
  /** The error that paused the world, until it is resumed or stopped. */
  readonly error?: Fault;
  readonly lacks?: Lacks;
  /** True where a script uses Input, which `setInput` fills. */
  readonly readsInput?: boolean;
  /** Given where recording can be switched on and off. */
  readonly recording?: boolean;
  /** Given where the fields that place entities can be chosen, and null while there are none. */
  readonly axes?: Axes | null;
  /** Given where queries are in another language than Orrery's. */
  readonly dialect?: 'flecs';
}

/** The definitions that the world runs with, built-in ones included. They may lag the project's while it plays. */
export interface WorldSchema {
  readonly traits: Named<TraitSpec>;
  readonly flags: readonly string[];
  readonly resources: Named<DataSpec>;
  readonly configs: readonly string[];
}

/** A row of the entity tree: an entity under its parent, or the group of those that one spawner or config made. */
export interface TreeRow {
  /** An entity's ref, or for a group a key that starts with `#` and is no handle. */
  readonly key: string;
  readonly kind: 'entity' | 'group';
  /** An entity's id unless that is a UUID, else its Name, else its handle text. A group's spawner or config. */
  readonly label: string;
  readonly config?: string;
  /** An entity's Name, where that is not its label. */
  readonly name?: string;
  /** A game's entity has its traits here, since it may have nothing else to be known by. */
  readonly traits?: readonly string[];
  /** The id of the spawner that a group stands for. */
  readonly spawner?: string;
  readonly depth: number;
  /** The index of the row that it is under. */
  readonly parent?: number;
  readonly children: number;
  readonly open: boolean;
  readonly halted?: boolean;
}

export const spawnerKey = (id: string) => `#spawner ${id}`;

export interface TreeRequest {
  /** Keeps the entities whose id, Name, handle, config or trait names contain this text, or that match it as a query, as a flat list. */
  readonly filter: string;
  /** Keys of the rows that the user turned from how they start: entities open, groups closed. */
  readonly toggled: readonly string[];
  readonly first: number;
  readonly count: number;
}

export interface Rectangle {
  readonly left: number;
  readonly top: number;
  readonly right: number;
  readonly bottom: number;
}

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Placed {
  readonly ref: EntityRef;
  readonly parent?: EntityRef;
  /** Undefined if it has no Transform. */
  readonly local?: Pose;
  readonly world: Pose;
  /** Its parent's pose in the world. */
  readonly frame: Pose;
  /** It moves with an ancestor that was asked about too. */
  readonly carried: boolean;
}

/** All the entities that any of these take in. */
export interface EntitySet {
  /** Each with its descendants. */
  readonly families?: readonly EntityRef[];
  readonly spawners?: readonly string[];
  readonly configs?: readonly string[];
}

export interface SceneRequest {
  readonly area: Rectangle;
  readonly selected: readonly EntityRef[];
  /** To be pointed out, otherwise than the selection is. */
  readonly marked?: EntitySet;
  /** A query whose matches are marked too. One with a fault marks nothing. */
  readonly matching?: string;
  readonly hidden?: EntitySet;
  readonly locked?: EntitySet;
}

/** A reference, from the entity that holds it. */
export interface Link {
  readonly from: Point;
  readonly to: Point;
  readonly trait: string;
  readonly label: string;
}

/** What to draw, back to front, in world space: one item of each array for each entity. */
export interface Scene {
  readonly count: number;
  readonly handles: Float64Array;
  readonly x: Float32Array;
  readonly y: Float32Array;
  readonly rotation: Float32Array;
  readonly width: Float32Array;
  readonly height: Float32Array;
  /** 0xRRGGBBAA. */
  readonly color: Uint32Array;
  /** An index into Appearance's shapes, or MARKER. */
  readonly shape: Uint8Array;
  /** An index into `sprites`, whose first is empty. */
  readonly sprite: Uint32Array;
  readonly sprites: readonly string[];
  /** The bits SELECTED, MARKED and LOCKED. Selected entities are in the scene even when they are out of view. */
  readonly state: Uint8Array;
  /** The references that the selected entities hold. */
  readonly links: readonly Link[];
}

export const [SELECTED, MARKED, LOCKED] = [1, 2, 4] as const;

/** The shape of an entity that has a Transform and no Appearance. */
export const MARKER = 255;

export interface LogEntry {
  /** Rises by one for each entry. */
  readonly serial: number;
  readonly level: 'log' | 'warn' | 'error';
  readonly text: string;
  readonly tick: number;
  /** How many times in a row this was logged. */
  readonly times: number;
  readonly place?: Place;
}

/** What a panel can subscribe to. The host sends the latest answer once the app has taken the one before, if it differs. */
export interface Topics extends DebugTopics {
  status: { request: null; answer: Status };
  schema: { request: null; answer: WorldSchema };
  tree: { request: TreeRequest; answer: { total: number; first: number; rows: readonly TreeRow[]; fault?: TextFault } };
  /** `values` are the traits' exact fields, which `view` shows otherwise where a trait has its own debug view. */
  entity: { request: { ref: EntityRef }; answer: { view: DebugView; values: Named<JsonObject> } | null };
  /** The same for several. */
  entities: { request: { refs: readonly EntityRef[] }; answer: readonly Topics['entity']['answer'][] };
  resources: { request: null; answer: Named<JsonObject> };
  scene: { request: SceneRequest; answer: Scene };
  /** `places` says where each system and observer is defined. */
  graph: { request: null; answer: { graph: Graph; places: Named<Place> } };
}

/** A change to a running world. It never touches the project. */
export type LiveEdit =
  | { readonly op: 'set'; readonly ref: EntityRef; readonly trait: string; readonly values: JsonObject }
  | { readonly op: 'add' | 'remove'; readonly ref: EntityRef; readonly trait: string }
  | { readonly op: 'flag'; readonly ref: EntityRef; readonly flag: string; readonly on: boolean }
  | { readonly op: 'resource'; readonly resource: string; readonly values: JsonObject }
  | { readonly op: 'spawn'; readonly config?: string }
  | { readonly op: 'duplicate' | 'despawn' | 'boot'; readonly ref: EntityRef }
  | { readonly op: 'rename'; readonly ref: EntityRef; readonly id: string };

export interface Sources {
  readonly document: ProjectDocument;
  readonly scripts: Named<string>;
  /** Given where these scripts are known to hang as they load. They are left out, and this holds back Play. */
  readonly stuck?: Fault;
}

/** What the app can ask for once. A call that is refused fails with a Fault. */
export interface Calls extends WorldCalls, DebugCalls, ProjectCalls, GameCalls {}

export interface InputValues {
  readonly held: string[];
  readonly pressed: string[];
  readonly x: number;
  readonly y: number;
}

/** For the embedded world alone. They carry code, so a game takes none of them. */
export interface ProjectCalls {
  /** Stopped, this patches or rebuilds the world. Running, it swaps in changed scripts and definitions, and keeps the rest for Stop. */
  load: { request: Sources & { readonly revision?: Revision }; answer: null };
  /** The same as `load`, given as what differs from the sources of the last one. */
  amend: { request: { delta?: Delta }; answer: null };
  stop: { request: null; answer: null };
  /** Counts from the next tick that is recorded. Presses add up until then, and what is left out stays as it was. */
  setInput: { request: Partial<InputValues>; answer: null };
  /** The history as text, with the instant that the world stands at. */
  exportRecording: { request: null; answer: string };
  /** Checks a recording, and answers with the sources that ran last in it. Nothing changes and no script runs. */
  readRecording: { request: { text: string }; answer: Sources };
  /** Takes the place of the world, paused where it was exported. Load its sources first. */
  openRecording: { request: { text: string }; answer: null };
}

/** For an attached game alone. */
export interface GameCalls {
  setRecording: { request: { on: boolean }; answer: null };
  setAxes: { request: Axes; answer: null };
}

export interface WorldCalls {
  play: { request: null; answer: null };
  pause: { request: null; answer: null };
  step: { request: null; answer: null };
  setSpeed: { request: { speed: number }; answer: null };
  enableSystem: { request: { name: string; enabled: boolean }; answer: null };
  /** Answers with the entity that the edit made or changed, if any. */
  edit: { request: LiveEdit; answer: EntityRef | null };
  /** Several edits with no tick between them. One that is refused ends the run. */
  editAll: { request: { edits: readonly LiveEdit[] }; answer: readonly (EntityRef | null)[] };
  /** Sets Transform fields of those that are still alive, as a live edit. One that has no place is given one. */
  setTransforms: { request: { changes: readonly (readonly [EntityRef, JsonObject])[] }; answer: null };
  /** Despawns those that are still alive, as a live edit. */
  despawn: { request: { refs: readonly EntityRef[] }; answer: null };
  /** The refs of handles from a Scene, without those that have died. */
  identify: { request: { handles: readonly number[] }; answer: readonly EntityRef[] };
  /** Some rows of the tree, just once. */
  rows: { request: TreeRequest; answer: readonly TreeRow[] };
  /** Entities and their descendants as a project would write them, each with its ref for an id. */
  specs: { request: { refs: readonly EntityRef[] }; answer: readonly EntitySpec[] };
  /** Where an entity, or a spawner's row, stands in the tree once its ancestors are open, and the `toggled` that opens them. */
  reveal: {
    request: { key: TreeRow['key']; filter: string; toggled: readonly string[] };
    answer: { index: number; toggled: readonly string[] } | null;
  };
  /** Where entities stand, without those that have died. */
  placements: { request: { refs: readonly EntityRef[] }; answer: readonly Placed[] };
  /** The rectangle around some entities, or around all; null if there is nothing to draw. */
  bounds: { request: { of?: EntitySet; hidden?: EntitySet }; answer: Rectangle | null };
}
