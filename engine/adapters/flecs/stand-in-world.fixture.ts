// The world of the Flecs listing in docs/flecs.md, and as much of Flecs's query language as the tests need.

const TYPES = { Position: { x: ['float'], y: ['float'] }, Health: { hp: ['float'] } };
const CORE =
  'World Component Module Query Observer Disabled Prefab ChildOf IsA DependsOn BuildInfo CanToggle OnInstantiate Inherit Name'.split(
    ' ',
  );

const PHASES = { Drift: 'flecs.pipeline.OnUpdate', Heal: 'flecs.pipeline.PostUpdate' };
/** What each system's query asks of `$this`. */
export const QUERIES = { Drift: 'Position', Heal: 'Position($this|up ChildOf)' };

export class QueryFault extends Error {}

export interface Entity {
  id: number;
  version: number;
  name?: string;
  parent?: Entity;
  /** A tag or a component has one end, and a pair has two. */
  has: { ends: Entity[]; value?: unknown; toggled?: 'on' | 'off' }[];
}

export class StandInWorld {
  readonly entities: Entity[] = [];
  private readonly dead: Entity[] = [];

  /** Missing without the stats module. */
  readonly summary?: { target_fps: number; time_scale: number; fps: number; frame_count: number };
  frame = 0;
  /** The commands of the latest frame. */
  deferred: object[] = [];

  readonly types: Record<string, object>;

  /** `types` are components beside the listing's. */
  constructor(version: string, stats: boolean, types: object) {
    this.types = { ...TYPES, ...types };
    for (const name of CORE) this.make(['flecs', 'core', name]);
    for (const path of [
      'system.System',
      'pipeline.Phase',
      'pipeline.OnUpdate',
      'pipeline.PostUpdate',
      'meta.TypeSerializer',
      'doc.Description',
    ])
      this.make(['flecs', ...path.split('.')]);
    const give = (entity: Entity, paths: string[], value?: unknown) =>
      entity.has.push({ ends: paths.map((path) => this.find(path)), value });
    give(this.find('flecs'), ['Module']);
    give(this.find('flecs.core.World'), ['BuildInfo'], { version });
    if (stats) {
      this.summary = { target_fps: 60, time_scale: 1, fps: 60, frame_count: 0 };
      this.make(['flecs', 'stats', 'WorldSummary']);
      give(this.find('flecs.core.World'), ['flecs.stats.WorldSummary'], this.summary);
    }
    for (const [name, members] of Object.entries(this.types)) {
      give(this.make([name]), ['Component'], { size: 4 * Object.keys(members).length, alignment: 4 });
      give(this.find(name), ['flecs.meta.TypeSerializer'], null);
    }
    for (const [name, phase] of Object.entries(PHASES)) {
      give(this.make([name]), ['flecs.system.System']);
      give(this.find(name), ['DependsOn', phase]);
    }
    give(this.make([]), ['Position'], { x: 0, y: 20 });
  }

  /** One frame of the game. */
  progress(): void {
    const rowsOf = (system: string) => {
      const runs = [system, PHASES[system]].every((path) => this.run(`$this == "${path}"`).length > 0);
      return runs ? this.run(QUERIES[system]) : [];
    };
    const step = (this.summary?.time_scale ?? 1) / 60;
    for (const { fields } of rowsOf('Drift')) fields[0].value.x = Math.fround(fields[0].value.x + step);
    const health = this.find('Health');
    this.deferred = rowsOf('Heal').map(({ entity }) => {
      const others = entity.has.filter(({ ends }) => ends[0] !== health);
      const kind = others.length < entity.has.length ? 'AddModified' : 'Set';
      entity.has = [...others, { ends: [health], value: { hp: 100 } }];
      return { kind, id: 'Health', system: 'Heal', entity: this.pathOf(entity), is_alive: 'true' };
    });
    this.frame++;
    if (this.summary) this.summary.frame_count = this.frame;
  }

