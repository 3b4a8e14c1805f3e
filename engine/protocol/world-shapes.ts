// A world as it stands, and what can be done to it, as the protocol carries them.
import type { DebugView } from '../core/debug-view.ts';
import type { BulkEdit, LiveEdit } from '../debug/live-edits.ts';
import type { Span } from '../debug/query/tokens.ts';
import type { Ambiguity, Cycle, Edge, Graph, GraphSystem } from '../schedule/graph.ts';
import { fault, field, steps, values } from './project-shapes.ts';
import {
  bool,
  count,
  either,
  integer,
  json,
  list,
  maybe,
  named,
  number,
  oneOf,
  orNull,
  pair,
  type Shape,
  shape,
  shapeOf,
  text,
  texts,
  type TypeOf,
} from './shapes.ts';

/** What not every world can do. The embedded one can do all of it. */
export const CAPABILITIES = [
  'author',
  'edit',
  'play',
  'step',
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

export const axes = shape({ x: text, y: text });
/** The fields that say where a game's entities are, each written as in a query, such as `Position.x`. */
export type Axes = TypeOf<typeof axes>;

export const status = shape({
  /** A stopped world is the project as authored, and follows each load. */
  mode: oneOf('stopped', 'playing', 'paused'),
  tick: number,
  speed: number,
  entities: count,
  /** True while ticks take so long that steady steps are being dropped. */
  behind: bool,
  /** Why Play is held back: the project's problems, scripts that do not load, a cycle. While running, why the last swap failed. */
  faults: list(fault),
  /** The error that paused the world, until it is resumed or stopped. */
  error: maybe(fault),
  /** The scene that the world is in, where that is not the open one. */
  elsewhere: maybe(text),
  /** A later release may name capabilities that this one does not know. */
  lacks: maybe(named(maybe(text)) as Shape<Lacks>),
  /** True where entities have places in three dimensions, which the topic `space` draws. */
  spatial: maybe(bool),
  /** True where a script uses Input, which `setInput` fills. */
  readsInput: maybe(bool),
  /** Given where recording can be switched on and off. */
  recording: maybe(bool),
  /**
   * What being looked at costs a game: the milliseconds of each `frame` that go to `recording` and to `answering`. Recording
   * keeps within its `share` by taking in `every` so many ticks as one; at 0 it tells each system apart, though it may
   * still take long lists only once in `listsEvery` ticks.
   */
  cost: maybe(
    shape({
      recording: number,
      answering: number,
      frame: number,
      share: number,
      every: count,
      listsEvery: maybe(count),
    }),
  ),
  /** Given where the past is a tape of values and not a replay: that of a running game, or of a file. */
  taped: maybe(oneOf('game', 'file')),
  /** What the game itself last selected. `turn` rises each time. Given where the game hears of the selection. */
  picked: maybe(shape({ turn: count, refs: texts })),
  /** Given where the fields that place entities can be chosen, and null while there are none. */
  axes: maybe(orNull(axes)),
  /** Given where Pause does not stop every system: what it does there, for the user. */
  aboutPause: maybe(text),
  /** Given where queries are in another language than Orrery's. */
  dialect: maybe(oneOf('flecs')),
});
export type Status = TypeOf<typeof status>;

/** Some rows of a list that may be long. */
export const WINDOW = { first: integer, count };
export type Window = TypeOf<ReturnType<typeof shape<typeof WINDOW>>>;

export const span = shapeOf<Span>({ start: number, end: number });
export const textFault = shape({ message: text, span });
/** A fault in text that the user typed, and where in it. */
export type TextFault = TypeOf<typeof textFault>;

export const treeRow = shape({
  /** An entity's ref, or for a group a key that starts with `#` and is no handle. */
  key: text,
  kind: oneOf('entity', 'group'),
  /** An entity's id unless that is a UUID, else its Name, else its handle text. A group's spawner or config. */
  label: text,
  config: maybe(text),
  /** The last part of the label, for a child that its parent came with. */
  child: maybe(text),
  /** An entity's Name, where that is not its label. */
  name: maybe(text),
  /** A game's entity has its traits here, since it may have nothing else to be known by. */
  traits: maybe(texts),
  /** The id of the spawner that a group stands for. */
  spawner: maybe(text),
  depth: count,
  /** The index of the row that it is under. */
  parent: maybe(count),
  children: count,
  open: bool,
  halted: maybe(bool),
});
/** A row of the entity tree: an entity under its parent, or the group of those that one spawner or config made. */
export type TreeRow = TypeOf<typeof treeRow>;

export const treeRequest = shape({
  /** Keeps the entities whose id, Name, handle, config or trait names contain this text, or that match it as a query, as a flat list. */
  filter: text,
  /** Keys of the rows that the user turned from how they start: entities open, groups closed. */
  toggled: texts,
  ...WINDOW,
});
export type TreeRequest = TypeOf<typeof treeRequest>;
export type TreeView = Pick<TreeRequest, 'filter' | 'toggled'>;

export const entity = shape({
  view: shapeOf<DebugView>({
    handle: text,
    id: maybe(text),
    config: maybe(text),
    flags: texts,
    systemFlags: maybe(texts),
    traits: named(json),
  }),
  /** What a game's data calls it, where that says more than its id. */
  name: maybe(text),
  /** The traits' exact fields, which `view` shows otherwise where a trait has its own debug view. */
  values: named(values),
  /** The traits that a game's entity inherits `from` another, or has but switched `off`. */
  held: maybe(named(shape({ from: maybe(text), off: maybe(bool) }))),
});

export const MATCHES = {
  query: text,
  /** By a column's path, or with none by label. */
  sort: maybe(shape({ path: maybe(text), descending: bool })),
};
export const matchesRequest = shape(MATCHES);
export type MatchesRequest = TypeOf<typeof matchesRequest>;

/** `path` is as a query writes it, such as `Health.current`, and `steps` go from the trait down. */
const valueColumn = shape({ path: text, trait: text, steps, field });
export type ValueColumn = TypeOf<typeof valueColumn>;
/** `values` are by column, and undefined where the entity lacks the trait. */
const valueRow = shape({ ref: text, label: text, config: maybe(text), flags: texts, values: list(maybe(json)) });
export type ValueRow = TypeOf<typeof valueRow>;
/** `holds` is given for a query that is only about resources. */
export const valueTable = shape({
  total: count,
  first: number,
  columns: list(valueColumn),
  rows: list(valueRow),
  holds: maybe(bool),
});
export type ValueTable = TypeOf<typeof valueTable>;

const SET = { op: oneOf('set'), trait: text, values };
const ADD_OR_REMOVE = { op: oneOf('add', 'remove'), trait: text };
const FLAG = { op: oneOf('flag'), flag: text, on: bool };
const WHOLE = { op: oneOf('duplicate', 'despawn', 'boot') };
export const bulkEdit: Shape<BulkEdit> = either(shape(SET), shape(ADD_OR_REMOVE), shape(FLAG), shape(WHOLE));
export const liveEdit: Shape<LiveEdit> = either(
  shape({ ...SET, ref: text }),
  shape({ ...ADD_OR_REMOVE, ref: text }),
  shape({ ...FLAG, ref: text }),
  shape({ ...WHOLE, ref: text }),
  shape({ op: oneOf('resource'), resource: text, values }),
  shape({ op: oneOf('spawn'), config: maybe(text) }),
  shape({ op: oneOf('rename'), ref: text, id: text }),
  shape({ op: oneOf('paint'), ref: text, cells: text }),
);

export const SWITCHED = { name: text, enabled: bool };
const ACCESS = { needs: texts, reads: texts, updates: texts, writes: texts };
export const graph = shapeOf<Graph>({
  systems: list(
    shapeOf<GraphSystem>({
      ...SWITCHED,
      ...ACCESS,
      phase: text,
      exclusive: bool,
      parallel: maybe(bool),
      offBecause: maybe(text),
      bundles: texts,
    }),
  ),
  phases: named(list(texts)),
  edges: list(shapeOf<Edge>({ from: text, to: text, why: text, on: texts })),
  ambiguities: list(shapeOf<Ambiguity>({ systems: pair(text, text), on: texts })),
  cycles: list(shapeOf<Cycle>({ systems: texts, remedies: texts })),
  observers: list(shape({ ...SWITCHED, on: text, subject: text })),
  bundles: list(shape(SWITCHED)),
  seen: maybe(bool),
});
