import { UsageError } from '../../core/errors.ts';
import type { LiveEdit } from '../../debug/live-edits.ts';
import type { Calls } from '../../protocol/table.ts';
import type { Axes, Lacks, Status } from '../../protocol/world-shapes.ts';
import { GAME_LACKS } from '../game-lacks.ts';
import { Census, GAME_ENTITIES } from './census.ts';
import { FlecsClock } from './clock.ts';
import { FlecsDeferred } from './deferred.ts';
import { EditQueue } from './edit-queue.ts';
import { Explanation } from './explanation.ts';
import { entityAfter, resourcesAfter } from './foresight.ts';
import { Inspection } from './inspection.ts';
import { matchesOf } from './matches.ts';
import { ABOUT_PAUSE, needsStats, NO_PACE, FlecsPace } from './pace.ts';
import { FlecsPlaces } from './places.ts';
import { Plots } from './plots.ts';
import { type Outlet, type PolledTopics, Polls } from './polls.ts';
import { FlecsProfile } from './profile.ts';
import { complete, orTextFault } from './query-text.ts';
import { Reader } from './reader.ts';
import { Recent } from './recent.ts';
import type { Rest } from './rest.ts';
import { FlecsSystems } from './systems.ts';
import { Tree } from './tree.ts';
import { Writer } from './writer.ts';

const MOST_EDITED = 500;
const NO_STOPPING = "Flecs's REST API cannot stop the game at a tick or a system. Its systems can be switched off.";
const BY_PATH = 'A Flecs entity is known by its path, which Orrery leaves as it is.';

const LACKS: Lacks = {
  ...GAME_LACKS,
  step: NO_STOPPING,
  breakpoints: NO_STOPPING,
  rename: BY_PATH,
  reparent: BY_PATH,
  history: 'A Flecs world cannot be rewound.',
  tables: "Flecs has its own storage, and no tables of Orrery's.",
  copy: "Flecs's REST API cannot copy an entity.",
};

const LACKS_WITHOUT_STATS: Lacks = { ...LACKS, play: NO_PACE, speed: NO_PACE, profile: needsStats('profiled') };

/** A call whose answer is null need not give one. */
type AsyncCalls = {
  readonly [Name in keyof Calls]?: (
    request: Calls[Name]['request'],
  ) => Calls[Name]['answer'] extends null ? Promise<void> : Promise<Calls[Name]['answer']>;
};

