import type { Span } from '../../../debug/query/tokens.ts';
import { keyOf, type ScriptName } from './script-name.ts';

/** A word or a string in a script that may name something. */
export interface NameSite extends Span {
  readonly file: string;
  readonly text: string;
  /** `member` follows a dot, and `key` stands before a colon. A `shorthand` is both a key and a variable. */
  readonly form: 'string' | 'member' | 'key' | 'shorthand' | 'import';
}

/** What an expression may come to, as far as its text tells, and what can be done with that. */
export interface Value {
  /** For a literal string. */
  readonly site?: NameSite;
  /** For a string that is computed: how it starts. */
  readonly start?: NameSite;
  /** For the value of an enum: each that it may be. */
  readonly choices?: readonly ScriptName[];
  /** For an object whose keys are names: of what. */
  readonly keyedBy?: ScriptName['kind'];
  member?(key: NameSite): PossibleValues;
  /** What a loop over it, or a computed index, gives. */
  items?(): PossibleValues;
  /** For a list that is written out. */
  elements?(): PossibleValues[] | undefined;
  /** For an object that is written out. */
  entries?(): [NameSite, PossibleValues][];
  /** `at` is the call, and tells apart what different calls make. */
  call?(args: readonly PossibleValues[], at: object): PossibleValues;
  /** Is told of what is written to it or compared with it. */
  meet?(other: Value): void;
  /** As a term of a query: the argument that it gives a callback, or null if it only filters. */
  argument?(as: 'rows' | 'columns'): PossibleValues | null;
  /** As a part of an entity: the config that it is. */
  readonly config?: string;
  /** As a part of an entity: is told of the configs that it is added to, and of the children that lead there. */
  placed?(configs: readonly string[], path: readonly string[]): void;
}

export type PossibleValues = readonly Value[];

export const NONE: PossibleValues = [];

/** Each once. Without this, a chain of calls would multiply them. */
export const distinct = (values: PossibleValues): PossibleValues => (values.length > 1 ? [...new Set(values)] : values);

export const callAll = (
  callees: PossibleValues | undefined,
  args: readonly PossibleValues[],
  at: object,
): PossibleValues => distinct((callees ?? NONE).flatMap((callee) => callee.call?.(args, at) ?? NONE));

export const itemsOf = (lists = NONE): PossibleValues => distinct(lists.flatMap((list) => list.items?.() ?? NONE));
export const membersOf = (holders: PossibleValues, key: NameSite): PossibleValues =>
  holders.flatMap((each) => each.member?.(key) ?? NONE);
export const rowsOf = (definitions = NONE): PossibleValues =>
  definitions.flatMap((each) => each.argument?.('rows') ?? NONE);
export const sitesOf = (values = NONE): NameSite[] => values.flatMap(({ site }) => site ?? []);
export const entriesOf = (objects = NONE) => objects.flatMap((each) => each.entries?.() ?? []);

/** What objects that are written out hold under a key. */
export const optionOf = (objects: PossibleValues | undefined, name: string): PossibleValues =>
  entriesOf(objects).flatMap(([key, values]) => (key.text === name ? values : NONE));

export function meetAll(holders: PossibleValues, others = NONE): void {
  for (const holder of holders) for (const other of others) holder.meet?.(other);
}

/** What is known of one site. */
export interface Usage {
  /** More than one where, say, a function is given the values of two traits. */
  readonly names: Map<string, ScriptName>;
  /** Sites that must keep the same text, as an object's key and a use of it must. */
  readonly links: Set<NameSite>;
  /** It is used for something else too, so to rewrite it could break that. */
  shared?: boolean;
  /** It makes sense even if the project has no such thing. */
  optional?: boolean;
  /** It reaches code that is not understood, and so may name anything of its spelling. */
  unsure?: boolean;
  /** It is a member, and nothing is known to hold it. */
  stray?: boolean;
  /** It is only the start of a name of this kind, whose rest is computed. */
  starts?: ScriptName['kind'];
  /** It gives a system its name. */
  declares?: boolean;
}

/** Beyond this many, a variable is taken to hold anything. It bounds the work on a large library. */
const MOST_VALUES = 300;

