// Answers as the REST API of Flecs 4.1.6 does.
import { type Entity, QueryFault, StandInWorld } from './stand-in-world.fixture.ts';

const CACHE_LIFE = 200;
const DEFAULT_LIMIT = 1000;
const DRIFT_TERMS = [{ inout: 'default', has_value: true, oper: 'and', first: { entity: 'Position', type: true } }];

export type Answer = { status: number; body: string };
export type Backend = (method: string, url: string) => Answer | Promise<Answer>;

export function standIn(version = '4.1.6'): Backend {
  const world = new StandInWorld(version);
  const cache = new Map<string, { until: number; answer: Answer }>();
  return (method, url) => {
    if (method === 'GET' && cache.get(url)?.until > performance.now()) return cache.get(url).answer;
    world.progress();
    const [path, search = ''] = url.slice(1).split('?');
    const options = Object.fromEntries(search.split('&').map((option) => option.split('=').map(decodeURIComponent)));
    const [status, reply] = route(world, method, decodeURIComponent(path).split('/'), options);
    const tenDecimals = (_key, value) => (typeof value === 'number' ? Number(value.toFixed(10)) : value);
    const answer = { status, body: JSON.stringify(reply, tenDecimals) ?? '' };
    cache.set(url, { until: performance.now() + CACHE_LIFE, answer });
    return answer;
  };
}

function route(world: StandInWorld, method: string, [what, ...names]: string[], options): [number, unknown?] {
  const bare = ({ ends }) => world.idText(ends).replaceAll('flecs.core.', '');
  if (what === 'tables') return [200, world.entities.map(({ id, has }) => ({ id, type: has.map(bare) }))];
  if (what === 'query') {
    try {
      return [200, options.name ? { query_info: { terms: DRIFT_TERMS } } : query(world, options)];
    } catch (error) {
      if (!(error instanceof QueryFault)) throw error;
      return [options.try ? 200 : 400, { error: error.message }];
    }
  }
  if (method === 'PUT' && what === 'entity') return [200, { id: String(world.make(names.filter(Boolean)).id) }];
  const entity = world.find(names.map((name) => name.replaceAll('.', '\\.')).join('.'));
  if (!entity) return [404, { error: `entity '${names.join('/')}' not found` }];
  if (what === 'entity') return [200, world.delete(entity)];

  const ends = world.resolve(what === 'toggle' ? 'Disabled' : options.component) as Entity[];
  const held = entity.has.find((each) => world.idText(each.ends) === world.idText(ends));
  if (method === 'GET') return [200, held.value];
  if (method === 'DELETE' || options.enable === 'true') {
    entity.has = entity.has.filter((it) => it !== held);
    return [200, undefined];
  }
  const value = world.typeOf(ends) && (held?.value ?? { x: 0, y: 0 });
  for (const [member, number] of Object.entries(JSON.parse(options.value ?? '{}')))
    value[member] = Math.fround(Number(number));
  if (!held) entity.has.push({ ends, value });
  return [200];
}

function query(world: StandInWorld, { expr, offset = 0, limit = DEFAULT_LIMIT, ...wants }) {
  const matches = world.run(expr);
  const page = matches.slice(Number(offset), Number(offset) + (Number(limit) || Infinity));
  const fieldInfo = world.termsOf(expr).map(({ sign, choices: [{ ends }, other] }) => {
    if (!ends || other) return { id: 0 };
    const id = ends[1] === '*' ? `(${world.pathOf(ends[0])},*)` : world.idText(ends);
    return { id, schema: sign === '!' ? undefined : world.typeOf(ends) };
  });
  const results = page.map(({ entity, fields }) => ({
    parent: entity.parent && world.pathOf(entity.parent),
    name: entity.name ?? `#${entity.id}`,
    ...(wants.entity_ids && { id: entity.id, version: entity.version || undefined }),
    ...(wants.table
      ? contentsOf(world, entity, wants.values !== 'false')
      : wants.fields !== 'false' && fieldsOf(world, fields)),
  }));
  return {
    type_info: wants.type_info && { Position: world.typeOf([world.find('Position')]) },
    field_info: wants.field_info && fieldInfo,
    query_profile: wants.query_profile && { entity_count: matches.length },
    results: wants.results === 'false' ? undefined : results,
  };
}

function fieldsOf(world: StandInWorld, fields) {
  const ids = fields.map((held) => (held?.ends?.[1] ? held.ends.map((end) => world.pathOf(end)) : 0));
  return { fields: { is_set: fields.map(Boolean), ids, values: fields.map((held) => held?.value ?? 0) } };
}

/** A relationship with one target has it alone, and one with more has a list. */
function contentsOf(world: StandInWorld, { has }: Entity, withValues: boolean) {
  const contents: { tags?: string[]; pairs?: object; components?: object } = {};
  for (const { ends, value } of has) {
    const [first, second] = ends.map((end) => world.pathOf(end));
    if (value !== undefined) (contents.components ??= {})[world.idText(ends)] = withValues ? value : null;
    else if (!second) (contents.tags ??= []).push(first);
    else (contents.pairs ??= {})[first] = contents.pairs[first] ? [contents.pairs[first], second].flat() : second;
  }
  return contents;
}