/** Orrery's topics and calls, in terms of Flecs's REST API. */
export function flecsServiceOf(rest: Rest, choice: { axes?: Axes }, outlet: Outlet) {
  const reader = new Reader(rest);
  const clock = new FlecsClock(rest);
  const systems = new FlecsSystems(reader);
  const census = new Census(reader, outlet.warn);
  const inspection = new Inspection(reader, () => polls.wake('schema'));
  const tree = new Tree(reader, census);
  const places = new FlecsPlaces(reader, census, choice);
  const plots = new Plots(reader, clock);
  const writer = new Writer(reader, inspection, systems);
  const queue = new EditQueue((edit, bulk) => writer.apply(edit, bulk));
  const pace = new FlecsPace(rest, clock);
  const profile = new FlecsProfile(rest, clock, systems);
  const explanation = new Explanation(reader, systems);
  const deferred = new FlecsDeferred(reader, systems, explanation);
  const population = new Recent<number>(2000);

  function edit(edits: readonly LiveEdit[], bulk = false) {
    if (edits.length > MOST_EDITED)
      throw new UsageError(`Flecs takes one edit in a request, so Orrery makes at most ${MOST_EDITED} at once.`);
    const done = queue.run(edits, bulk).finally(() => {
      places.forget();
      if (edits.some(({ op }) => op === 'spawn' || op === 'despawn')) census.forget();
      if (edits.some((it) => !('values' in it))) polls.wake();
    });
    polls.foresee('entities', (entities) => entities.map((entity) => entityAfter(edits, entity)), done);
    polls.foresee('resources', (resources) => resourcesAfter(edits, resources), done);
    return done;
  }

  async function status(): Promise<Status> {
    const counted = population.get(() => rest.count(GAME_ENTITIES));
    const [tick, time, layout, entities] = await Promise.all([clock.tick(), pace.read(), places.layout(), counted]);
    const mode = time?.paused ? 'paused' : 'playing';
    const able = time ? { lacks: LACKS, aboutPause: ABOUT_PAUSE } : { lacks: LACKS_WITHOUT_STATS };
    return {
      mode,
      speed: time?.speed ?? 1,
      behind: false,
      faults: [],
      dialect: 'flecs',
      ...able,
      tick,
      ...layout,
      entities,
    };
  }

  const changePace = (to: Parameters<FlecsPace['change']>[0]) => pace.change(to).then(() => polls.wake('status'));

  const topics: PolledTopics = {
    status: { rest: 200, read: status },
    timeline: { rest: 200, read: () => clock.timeline() },
    schema: { rest: 1000, read: () => inspection.schema() },
    tree: { rest: 500, read: (request) => tree.answer(request) },
    entity: { rest: 100, read: async ({ ref }) => (await inspection.entities([ref]))[0]! },
    entities: { rest: 100, read: ({ refs }) => inspection.entities(refs) },
    resources: { rest: 200, read: () => inspection.resources() },
    scene: { rest: 30, read: (request) => places.frame(request) },
    space: { rest: 30, read: (request) => places.spaceFrame(request) },
    graph: { rest: 1000, read: async () => ({ graph: await systems.graph(), places: {} }) },
    plots: { rest: 150, read: (request) => plots.answer(request) },
    profile: { rest: 1000, read: () => profile.answer() },
    systemLoads: { rest: 1000, read: () => profile.loads() },
    explanation: { rest: 500, read: (request) => explanation.answer(request) },
    pending: { rest: 500, read: () => deferred.pending() },
    writes: { rest: 500, read: (request) => deferred.writes(request) },
    matches: {
      rest: 200,
      async read({ first, count, ...asked }) {
        const { value, fault } = await orTextFault(asked.query, () => matchesOf(reader, asked, { first, count }));
        return value ?? { fault: fault! };
      },
    },
    breakpointFaults: {
      rest: 2000,
      read: ({ conditions }) =>
        Promise.all(conditions.map(async (it) => ('query' in it && (await plots.count(it.query)).fault) || null)),
    },
  };

  const polls: Polls = new Polls(topics, outlet);

  const calls: AsyncCalls = {
    play: () => changePace({ paused: false }),
    pause: () => changePace({ paused: true }),
    setSpeed: ({ speed }) => changePace({ speed }),
    edit: async (one) => (await edit([one]))[0]!,
    editAll: async ({ edits }) => edit(edits),
    setTransforms: async (request) => {
      await edit(await places.moves(request), true);
    },
    async despawn({ refs }) {
      const edits = refs.map((ref) => ({ op: 'despawn', ref }) as const);
      await edit(edits, true);
    },
    async editMatches({ query, edit: each }) {
      const refs = new Set((await matchesOf(reader, { query })).rows.map(({ ref }) => ref));
      const edits = [...refs].map((ref) => ({ ...each, ref }));
      return (await edit(edits, true)).filter((ref) => ref !== null).length;
    },
    enableSystem: ({ name, enabled }) => systems.enable(name, enabled).then(() => polls.wake('graph')),
    setAxes: (axes) => places.choose(axes).then(() => polls.wake()),
    async identify({ handles }) {
      // With no handles, this is the editor's check that the game still answers.
      if (handles.length === 0) await rest.count('flecs.core.Module');
      return handles.map((id) => reader.refOf(`#${id}`));
    },
    rows: (request) => tree.rows(request),
    reveal: (request) => tree.reveal(request),
    placements: ({ refs }) => places.placements(refs),
    bounds: (request) => places.bounds(request),
    completeQuery: async (request) => complete(request, await reader.catalogue.read()),
    exportMatches: (request) => matchesOf(reader, request),
    // The editor tells every world these two as it connects.
    setBudget: async () => undefined,
    async setBreakpoints({ conditions }) {
      if (conditions.length > 0) throw new UsageError(NO_STOPPING);
    },
  };
  return { polls, calls, pace };
}