/** Steps that one pass over one script may take. It is a count and not a time, so every machine finds the same. */
const MOST_STEPS = 500_000;

/** All that is learnt while scripts are read. They are read again and again, until no variable gains a value. */
export class Findings {
  readonly usages = new Map<NameSite, Usage>();
  /** The starts of the systems' names that are computed. */
  readonly systemStarts = new Set<string>();
  grown = false;
  /** Those of the pass that is under way. */
  steps = 0;
  /** Anything at all. */
  readonly unknown: PossibleValues = [
    {
      member: (key) => {
        Object.assign(this.usage(key), { shared: true, optional: true, unsure: true });
        return this.unknown;
      },
      meet: (other) => this.loseTrack([other]),
      items: () => this.unknown,
      call: (args, at) => {
        this.loseTrack(args.flat());
        const callbacks = args.flat().filter((each) => each !== this.unknown[0] && !each.member);
        callAll(callbacks, [this.unknown, this.unknown, this.unknown], at);
        return this.unknown;
      },
    },
  ];
  /** A part of the language, such as `Math`, which knows nothing of the project. */
  readonly foreign: PossibleValues = [{ member: () => this.foreign, call: () => NONE }];
  private readonly cells = new Map<unknown, Map<unknown, Value[]>>();
  private readonly made = new Map<unknown, Map<unknown, PossibleValues>>();

  /** Throws a RangeError once a script proves too tangled to follow. */
  spend(steps: number): void {
    this.steps += steps;
    if (this.steps > MOST_STEPS) throw new RangeError('The script is too tangled to read.');
  }

  /** What a variable, a member or a result may hold so far. */
  held(owner: unknown, slot: unknown = ''): PossibleValues {
    const values = this.cells.get(owner)?.get(slot) ?? NONE;
    this.spend(1 + values.length);
    return values;
  }

  hold(owner: unknown, slot: unknown, values: PossibleValues): void {
    this.spend(1 + values.length);
    if (values.length === 0) return;
    const slots = entry(this.cells, owner, () => new Map<unknown, Value[]>());
    const cell = entry(slots, slot, () => []);
    for (const given of values) {
      const value = cell.length < MOST_VALUES ? given : this.unknown[0]!;
      if (cell.includes(given) || cell.includes(value)) continue;
      cell.push(value);
      this.grown = true;
    }
  }

  /** The same value each time, so that the reading comes to an end. */
  once(owner: unknown, slot: unknown, make: () => Value): PossibleValues {
    const slots = entry(this.made, owner, () => new Map<unknown, PossibleValues>());
    return entry(slots, slot, () => [make()]);
  }

  /** An object with these members and, beside them, any others. */
  object(
    owner: unknown,
    slot: unknown,
    members: () => Readonly<Record<string, PossibleValues>>,
    rest?: Value,
  ): PossibleValues {
    return this.once(owner, slot, () => {
      const known = members();
      return { ...rest, member: ({ text }) => (Object.hasOwn(known, text) ? known[text]! : this.unknown) };
    });
  }

  usage(site: NameSite): Usage {
    this.spend(1);
    return entry(this.usages, site, () => ({ names: new Map(), links: new Set() }));
  }

  /** A site with another text, for what a computed key may come to. It is listed, and never rewritten. */
  standIn(key: NameSite, text: string): NameSite {
    const site = this.once(key, `as ${text}`, () => ({ site: { ...key, text } }))[0]!.site!;
    Object.assign(this.usage(site), { shared: true, optional: true });
    return site;
  }

  /** These go where they cannot be followed, and so do the strings and keys that they hold. */
  loseTrack(values: PossibleValues): void {
    const entries = entriesOf(values);
    const elements = values.flatMap((each) => each.elements?.()?.flat() ?? []);
    const inner = [...entries.flatMap(([, held]) => held), ...elements];
    for (const site of [...sitesOf(values), ...sitesOf(inner), ...entries.map(([key]) => key)]) {
      this.usage(site).unsure = true;
    }
  }

  note(site: NameSite, name: ScriptName): void {
    this.usage(site).names.set(keyOf(name), name);
  }

  link(one: NameSite, other: NameSite): void {
    this.usage(one).links.add(other);
    this.usage(other).links.add(one);
  }
}

export function entry<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}
