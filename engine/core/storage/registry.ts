import { Halted } from '../built-ins.ts';
import type { Naming } from '../codec.ts';
import type { AnyTrait, DebugFormat, Definition, Event, Flag, Resource } from '../definitions.ts';
import { UsageError } from '../errors.ts';
import type { Cells } from '../layout.ts';
import { type Block, FieldBlock } from './block.ts';
import { Links } from './links.ts';
import { Memo } from './memo.ts';
import { SharedBlock, SharedPool } from './shared-block.ts';
import { Tracker } from './tracker.ts';

/** What one world keeps about a trait, apart from its rows. */
export class TraitRecord {
  readonly defaults: Cells;
  /** Present on a relation. */
  readonly links?: Links;
  readonly trackers = new Set<Tracker>();
  debug?: DebugFormat<never>;
  private readonly pool?: SharedPool;

  constructor(
    readonly trait: AnyTrait,
    readonly index: number,
    naming: Naming,
  ) {
    this.defaults = trait.layout.defaults(naming);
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

  constructor(private readonly naming: Naming) {}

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
      this.traits.set(trait, (record = new TraitRecord(trait, this.traits.size, this.naming)));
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
      this.resources.set(resource, (block = new FieldBlock(resource.layout, resource.layout.defaults(this.naming))));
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
      this.events.set(event, (defaults = event.layout.defaults(this.naming)));
    }
    return defaults;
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
