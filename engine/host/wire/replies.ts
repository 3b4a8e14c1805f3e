// What the editor takes from a world: a game, or the worker in which a project's scripts run.
import * as z from 'zod/mini';
import { SIMPLE_TYPES } from '../../core/field-types.ts';
import { PHASES } from '../../schedule/graph.ts';
import type { Reply } from '../messages.ts';
import { type Calls, CAPABILITIES, type Scene, type Topics } from '../protocol.ts';
import { checked } from './frames.ts';
import { axes, count, either, flag, instant, json, kindOf, list, maybe, named, nothing } from './parts.ts';
import { number, oneOf, orNull, rectangle, type Schema, shape, text, texts } from './parts.ts';

const doc = maybe(text);
const bound = maybe(either([number, text]));
const field: Schema = z.lazy(() =>
  either([
    oneOf(SIMPLE_TYPES),
    shape({ type: oneOf(SIMPLE_TYPES), doc, min: bound, max: bound, step: bound }),
    shape({ type: z.literal('enum'), doc, values: texts.check(z.minLength(1)) }),
    shape({ type: z.literal('list'), doc, of: field }),
    shape({ type: z.literal('struct'), doc, fields: named(field) }),
  ]),
);
const data = shape({ fields: maybe(named(field)), doc, requires: maybe(texts) });
const place = shape({ file: text, line: number, column: maybe(number) });
const fault = shape({ message: text, place: maybe(place), path: maybe(list(either([text, number]))) });
const span = shape({ start: number, end: number });
const textFault = shape({ message: text, span });
const point = { x: number, y: number };
const pose = shape({ ...point, rotation: number, scaleX: number, scaleY: number });
const phase = oneOf(PHASES);
const moment = { phase, system: maybe(text) };
const author = shape({ kind: oneOf(['system', 'observer', 'deferred', 'user', 'game']), name: text });
const hit = shape({ condition: count, at: instant, text, ref: maybe(text), by: maybe(author) });
const divergence = shape({ from: number, to: number, tick: number, differences: texts });
const progress = shape({ done: number, divergences: list(divergence) });
const verdicts = list(shape({ text, holds: flag }));
const timing = { last: number, mean: number, p95: number };
const switched = { name: text, enabled: flag };
const maybeJson = maybe(json);

const treeRows = list(
  shape({
    ...{ key: text, kind: oneOf(['entity', 'group']), label: text, depth: count, children: count, open: flag },
    ...{
      config: maybe(text),
      name: maybe(text),
      traits: maybe(texts),
      spawner: maybe(text),
      parent: maybe(count),
      halted: maybe(flag),
    },
  }),
);
const view = shape({
  ...{ handle: text, id: maybe(text), config: maybe(text) },
  ...{ flags: texts, systemFlags: maybe(texts), traits: named(json) },
});
const entity = orNull(shape({ view, values: named(named(json)) }));
const differences = shape({
  total: count,
  list: list(
    shape({
      kind: oneOf(['spawned', 'despawned', 'added', 'removed', 'changed']),
      ...{ ref: maybe(text), subject: maybe(text), from: maybeJson, to: maybeJson },
    }),
  ),
});
const table = shape({
  total: count,
  first: number,
  columns: list(shape({ path: text, trait: text, steps: list(either([text, number])), field })),
  rows: list(shape({ ref: text, label: text, config: maybe(text), flags: texts, values: list(maybeJson) })),
});

const SCENE_COLUMNS = {
  ...{ handles: Float64Array, x: Float32Array, y: Float32Array, rotation: Float32Array },
  ...{ width: Float32Array, height: Float32Array, color: Uint32Array, sprite: Uint32Array },
  ...{ shape: Uint8Array, state: Uint8Array },
};
const scene = z
  .looseObject({
    count,
    sprites: texts,
    links: list(shape({ from: shape(point), to: shape(point), trait: text, label: text })),
  })
  .check(
    z.refine((scene) =>
      Object.entries(SCENE_COLUMNS).every(([name, Kind]) => {
        const column = scene[name as keyof Scene] as ArrayLike<number>;
        return kindOf(column) === Kind.name && column.length === scene.count;
      }),
    ),
  );

const graph = shape({
  systems: list(
    shape({ ...switched, phase: text, bundles: texts, needs: texts, reads: texts, updates: texts, writes: texts }),
  ),
  phases: named(list(texts)),
  edges: list(shape({ from: text, to: text, why: text, on: texts })),
  ambiguities: list(shape({ systems: texts, on: texts })),
  cycles: list(shape({ systems: texts, remedies: texts })),
  observers: list(shape({ ...switched, on: text, subject: text })),
  bundles: list(shape(switched)),
});
const stretch = { start: number, duration: number };
const profile = shape({
  ticks: list(number),
  durations: list(number),
  timings: shape({
    total: shape(timing),
    phases: list(shape({ ...timing, phase, rows: list(shape({ ...timing, ...moment })) })),
  }),
  shown: maybe(
    shape({
      ...{ tick: number, duration: number, spans: list(shape({ ...moment, ...stretch })) },
      lanes: list(shape({ thread: count, system: text, ...stretch })),
    }),
  ),
  budget: number,
  threads: shape({ count, reason: maybe(text) }),
});

