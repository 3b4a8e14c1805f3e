// All that can be asked of a world. The types, the checks and the host's tables of answers follow from these rows.
import { isRecord } from '../core/json.ts';
import type { Delta } from './delta.ts';
import { entitySet, frame, frameRequest, listedLayer, placed } from './frame-shapes.ts';
import { rectangle } from './place-shapes.ts';
import { place, revision, SOURCES, sources, values, worldSchema } from './project-shapes.ts';
import {
  bool,
  count,
  either,
  finite,
  list,
  maybe,
  named,
  nothing,
  number,
  oneOf,
  orNull,
  pair,
  passing,
  shape,
  size,
  text,
  texts,
  typedArray,
  type TypeOf,
} from './shapes.ts';
import * as debug from './debug-shapes.ts';
import * as world from './world-shapes.ts';
import { spaceFrame, spaceRequest } from './space-shapes.ts';
import { drawings, drawingsRequest } from './drawing-shapes.ts';
import * as causes from './cause-shapes.ts';
import { paths, pathsRequest } from './path-shapes.ts';
import * as runs from './what-if-shapes.ts';
import { workDone, workRequest } from './trial-shapes.ts';
import { command, gameCommand, projectCommand, question, topic } from './row-kinds.ts';

const refs = shape({ refs: texts });
const someRef = shape({ ref: maybe(text) });
const conditions = shape({ conditions: list(debug.condition) });
const fault = maybe(world.textFault);
/** Stops the work on older ticks, and keeps what was found. */
const held = maybe(bool);

