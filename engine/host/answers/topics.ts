import { debugViewOf, resourceViews } from '../../core/debug-view.ts';
import type { Entity } from '../../core/handle.ts';
import type { JsonObject } from '../../core/json.ts';
import { entityOf, type EntityRef } from '../../debug/entities.ts';
import { frameOf } from '../../frame/collect.ts';
import { worldPoses } from '../../frame/poses.ts';
import type { Named } from '../../project/document.ts';
import { placesOf } from '../../project/scripts/script-faults.ts';
import type { Topics } from '../../protocol/table.ts';
import type { Session } from '../session.ts';
import { type Answers, type Feed, orFault } from './answer-types.ts';
import { Cache, cachedFeed } from './cache.ts';
import { type EntityTree, treeOf } from './entity-tree.ts';
import { changesFeed, comparisonFeed, timelineFeed } from './history.ts';
import { plotsFeed } from './plots.ts';
import { conditionFault, searchFeed } from './search.ts';
import { explanationOf, matchesFeed, pendingIn, profileOf, systemLoadsOf, tableRowsOf, tablesOf } from './workings.ts';
import { writesFeed } from './writes.ts';

export function topicsOf(session: Session): Answers<'topic'> {
  return {
    status: plain(() => session.status),
    schema: plain(() => session.schema),
    graph: plain(() => graphOf(session)),
    tree: () => treeFeed(session),
    entity: plain(({ ref }) => entityAnswer(session, ref)),
    entities: plain(({ refs }) => refs.map((ref) => entityAnswer(session, ref))),
    resources: plain(() => resourceViews(session.world.state.storage)),
    scene: () => frameFeed(session),
    matches: () => matchesFeed(session),
    explanation: plain((request) => explanationOf(session, request)),
    timeline: () => timelineFeed(session),
    breakpointFaults: plain(({ conditions }) => conditions.map((each) => conditionFault(session, each) ?? null)),
    writes: () => writesFeed(session),
    search: () => searchFeed(session),
    plots: () => plotsFeed(session),
    comparison: () => comparisonFeed(session),
    changes: () => changesFeed(session),
    pending: () => cachedFeed(session, () => pendingIn(session.world)),
    profile: () => cachedFeed(session, () => profileOf(session)),
    systemLoads: () => cachedFeed(session, () => systemLoadsOf(session)),
    tables: plain(({ ref }) => tablesOf(session.world, ref)),
    tableRows: plain((request) => tableRowsOf(session.world, request)),
  };
}

/** For a topic that keeps nothing between its answers. */
function plain<Request, Answer>(answer: (request: Request) => Answer) {
  return () => ({ answer });
}

function graphOf({ project: { draft, world } }: Session): Topics['graph']['answer'] {
  const { entries } = draft ?? world.systems.schedule;
  return { graph: draft?.graph() ?? world.systems.graph(), places: Object.fromEntries(placesOf(entries)) };
}

export function treeFeed(session: Session): Feed<'tree'> {
  const cache = new Cache<EntityTree>(session);
  return {
    answer({ filter, toggled, first, count }) {
      const tree = cache.get([filter, toggled], () => treeOf(session, { filter, toggled }));
      return { total: tree.total, first, rows: tree.rows(first, count), fault: tree.fault };
    },
  };
}

function entityAnswer(session: Session, ref: EntityRef): Topics['entity']['answer'] {
  session.attend?.(ref);
  const { storage } = session.world.state;
  const entity = entityOf(session.world, ref);
  if (!entity) return null;
  return { view: debugViewOf(storage, entity), values: debugViewOf(storage, entity, true).traits as Named<JsonObject> };
}

function frameFeed(session: Session): Feed<'scene'> {
  const cache = new Cache<ReadonlySet<Entity>>(session);
  const matchesOf = (text: string) =>
    cache.get(text, () => new Set(orFault(() => session.query(text)).value?.entities()));
  return {
    answer(request) {
      const { world, smoothing, placing } = session;
      const matched = request.matching === undefined ? undefined : matchesOf(request.matching);
      const poses = worldPoses(world, smoothing.poses(world, placing));
      return frameOf(world, request, { placing, poses }, matched);
    },
  };
}
