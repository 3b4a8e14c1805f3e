import { debugViewOf, resourceViews } from '../../core/debug-view.ts';
import type { Entity } from '../../core/handle.ts';
import type { JsonObject } from '../../core/json.ts';
import { entityOf, type EntityRef } from '../../debug/entities.ts';
import { frameOf } from '../../frame/collect.ts';
import { listLayers } from '../../frame/layers.ts';
import { worldPoses } from '../../frame/poses.ts';
import type { Named } from '../../project/document.ts';
import { placesOf } from '../../project/scripts/script-faults.ts';
import type { Topics } from '../../protocol/table.ts';
import type { Session } from '../session.ts';
import { type Answers, type Feed, orFault, plain } from './answer-types.ts';
import { Cache } from './cache.ts';
import type { DebuggerRow } from './debugging.ts';
import { type EntityTree, treeOf } from './entity-tree.ts';
import { timelineFeed } from './timeline.ts';
import type { PARTS } from '../../protocol/parts.ts';

export function topicsOf(
  session: Session,
): Omit<
  Answers<'topic'>,
  DebuggerRow | (typeof PARTS)['space' | 'tracing' | 'paths' | 'what-if'][number] | 'despawns'
> {
  return {
    status: plain(() => session.status),
    schema: plain(() => session.schema),
    graph: plain(() => graphOf(session)),
    tree: () => treeFeed(session),
    entity: plain(({ ref }) => entityAnswer(session, ref)),
    entities: plain(({ refs }) => refs.map((ref) => entityAnswer(session, ref))),
    resources: plain(() => resourceViews(session.world.state.storage)),
    tileLayers: plain(() => listLayers(session.world)),
    scene: () => frameFeed(session),
    timeline: () => timelineFeed(session),
  };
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
  const { storage } = session.world.state;
  const entity = entityOf(session.world, ref);
  if (!entity) return null;
  const values = debugViewOf(storage, entity, true).traits as Named<JsonObject>;
  return { view: debugViewOf(storage, entity), name: session.titleOf(entity), values };
}

/** Gives a function that finds the matches of the query that a view marks, if it marks any. */
export function markedMatches(session: Session): (text: string | undefined) => ReadonlySet<Entity> | undefined {
  const cache = new Cache<ReadonlySet<Entity>>(session);
  const matchesOf = (text: string) => new Set(orFault(() => session.query(text)).value?.entities());
  return (text) => (text === undefined ? undefined : cache.get(text, () => matchesOf(text)));
}

function frameFeed(session: Session): Feed<'scene'> {
  const matchesOf = markedMatches(session);
  return {
    answer(request) {
      const { world, smoothing, placing } = session;
      const matched = matchesOf(request.matching);
      const poses = worldPoses(world, smoothing.poses(world, placing));
      return frameOf(world, request, { placing, poses }, matched);
    },
  };
}
