// Answers as the REST API of Flecs 4.1.6 does.
import { answerOnTime } from './stand-in-time.fixture.ts';
import { type Entity, QUERIES, QueryFault, StandInWorld } from './stand-in-world.fixture.ts';

const CACHE_LIFE = 200;
const DEFAULT_LIMIT = 1000;
const DESCRIPTION = '(flecs.doc.Description,flecs.core.Name)';
const TERM = { inout: 'default', has_value: true, oper: 'and', src: { var: 'this' }, flags: ['self'] };
const POSITION = { ...TERM, first: { entity: 'Position', type: true } };
const SYSTEM_TERMS = {
  Drift: [POSITION],
  Heal: [
    { ...POSITION, trav: { entity: 'flecs.core.ChildOf' }, flags: ['up'] },
    {
      ...TERM,
      inout: 'out',
      has_value: false,
      src: { entity: '#0' },
      first: { entity: 'Health', type: true },
      flags: [],
    },
  ],
};

export type Answer = { status: number; body: string };
export type Backend = (method: string, url: string) => Answer | Promise<Answer>;

export function standIn(version = '4.1.6', { stats = true, types = {} } = {}): Backend {
  const world = new StandInWorld(version, stats, types);
  const captures = new Map<number, object[]>();
  const cache = new Map<string, { until: number; answer: Answer }>();
  return (method, url) => {
    if (method === 'GET' && cache.get(url)?.until > performance.now()) return cache.get(url).answer;
    world.progress();
    captures.get(world.frame - 1)?.push(...world.deferred);
    const [path, search = ''] = url.slice(1).split('?');
    const options = Object.fromEntries(search.split('&').map((option) => option.split('=').map(decodeURIComponent)));
    const [status, reply] =
      answerOnTime(world, captures, path) ?? route(world, method, decodeURIComponent(path).split('/'), options);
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
      return [200, options.name ? { query_info: { terms: SYSTEM_TERMS[options.name] } } : query(world, options)];
    } catch (error) {
      if (!(error instanceof QueryFault)) throw error;
      return [options.try ? 200 : 400, { error: error.message }];
    }
  }
  if (method === 'PUT' && what === 'entity') return [200, { id: String(world.make(names.filter(Boolean)).id) }];
  const entity = world.find(names.map((name) => name.replaceAll('.', '\\.')).join('.'));
  if (!entity) return [404, { error: `entity '${names.join('/')}' not found` }];
  const isMatchedBy = (system: string) => world.run(QUERIES[system]).some((match) => match.entity === entity);
  if (what === 'entity' && method === 'GET') return [200, { matches: Object.keys(QUERIES).filter(isMatchedBy) }];
  if (what === 'entity') return [200, world.delete(entity)];

  const ends = world.resolve(options.component ?? 'Disabled') as Entity[];
  const held = entity.has.find((each) => world.idText(each.ends) === world.idText(ends));
  if (method === 'GET') return [200, held.value];
  if (what === 'toggle' && options.component) {
    held.toggled = options.enable === 'true' ? 'on' : 'off';
    return [200];
  }
  if (method === 'DELETE' || options.enable === 'true') {
    entity.has = entity.has.filter((it) => it !== held);
    return [200, undefined];
  }
  const blank = Object.keys(world.typeOf(ends) ?? {}).map((member) => [member, 0]);
  const value = held?.value ?? (blank.length > 0 || options.value ? Object.fromEntries(blank) : undefined);
  for (const [member, sent] of Object.entries(JSON.parse(options.value ?? '{}')))
    value[member] = world.idText(ends) === DESCRIPTION ? sent : Math.fround(Number(sent));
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
    doc: wants.doc && { label: docNameOf(world, entity) ?? entity.name ?? `#${entity.id}` },
    inherited: wants.inherited && inheritedBy(world, entity),
    ...(wants.table
      ? contentsOf(world, entity, wants.values !== 'false')
      : wants.fields !== 'false' && fieldsOf(world, fields)),
  }));
  return {
    type_info:
      wants.type_info &&
      Object.fromEntries(Object.keys(world.types).map((name) => [name, world.typeOf([world.find(name)])])),
    query_info: wants.query_info && { terms: world.termsOf(expr).map((term) => termInfoOf(world, term)) },
    field_info: wants.field_info && fieldInfo,
    query_profile: wants.query_profile && { entity_count: matches.length },
    results: wants.results === 'false' ? undefined : results,
  };
}

const docNameOf = (world: StandInWorld, { has }: Entity) =>
  (has.find(({ ends }) => world.idText(ends) === DESCRIPTION)?.value as { value: string })?.value;

function inheritedBy(world: StandInWorld, { has }: Entity) {
  const prefab = has.find(({ ends }) => ends[0].name === 'IsA')?.ends[1];
  const isInherited = ({ ends: [first] }) => first.has.some(({ ends }) => ends[1]?.name === 'Inherit');
  return (
    prefab && { [world.pathOf(prefab)]: contentsOf(world, { ...prefab, has: prefab.has.filter(isInherited) }, true) }
  );
}

function termInfoOf(world: StandInWorld, { sign, choices: [{ ends }] }) {
  const first = { entity: ends ? world.pathOf(ends[0]) : 'flecs.core.PredEq' };
  return { ...TERM, first, oper: { '': 'and', '!': 'not', '?': 'optional' }[sign] };
}

function fieldsOf(world: StandInWorld, fields) {
  const ids = fields.map((held) => (held?.ends?.[1] ? held.ends.map((end) => world.pathOf(end)) : 0));
  return { fields: { is_set: fields.map(Boolean), ids, values: fields.map((held) => held?.value ?? 0) } };
}

/** A relationship with one target has it alone, and one with more has a list. */
function contentsOf(world: StandInWorld, { has }: Entity, withValues: boolean) {
  const contents: { tags?: string[]; pairs?: object; components?: object } = {};
  for (const { ends, value, toggled } of has) {
    if (toggled) (contents.tags ??= []).push(`toggle|${world.idText(ends)}`);
    const [first, second] = ends.map((end) => world.pathOf(end));
    if (value !== undefined) (contents.components ??= {})[world.idText(ends)] = withValues ? value : null;
    else if (!second) (contents.tags ??= []).push(first);
    else (contents.pairs ??= {})[first] = contents.pairs[first] ? [contents.pairs[first], second].flat() : second;
  }
  return contents;
}
