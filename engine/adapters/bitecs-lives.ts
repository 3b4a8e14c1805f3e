import * as bitecs from 'bitecs';

/** One of the entities that have had a bitECS id in turn. */
export interface Life {
  readonly eid: number;
  readonly id: string;
}

/** Tells the owners of an id apart, and hears of their components. bitECS has no public calls for much of that. */
export class Lives {
  private readonly lives = new WeakMap<object, Life>();
  private readonly owners = new Map<number, number>();
  private readonly listeners = new Set<(life: Life) => void>();
  /** While it is watched: the last list, until an entity's components change, and the lives of those whose have not. */
  private listed?: readonly Life[];
  private byEid: (Life | undefined)[] = [];
  /** These are in no query, so nothing tells of their end. */
  private readonly prefabs = new Set<Life>();
  private index?: object;
  private resetCount = 0;

  constructor(private readonly world: bitecs.World) {}

  /** Undefined unless the id is in use. */
  of(eid: number): Life | undefined {
    const mark = this.markOf(eid);
    const known = mark && this.lives.get(mark);
    if (known || !mark) return known;
    const earlier = this.owners.get(eid) ?? 0;
    const life = { eid, id: earlier > 0 ? `${eid}v${earlier}` : String(eid) };
    this.owners.set(eid, earlier + 1);
    this.lives.set(mark, life);
    return life;
  }

  has(life: Life): boolean {
    return this.lives.get(this.markOf(life.eid)!) === life;
  }

  all(): readonly Life[] {
    if (this.listeners.size === 0) return bitecs.getAllEntities(this.world).map((eid) => this.of(eid)!);
    for (const prefab of this.prefabs) if (!this.has(prefab) && this.prefabs.delete(prefab)) this.note(prefab.eid);
    // Only an entity with none of the components comes and goes unheard, and then the count or the last id differs.
    const { aliveCount, dense } = this.inner.entityIndex;
    const { listed, byEid: before } = this;
    if (listed?.length === aliveCount && listed.at(-1)?.eid === dense[aliveCount - 1]) return listed;
    const byEid = (this.byEid = new Array<Life | undefined>(before.length));
    const eids = bitecs.getAllEntities(this.world);
    return (this.listed = Object.freeze(eids.map((eid) => (byEid[eid] = before[eid] ?? this.of(eid)!))));
  }

  resets(): number {
    if (this.index !== this.inner.entityIndex) this.resetCount++;
    this.index = this.inner.entityIndex;
    return this.resetCount;
  }

  watch(components: readonly object[], changed: (life: Life) => void): () => void {
    const hooks = components.flatMap((component) => [bitecs.onAdd(component), bitecs.onRemove(component)]);
    const stops = hooks.map((hook) => bitecs.observe(this.world, hook, (eid: number) => this.note(eid)));
    this.listeners.add(changed);
    return () => {
      this.listeners.delete(changed);
      this.listed = undefined;
      this.byEid = [];
      stops.forEach((stop) => stop());
      if (this.listeners.size > 0) return;
      this.prefabs.clear();
      for (const mark of this.inner?.entityComponents.values() ?? [])
        for (const method of CHANGERS) Reflect.deleteProperty(mark, method);
    };
  }

  /**
   * Hears of all of an entity's components while the world is watched, by way of the set that holds them. Observers are
   * told nothing of a prefab, nor of a relation's second target.
   */
  overhear(life: Life): void {
    const mark = this.markOf(life.eid)!;
    if (this.listeners.size === 0 || Object.hasOwn(mark, 'add')) return;
    if (mark.has(bitecs.Prefab)) this.prefabs.add(life);
    for (const method of CHANGERS) {
      const value = (component: unknown) => {
        for (const listener of this.listeners) listener(life);
        return Reflect.apply(Set.prototype[method], mark, [component]) as unknown;
      };
      Object.defineProperty(mark, method, { value, configurable: true });
    }
  }

  private note(eid: number): void {
    const life = this.byEid[eid];
    if (life) for (const listener of this.listeners) listener(life);
    this.byEid[eid] = this.listed = undefined;
  }

  private get inner() {
    return (this.world as bitecs.InternalWorld)[bitecs.$internal];
  }

  /** An id is handed out again at once, and its set of components is all that is made anew. */
  private markOf(eid: number): Set<unknown> | undefined {
    return this.inner.entityComponents.get(eid);
  }
}

const CHANGERS = ['add', 'delete'] as const;
