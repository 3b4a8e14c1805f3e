import { counted } from '../../core/counted.ts';
import { canGenerate } from '../../core/query/generated.ts';
import { entityOf } from '../../debug/entities.ts';
import { countFor, explainSystems } from '../../debug/explain.ts';
import { timingsOf } from '../../debug/profiler.ts';
import { scriptPath } from '../../project/scripts/script-faults.ts';
import type { LoopReport } from '../../protocol/debug-shapes.ts';
import type { Topics } from '../../protocol/table.ts';
import { readsOf } from '../../schedule/system.ts';
import type { World } from '../../schedule/world.ts';
import type { Session } from '../session.ts';
import { FRAME_SECONDS } from '../../schedule/clock.ts';
import { type Feed, orFault } from './answer-types.ts';
import { Cache } from './cache.ts';
import { fieldsOf, type Listing, listMatches, tableOf } from './value-table.ts';
import { sceneText } from '../../project/scenes.ts';

const MOST_PENDING = 200;
const CHARTED_TICKS = 600;
const AVERAGED_TICKS = 60;

export function matchesFeed(session: Session): Feed<'matches'> {
  const cache = new Cache<ReturnType<typeof orFault<Listing & { holds?: boolean }>>>(session);
  return {
    answer({ query: text, sort, first, count }) {
      const { storage } = session.world.state;
      const { value: listing, fault } = cache.get([text, sort], () =>
        orFault(() => {
          const query = session.query(text);
          return query.aboutEntities
            ? listMatches(storage, query, sort, (entity) => session.titleOf(entity))
            : { entities: [], fields: [], holds: query.holds() };
        }),
      );
      return fault ? { fault } : { ...tableOf(storage, listing, { first, count }), holds: listing.holds };
    },
  };
}

export function explanationOf(session: Session, { ref, query }: Topics['explanation']['request']) {
  const entity = entityOf(session.world, ref);
  if (!entity) return null;
  const terms = query === undefined ? undefined : orFault(() => session.query(query).explain(entity)).value;
  return { systems: explainSystems(session.world, entity), terms };
}

export function pendingIn({ state, systems, defer }: World): Topics['pending']['answer'] {
  const { labels } = state.storage;
  const names = (list: readonly { name: string }[]) => list.map(({ name }) => name);
  const changes = defer.list().slice(0, MOST_PENDING);
  const waiting = [...state.events.queues].flatMap(([event, { current, next }]) => {
    const readers = [...systems.runners.values()].filter(({ system }) => readsOf(system).includes(event));
    const behind = (serial: number) =>
      readers
        .filter(({ scope }) => (scope.cursors.get(event) ?? scope.firstEvent) <= serial)
        .map(({ scope }) => scope.name);
    return [
      ...current.map(({ serial, cells }) => ({ event, cells, when: 'now' as const, readers: behind(serial) })),
      ...next.map((cells) => ({ event, cells, when: 'next' as const, readers: behind(Infinity) })),
    ].filter((pending) => pending.when === 'next' || pending.readers.length > 0 || readers.length === 0);
  });
  return {
    changeCount: defer.count,
    changes: changes.map(({ kind, entities, added, removed, by, scene }) => {
      const refs = entities.slice(0, 3).map((entity) => labels.nameOf(entity));
      const change = { kind, refs, count: entities.length, added: names(added), removed: names(removed), by };
      if (scene === undefined) return change;
      const kept = entities.length > 0 ? `, keeping ${counted(entities.length, 'entity', 'entities')}` : '';
      return { ...change, refs: [], count: 0, deed: `go to ${sceneText(scene)}${kept}` };
    }),
    eventCount: waiting.length,
    events: waiting.slice(0, MOST_PENDING).map(({ event: { name, layout }, cells, when, readers }) => {
      return { name, values: layout.codec.toJson(layout.decode(cells), labels), when, readers };
    }),
  };
}

export function profileOf(session: Session): Topics['profile']['answer'] {
  if (!session.run) return null;
  const { profiler } = session.run;
  const now = session.world.clock.time.tick;
  // In the past the chart stays as it was while the tick on show is in it.
  const latest = profiler.upTo(Infinity, CHARTED_TICKS);
  const ticks = now >= (latest[0]?.tick ?? 0) ? latest : profiler.upTo(now + CHARTED_TICKS / 2, CHARTED_TICKS);
  return {
    ticks: ticks.map(({ tick }) => tick),
    durations: ticks.map(({ duration }) => duration),
    timings: timingsOf(ticks.filter(({ tick }) => tick <= now)),
    shown: ticks.find(({ tick }) => tick === now),
    budget: FRAME_SECONDS * 1000,
    threads: session.threads,
    loops: loopsOf(session.world),
  };
}

function loopsOf({ systems }: World): LoopReport[] {
  const unready = canGenerate()
    ? 'uses a variable that is declared further down'
    : 'runs where generated code is forbidden';
  return [...systems.runners].flatMap(([system, { scope }]) =>
    [...scope.loops].map(([{ method, url, line, reason }, compiled]) => {
      const place = { file: scriptPath(url), line };
      return { system, method, place, reason: compiled ? undefined : `The callback ${reason ?? unready}.` };
    }),
  );
}

export function systemLoadsOf({ world, run }: Session): Topics['systemLoads']['answer'] {
  const { phases } = timingsOf(run?.profiler.upTo(world.clock.time.tick, AVERAGED_TICKS) ?? []);
  const means = new Map(phases.flatMap(({ rows }) => rows.map(({ system, mean }) => [system, mean])));
  return Object.fromEntries(
    [...world.systems.runners].map(([name, runner]) => [
      name,
      { mean: means.get(name), entities: runner.scope.queries.size > 0 ? countFor(world, runner) : undefined },
    ]),
  );
}

export function tablesOf(world: World, ref = ''): Topics['tables']['answer'] {
  const { storage } = world.state;
  const { tables, bytes } = world.statistics();
  const entity = entityOf(world, ref);
  const table = storage.tableOf(entity);
  return { tables, bytes, place: table && { table: table.index, row: storage.rowOf(entity) } };
}

export function tableRowsOf(world: World, { table: index, ...window }: Topics['tableRows']['request']) {
  const { storage } = world.state;
  const table = storage.tables.list[index];
  if (!table) return null;
  const listing = {
    entities: table.entities.subarray(0, table.count),
    fields: fieldsOf(storage, table.blocks.keys()),
  };
  return tableOf(storage, listing, window);
}