/** A topic that needs a running world answers null while it has none. A call that is refused fails with a Fault. */
export const PROTOCOL = {
  status: topic(nothing, world.status),
  schema: topic(nothing, worldSchema),
  /** `places` says where each system and observer is defined. */
  graph: topic(nothing, shape({ graph: world.graph, places: named(place) })),
  play: command(nothing),
  pause: command(nothing),
  step: command(nothing),
  setSpeed: command(shape({ speed: number })),
  enableSystem: command(shape(world.SWITCHED)),

  /** Stopped, this patches or rebuilds the world. Running, it swaps in changed scripts and definitions, and keeps the rest for Stop. */
  load: projectCommand(shape({ ...SOURCES, revision: maybe(revision) })),
  /** The same as `load`, given as what differs from the last one. */
  amend: projectCommand(shape({ delta: maybe(passing<Delta>(isRecord)) })),
  stop: projectCommand(nothing),
  /** Counts from the next tick that is recorded. Presses add up until then, and what is left out stays as it was. */
  setInput: projectCommand(shape({ held: maybe(texts), pressed: maybe(texts), x: maybe(number), y: maybe(number) })),
  /** The history as text, with the instant that the world stands at. */
  exportRecording: projectCommand(nothing, text),
  /** Checks a recording, and answers with the sources that ran last in it. Nothing changes and no script runs. */
  readRecording: projectCommand(shape({ text }), sources),
  /** Takes the place of the world, paused where it was exported. Load its sources first. */
  openRecording: projectCommand(shape({ text })),
  /**
   * Runs on toward the tick `to` under recorded input, for a short while or `most` ticks, and says how far it came. It does nothing unless
   * the world stands at `from`. With the `hash`, it has come as far as it can.
   */
  replayInput: projectCommand(
    shape({
      from: count,
      to: count,
      most: count,
      /** The length of each tick, if it is not that of Play's. */
      seconds: maybe(finite),
      changes: list(shape({ after: count, held: texts, pressed: texts, x: number, y: number })),
    }),
    orNull(shape({ tick: count, hash: maybe(text) })),
  ),
  /** Goes on with a run of an experiment or a test, in a world of its own. Load the main scene first. */
  runTrial: projectCommand(workRequest, workDone),
  /** The input in the text of a `history`, or else in the run on show, as the text of a play. */
  recordedInput: projectCommand(shape({ history: maybe(text) }), shape({ play: text, hasInput: bool, edited: bool })),
  setRecording: gameCommand(shape({ on: bool })),
  /** The share of a game's frame, from 0 to 1, past which it is recorded more coarsely. */
  setShare: gameCommand(shape({ share: number })),
  setAxes: gameCommand(world.axes),
  /** Tells a game which entities are selected. */
  selected: question(refs),
  /** The next piece of a game's recording as a file, or with the game's `name` the first. The last is `done` 1, and later ones are empty. */
  tapePiece: question(
    shape({ name: maybe(text) }),
    shape({ bytes: typedArray<Uint8Array<ArrayBuffer>>('Uint8Array'), done: number }),
  ),

  tree: topic(world.treeRequest, shape({ total: count, first: number, rows: list(world.treeRow), fault })),
  /** Some rows of the tree, just once. */
  rows: question(world.treeRequest, list(world.treeRow)),
  /** Where an entity, or a spawner's row, stands in the tree once its ancestors are open, and the `toggled` that opens them. */
  reveal: question(shape({ key: text, filter: text, toggled: texts }), orNull(shape({ index: count, toggled: texts }))),
  entity: topic(shape({ ref: text }), orNull(world.entity)),
  entities: topic(refs, list(orNull(world.entity))),
  resources: topic(nothing, named(values)),
  /** Entities and their descendants as a project would write them, each with its ref for an id. */
  specs: question(refs, list(shape({ id: text, traits: maybe(named(values)), flags: maybe(named(bool)) }))),
  /** Answers with the entity that the edit made or changed, if any. */
  edit: command(world.liveEdit, orNull(text)),
  /** Several edits with no tick between them. One that is refused ends the list. */
  editAll: command(shape({ edits: list(world.liveEdit) }), list(orNull(text))),
  /** Sets Transform fields of those that are still alive, as a live edit. One that has no place is given one. */
  setTransforms: command(shape({ changes: list(pair(text, values)), spatial: maybe(bool) })),
  /** Despawns those that are still alive, as a live edit. */
  despawn: command(refs),

  /** What is drawn. Released games know a frame by this name. */
  scene: topic(frameRequest, frame),
  /** The same in three dimensions. */
  space: topic(spaceRequest, spaceFrame),
  tileLayers: topic(nothing, list(listedLayer)),
  /** The text of a tile map, as the world on show has it, and the `version` that frames know it by. Null if it has none. */
  tileMap: question(shape({ path: text }), orNull(shape({ text, version: text }))),
  /** What is drawn of a config, or of a layer of a tile map, by itself. Null if that is nothing. */
  picture: question(
    either(shape({ config: text }), shape({ tileMap: text })),
    orNull(shape({ frame, bounds: rectangle })),
  ),
  /** The refs of handles from a frame, without those that have died. `wholes` gives for a config's part what it came with. */
  identify: question(shape({ handles: list(number), wholes: maybe(bool) }), texts),
  /** Where entities stand, without those that have died. */
  placements: question(refs, list(placed)),
  /** The rectangle around some entities, or around all; null if there is nothing to draw. */
  bounds: question(shape({ of: entitySet, hidden: entitySet }), orNull(rectangle)),

  matches: topic(
    shape({ ...world.MATCHES, ...world.WINDOW }),
    either(world.valueTable, shape({ fault: world.textFault })),
  ),
  exportMatches: question(world.matchesRequest, world.valueTable),
  /** One edit of every match. `set` passes over those that lack the trait. Answers how many it changed. */
  editMatches: command(shape({ query: text, edit: world.bulkEdit }), count),
  completeQuery: question(shape({ text, cursor: count }), shape({ span: world.span, items: list(debug.completion) })),
  /** Why not? Null if the entity is dead. */
  explanation: topic(shape({ ref: text, query: maybe(text) }), orNull(debug.explanation)),

  timeline: topic(nothing, orNull(debug.timelineState)),
  /** Pauses at the recorded instant nearest to this one. */
  seek: command(debug.instant),
  /** Runs one system, or one flush of deferred changes. Starts a stopped world. */
  stepSystem: command(nothing),
  stepBack: command(shape({ by: oneOf('tick', 'system') })),
  /** Makes this instant the present, so that Play goes on from it with the project's latest scripts. */
  branch: command(nothing),
  setBudget: command(shape({ bytes: number })),
  /** They hold for Play and Step, in the past too, and outlast Stop. */
  setBreakpoints: command(conditions),
  /** For each condition, why it cannot be tested, or null. */
  breakpointFaults: topic(conditions, list(orNull(world.textFault))),
  /**
   * Who wrote this? Newest first. While playing, it covers what had been recorded when it was asked.
   * With an `origin`, the window is counted from the last write before that instant, and `ahead` counts those after it.
   * `since` is the tick from which writes are known, where that is not the start of the recording.
   */
  writes: topic(
    shape({ ...world.WINDOW, subject: debug.valueRef, held, origin: maybe(either(debug.instant, oneOf('now'))) }),
    orNull(
      shape({
        total: count,
        ahead: count,
        first: number,
        writes: list(debug.write),
        since: maybe(number),
        /** Given where only some writes are known, to say which. */
        note: maybe(text),
        progress: debug.progress,
        fault,
      }),
    ),
  ),
  /** The entities that have died on a game's tape, newest first. It is `done` once all the tape has been read. */
  despawns: topic(
    shape({ filter: text, first: count, count }),
    shape({ total: count, first: count, despawns: list(debug.despawn), done: bool }),
  ),
  /** The first time that a condition came true: in all that is recorded, or `after` an instant. */
  search: topic(
    shape({ condition: debug.condition, after: maybe(debug.instant), held }),
    orNull(shape({ hit: maybe(debug.hit), progress: debug.progress, fault })),
  ),
  /** Each watch over the ticks `from` to `to`, which are all that is recorded unless given. */
  plots: topic(
    shape({ watches: list(debug.watch), buckets: size, from: maybe(finite), to: maybe(finite) }),
    debug.plots,
  ),
  /** How the world, or one entity, differs between the ends of two ticks. `to` is now unless given. */
  comparison: topic(
    shape({ from: finite, to: maybe(finite), ref: maybe(text) }),
    orNull(either(debug.differences, shape({ divergence: debug.divergence }))),
  ),
  /** Where some entities stand at each of some ticks. */
  paths: topic(pathsRequest, orNull(paths)),
  whatIf: projectCommand(runs.choice),
  /** Holds a recording beside the run on show. */
  compareWith: projectCommand(shape({ name: text, run: runs.recordedRun })),
  /** Where the run that is held parts from the one on show. A dropped future runs again while this is asked. */
  parting: topic(nothing, orNull(runs.partingReport)),
  /** The entities of the held run that stand elsewhere at this instant. */
  ghosts: topic(shape({ spatial: bool }), orNull(runs.ghosts)),
  /** What the latest moment changed, in the world or in one entity. Null unless the world stands inside a tick. */
  changes: topic(someRef, orNull(debug.differences)),
  /** What scripts have drawn for debugging in this tick so far. Null if nothing. */
  drawings: topic(drawingsRequest, orNull(drawings)),
  /** Deferred changes and events that are waiting; the first 200 of each. */
  pending: topic(nothing, debug.pending),

  /**
   * One link of a chain of causes: the write at `index` of `total`, by default the last, with `reads` of what it read. While it
   * is looked for, `reached` is how far back the search has come. With no step, nothing since the tick `since` changed it.
   */
  cause: topic(
    shape({ asked: causes.asked, index: maybe(count), reads: count }),
    orNull(
      shape({
        reached: maybe(number),
        total: count,
        step: maybe(causes.step),
        since: number,
        strayedAt: maybe(number),
      }),
    ),
  ),
  /** The value of an expression at each time that a line ran, newest first. Of the `total`, the latest `kept` can be listed. */
  lineLog: topic(
    shape({
      ...world.WINDOW,
      file: text,
      line: count,
      expression: text,
      condition: maybe(text),
      ref: maybe(text),
      held,
    }),
    orNull(
      shape({
        total: count,
        kept: count,
        first: number,
        rows: list(causes.lineRow),
        plot: maybe(causes.linePlot),
        progress: debug.progress,
        fault: maybe(text),
      }),
    ),
  ),
  /** How often each line of a script has run in the tick that a paused world stands in. */
  lineCounts: topic(shape({ file: text, ref: maybe(text) }), orNull(list(causes.lineCount))),
  /** What Play makes heard. Each shot is in one answer only, and `turn` rises with each that has any. */
  sounds: topic(
    nothing,
    shape({
      turn: count,
      shots: list(shape({ asset: text, volume: number })),
      held: list(shape({ asset: text, volume: number, loop: bool, entity: number })),
    }),
  ),

  profile: topic(nothing, orNull(debug.profile)),
  exportTrace: question(nothing, text),
  /** By system: its mean milliseconds in a tick, if it has been timed, and the most entities that a query of its matches, if it has run one. */
  systemLoads: topic(nothing, named(shape({ mean: maybe(number), entities: maybe(count) }))),
  tables: topic(someRef, debug.tables),
  tableRows: topic(shape({ table: count, ...world.WINDOW }), orNull(world.valueTable)),
};

type Table = typeof PROTOCOL;
export type RowKind = Table[keyof Table]['kind'];

/** The request and the answer of each row of these kinds, by its name. */
export type Rows<Kind extends RowKind> = {
  [Name in keyof Table as Table[Name]['kind'] extends Kind ? Name : never]: {
    request: TypeOf<Table[Name]['request']>;
    answer: TypeOf<Table[Name]['answer']>;
  };
};
export type Topics = Rows<'topic'>;
export type Calls = Rows<Exclude<RowKind, 'topic'>>;
