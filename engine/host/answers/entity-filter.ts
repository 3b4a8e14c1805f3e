import { Halted } from '../../core/built-ins.ts';
import { type Entity, handleText } from '../../core/handle.ts';
import { looksLikeQuery } from '../../debug/query/is-query.ts';
import { quoteName } from '../../debug/query/tokens.ts';
import type { TextFault } from '../../protocol/world-shapes.ts';
import type { Session } from '../session.ts';
import { orFault } from './answer-types.ts';

export interface Filtered {
  readonly entities: readonly Entity[];
  readonly fault?: TextFault;
}

/** Text that fails as a query may still be part of a name, so its fault counts only where no name holds it. */
export function filterEntities(session: Session, text: string): Filtered {
  const { value: query, fault } = looksLikeQuery(text) ? orFault(() => session.query(text)) : {};
  if (query) return { entities: query.entities() };
  const entities = holding(session, text.trim().toLowerCase());
  return { entities, fault: entities.length === 0 ? fault : undefined };
}

function holding(session: Session, text: string): Entity[] {
  const { storage } = session.world.state;
  const { labels } = storage;
  const { flags, configs } = session.schema;
  const holds = (name: string | undefined) => name !== undefined && name.toLowerCase().includes(text);
  const tables = new Set(storage.tables.list.filter(({ records }) => records.some(({ trait }) => holds(trait.name))));
  const origins = new Set(labels.origins.filter(({ config, spawner }) => holds(config) || holds(spawner)));
  const named = new Set(
    [Halted.name, ...flags, ...configs]
      .filter((name) => name.toLowerCase() === text)
      .flatMap((name) => orFault(() => session.query(quoteName(name))).value?.entities() ?? []),
  );
  const couldBeHandle = /^#?[\d.]*$/.test(text);
  return storage
    .entities()
    .filter(
      (entity) =>
        tables.has(storage.tableOf(entity)!) ||
        origins.has(labels.originOf(entity)) ||
        named.has(entity) ||
        holds(labels.idOf(entity)) ||
        holds(session.nameOf(entity)) ||
        (couldBeHandle && holds(handleText(entity))),
    );
}