const ANSWERS: Record<keyof Topics, Schema> = {
  status: shape({
    ...{ mode: oneOf(['stopped', 'playing', 'paused']), tick: number, speed: number, entities: count, behind: flag },
    ...{ faults: list(fault), error: maybe(fault), recording: maybe(flag), axes: maybe(orNull(axes)) },
    readsInput: maybe(flag),
    dialect: maybe(z.literal('flecs')),
    lacks: maybe(z.partialRecord(oneOf(CAPABILITIES), maybe(text))),
  }),
  schema: shape({ traits: named(data), flags: texts, resources: named(data), configs: texts }),
  tree: shape({ total: count, first: number, rows: treeRows, fault: maybe(textFault) }),
  entity,
  entities: list(entity),
  resources: named(named(json)),
  scene,
  graph: shape({ graph, places: named(place) }),
  timeline: orNull(
    shape({
      ...{ first: number, last: number, now: instant, moment: maybe(shape(moment)), inPast: flag, outdated: flag },
      ...{ bytes: number, budget: number, divergence: maybe(divergence), hit: maybe(hit) },
      marks: list(shape({ tick: number, kind: oneOf(['edit', 'swap', 'branch', 'error']) })),
    }),
  ),
  writes: orNull(
    shape({
      ...{ total: count, ahead: count, first: number, since: maybe(number), progress, fault: maybe(textFault) },
      writes: list(shape({ at: instant, by: author, from: json, to: json })),
    }),
  ),
  search: orNull(shape({ hit: maybe(hit), progress, fault: maybe(textFault) })),
  plots: shape({
    done: number,
    plots: list(
      shape({
        now: json,
        plot: maybe(shape({ ticks: list(number), least: list(orNull(number)), most: list(orNull(number)) })),
        fault: maybe(textFault),
      }),
    ),
  }),
  comparison: orNull(either([differences, shape({ divergence })])),
  changes: orNull(differences),
  pending: shape({
    changeCount: count,
    changes: list(shape({ kind: text, refs: texts, count, added: texts, removed: texts, by: text })),
    eventCount: count,
    events: list(shape({ name: text, values: json, when: oneOf(['now', 'next']), readers: texts })),
  }),
  breakpointFaults: list(orNull(textFault)),
  matches: either([table, shape({ fault: textFault })]),
  explanation: orNull(
    shape({
      systems: list(shape({ ...switched, matches: flag, queries: list(verdicts), reads: texts, writes: texts })),
      terms: maybe(verdicts),
    }),
  ),
  profile: orNull(profile),
  systemLoads: named(shape({ mean: maybe(number), entities: maybe(count) })),
  tables: shape({
    tables: list(shape({ traits: texts, rows: count, capacity: count, bytes: number })),
    bytes: number,
    place: maybe(shape({ table: count, row: count })),
  }),
  tableRows: orNull(table),
};

/** Any other call answers null. */
const RESULTS: Partial<Record<keyof Calls, Schema>> = {
  edit: orNull(text),
  editAll: list(orNull(text)),
  identify: texts,
  rows: treeRows,
  specs: list(shape({ id: text, traits: maybe(named(named(json))), flags: maybe(named(flag)) })),
  reveal: orNull(shape({ index: count, toggled: texts })),
  placements: list(shape({ ref: text, parent: maybe(text), local: maybe(pose), world: pose, frame: pose })),
  bounds: orNull(rectangle),
  completeQuery: shape({ span, items: list(shape({ text, kind: text })) }),
  editMatches: count,
  exportMatches: table,
  exportTrace: text,
  exportRecording: text,
  readRecording: shape({ document: json, scripts: named(text) }),
};

const entry = shape({
  serial: count,
  level: oneOf(['log', 'warn', 'error']),
  text,
  tick: number,
  times: count,
  place: maybe(place),
});
const REPLY = either([
  shape({ kind: z.literal('hello'), version: number, fault: maybe(fault) }),
  shape({ kind: oneOf(['result', 'answer']), id: z.int() }),
  shape({ kind: z.literal('refusal'), id: z.int(), faults: list(fault).check(z.minLength(1)) }),
  shape({ kind: z.literal('running'), activity: orNull(shape({ subject: text, serial: count, place: maybe(place) })) }),
  shape({ kind: z.literal('logs'), entries: list(entry) }),
]);

/** `nameOf` gives the call or topic that an id was last used for. Throws a UsageError. */
export function checkReply(message: unknown, nameOf: (id: number) => string | undefined): Reply {
  const reply = checked<Reply>(REPLY, message, 'The reply');
  if (reply.kind !== 'answer' && reply.kind !== 'result') return reply;
  const name = nameOf(reply.id);
  if (name === undefined) return reply;
  const schemas: Partial<Record<string, Schema>> = reply.kind === 'answer' ? ANSWERS : RESULTS;
  checked(schemas[name] ?? nothing, reply.value, name);
  return reply;
}
