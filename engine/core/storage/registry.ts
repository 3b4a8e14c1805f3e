import { Halted } from '../built-ins.ts';
import type { Naming } from '../codec.ts';
import type { AnyTrait, DebugFormat, Definition, Event, Flag, Resource } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import type { Entity } from '../handle.ts';
import type { Cells, Layout } from '../layout.ts';
import { type Block, FieldBlock } from './block.ts';
import { Links } from './links.ts';
import { Memo } from './memo.ts';
import { SharedBlock, SharedPool } from './shared-block.ts';
import { Tracker } from './tracker.ts';

/** What one world keeps about a trait, apart from its rows. */
export class TraitRecord {
  /** Present on a relation. */
  readonly links?: Links;
  readonly trackers = new Set<Tracker>();
  debug?: DebugFormat<never>;
  readonly pool?: SharedPool;

  constructor(
    readonly trait: AnyTrait,
    readonly index: number,
    readonly defaults: Cells,
  ) {
    this.debug = trait.debug;
    if (trait.onTargetDespawn) this.links = new Links();
    if (trait.shared) this.pool = new SharedPool(trait.layout, this.defaults);
  }

  newBlock(): Block {
    return this.pool ? new SharedBlock(this.pool) : new FieldBlock(this.trait.layout, this.defaults);
  }

  newTracker(): Tracker {
    const tracker = new Tracker(this.newBlock(), this.pool ? [] : this.trait.layout.leaves);
    this.trackers.add(tracker);
    return tracker;
  }
}

/** The engine's own flags have the first word of bits to themselves. */
export const HALTED_BIT = 0;
const FIRST_FLAG_BIT = 32;

/** The definitions that one world has met, in the order in which it met them. */
export class Registry {
  readonly byName = new Map<string, Definition>();
  readonly traits = new Map<AnyTrait, TraitRecord>();
  readonly relations: TraitRecord[] = [];
  /** What some traits are in a world that mirrors another engine's. Such a relation may have many targets. */
  readonly foreign: { readonly relations: Set<AnyTrait>; hierarchy?: AnyTrait; prefab?: AnyTrait } = {
    relations: new Set(),
  };
  /** Each flag's bit. Halted is not among them. */
  readonly flags = new Map<Flag, number>();
  /** True once any system has tracked a trait's changes. */
  tracked = false;
  /** Each has one row. */
  readonly resources = new Map<Resource, Block>();
  private readonly bits = new Memo<Flag, number>();
  private readonly events = new Map<Event, Cells>();

  /** The ids that fields' defaults name, and the handle that each stands for until the scene changes. */
  named = new Map<string, Entity>();
  private readonly defaults = new Map<Layout, Cells>();

  constructor(private readonly naming: Naming) {}

  /** Works the defaults out again. An id that is not among `named` is looked up. */
  renewDefaults(named: Iterable<readonly [string, Entity]> = []): void {
    if (this.named.size === 0) return;
    this.named = new Map(named);
    for (const layout of this.defaults.keys()) this.defaultsOf(layout);
    for (const { pool, defaults } of this.traits.values()) pool?.setDefaults(defaults);
  }

  register(definition: Definition): void {
    if (definition.kind === 'trait') this.trait(definition);
    else if (definition.kind === 'flag') this.bit(definition);
    else if (definition.kind === 'resource') this.resource(definition);
    else this.event(definition);
  }

  trait(trait: AnyTrait): TraitRecord {
    let record = this.traits.get(trait);
    if (!record) {
      this.claim(trait);
      this.traits.set(trait, (record = new TraitRecord(trait, this.traits.size, this.defaultsOf(trait.layout))));
      if (record.links) this.relations.push(record);
    }
    return record;
  }

  bit(flag: Flag): number {
    return this.bits.get(flag) ?? this.bits.set(flag, flag === Halted ? HALTED_BIT : this.newBit(flag));
  }

  resource(resource: Resource): Block {
    let block = this.resources.get(resource);
    if (!block) {
      this.claim(resource);
      this.resources.set(resource, (block = new FieldBlock(resource.layout, this.defaultsOf(resource.layout))));
      block.resize(1);
      block.reset(0, 1);
    }
    return block;
  }

  /** The event's defaults. */
  event(event: Event): Cells {
    let defaults = this.events.get(event);
    if (!defaults) {
      this.claim(event);
      this.events.set(event, (defaults = this.defaultsOf(event.layout)));
    }
    return defaults;
  }

  /** Always the same list, since blocks hold on to it. */
  private defaultsOf(layout: Layout): Cells {
    const { named, naming, defaults } = this;
    const find = (id: string) => {
      if (!named.has(id)) named.set(id, naming.find(id));
      return named.get(id)!;
    };
    const cells = layout.defaults({ find, nameOf: (entity) => naming.nameOf(entity) });
    defaults.set(layout, Object.assign(defaults.get(layout) ?? cells, cells));
    return defaults.get(layout)!;
  }

  private newBit(flag: Flag): number {
    this.claim(flag);
    const bit = FIRST_FLAG_BIT + this.flags.size;
    this.flags.set(flag, bit);
    return bit;
  }

  private claim(definition: Definition): void {
    const known = this.byName.get(definition.name);
    if (!known) this.byName.set(definition.name, definition);
    else if (known !== definition) {
      throw new UsageError(
        `This world already has another ${known.kind} named ${known.name}. Define each once, and import it where it is used.`,
      );
    }
  }
}