  /** With no names, it makes an entity that has none. */
  make(names: string[], parent?: Entity): Entity {
    const [name, ...below] = names;
    let entity = name && this.entities.find((each) => each.name === name && each.parent === parent);
    if (!entity) {
      const { id = this.entities.length + 1, version = -1 } = this.dead.pop() ?? {};
      this.entities.push((entity = { id, version: version + 1, name, parent, has: [] }));
    }
    return below.length > 0 ? this.make(below, entity) : entity;
  }

  delete(entity: Entity): void {
    for (const child of this.entities.filter(({ parent }) => parent === entity)) this.delete(child);
    this.dead.push(...this.entities.splice(this.entities.indexOf(entity), 1));
    for (const other of this.entities) other.has = other.has.filter(({ ends }) => !ends.includes(entity));
  }

  pathOf({ id, name, parent }: Entity): string {
    if (name === undefined) return `#${id}`;
    return `${parent ? `${this.pathOf(parent)}.` : ''}${name.replaceAll('.', '\\.')}`;
  }

  idText = (ends: Entity[]) => (ends.length > 1 ? `(${ends.map((end) => this.pathOf(end))})` : this.pathOf(ends[0]));

  typeOf = ([first]: Entity[]) => (Object.hasOwn(this.types, first.name) ? this.types[first.name] : undefined);

  find(text: string): Entity | undefined {
    const path = text.replace(/\\([^.])/g, '$1');
    return this.entities.find((it) => path === `#${it.id}` || [path, `flecs.core.${path}`].includes(this.pathOf(it)));
  }

  /** `Position` or `(Likes, pond)`. A wildcard is left as text. */
  resolve(id: string) {
    return (/^\((.*), ?(.*)\)$/.exec(id)?.slice(1) ?? [id]).map((path) => {
      const found = path === '*' ? path : this.find(path);
      if (!found) throw new QueryFault(`unresolved identifier '${path}'\nexpr: ${id}\n`);
      return found;
    });
  }

  termsOf(expr: string) {
    if (expr.split('(').length !== expr.split(')').length)
      throw new QueryFault(`1: unexpected end of script\n${expr}\n${'^'.padStart(expr.length)}`);
    return expr.split(/, *(?![^(]*\))/).map((term) => {
      const [, sign, rest] = /^([!?]?)(.*)$/.exec(term);
      return { sign, choices: rest.split(' || ').map((choice) => this.choiceOf(choice)) };
    });
  }

  /** Each match, with what it has for each term. */
  run(expr: string) {
    const terms = this.termsOf(expr);
    const unasked = ['Disabled', 'Prefab'].filter((name) => !expr.includes(name)).map((name) => this.choiceOf(name));
    return this.entities.flatMap((entity) => {
      const fields = terms.map(({ choices }) => choices.map(({ test }) => test(entity)).find(Boolean));
      const holds = terms.every(({ sign }, at) => sign === '?' || Boolean(fields[at]) === (sign === ''));
      return holds && !unasked.some(({ test }) => test(entity)) ? { entity, fields } : [];
    });
  }

  private choiceOf(text: string) {
    const [, quoted] = /^\$this == "(.*)"$/.exec(text) ?? [];
    const [, above] = /^flecs\.core\.ChildOf\(self\|up, (.*)\)$/.exec(text) ?? [];
    const wanted = quoted ?? above;
    const named = wanted && this.find(wanted);
    const isUnder = ({ parent }: Entity) => parent && (parent === named || isUnder(parent));
    if (wanted) return { test: (entity: Entity) => (quoted ? entity === named : isUnder(entity)) && {} };
    const [, upward] = /^(.*)\(\$this\|up ChildOf\)$/.exec(text) ?? [];
    const onParent = ({ parent }: Entity) => parent && (this.choiceOf(upward).test(parent) || onParent(parent));
    if (upward) return { test: onParent };
    const ends = this.resolve(text);
    if (ends[0].name === 'ChildOf') return { test: ({ parent }: Entity) => parent === ends[1] && {} };
    const fits = (held) =>
      held.toggled !== 'off' &&
      held.ends.length === ends.length &&
      ends.every((it, at) => ['*', held.ends[at]].includes(it));
    return { ends, test: ({ has }: Entity) => has.find(fits) };
  }
}
