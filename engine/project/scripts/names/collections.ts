import { callAll, entriesOf, entry, type Findings, itemsOf, meetAll, NONE, type NameSite } from './values.ts';
import type { Value, PossibleValues } from './values.ts';

const VISITORS = new Set('forEach map flatMap filter find findLast findIndex findLastIndex some every'.split(' '));
const GIVE_ITEM = new Set('find findLast at pop shift'.split(' '));
const GIVE_LIST = new Set('filter slice splice concat sort toSorted reverse toReversed values add'.split(' '));
const TAKE_ITEMS = new Set('push unshift add'.split(' '));
const SEEK_ITEM = new Set('includes indexOf lastIndexOf has delete'.split(' '));

/** Two values are compared, or one is written where the other is. */
export function compare(findings: Findings, ones: PossibleValues, others: PossibleValues): void {
  findings.spend(ones.length * others.length);
  if (ones.length === 0 || others.length === 0) findings.loseTrack([...ones, ...others]);
  meetAll(ones, others);
  meetAll(others, ones);
  for (const { site } of ones) {
    if (site) for (const other of others) if (other.site?.text === site.text) findings.link(site, other.site);
  }
}

/** An array or a set that holds `items`, beside those that it was known to hold. */
export function listOf(
  findings: Findings,
  owner: unknown,
  items: PossibleValues,
  elements?: Value['elements'],
): PossibleValues {
  findings.hold(owner, 'items', items);
  return findings.once(owner, 'list', () => ({
    elements,
    items: () => findings.held(owner, 'items'),
    member: ({ text }) => findings.once(owner, `.${text}`, () => ({ call: (args, at) => use(text, args, at) })),
  }));

  function use(method: string, args: readonly PossibleValues[], at: object): PossibleValues {
    const held = findings.held(owner, 'items');
    const [first = NONE] = args;
    const results = VISITORS.has(method) ? callAll(first, [held, findings.unknown], at) : NONE;
    if (method === 'sort' || method === 'toSorted') callAll(first, [held, held], at);
    if (method === 'reduce') callAll(first, [findings.unknown, held], at);
    if (SEEK_ITEM.has(method)) compare(findings, held, first);
    if (TAKE_ITEMS.has(method)) {
      meetAll(held, args.flat());
      findings.hold(owner, 'items', args.flat());
    }
    if (method === 'map') return listOf(findings, at, results);
    if (method === 'flatMap') return listOf(findings, at, itemsOf(results));
    if (method === 'concat') return listOf(findings, at, [...held, ...itemsOf(args.flat())]);
    if (GIVE_LIST.has(method)) return listOf(findings, at, held);
    return GIVE_ITEM.has(method) ? held : findings.unknown;
  }
}

/** An object that a script writes out. */
export class WrittenObject implements Value {
  private readonly keys = new Map<string, Set<NameSite>>();

  constructor(private readonly findings: Findings) {}

  put(key: NameSite, values: PossibleValues): void {
    const sites = entry(this.keys, key.text, () => new Set<NameSite>());
    if (!sites.has(key)) this.findings.grown = true;
    sites.add(key);
    this.findings.hold(this, `.${key.text}`, values);
  }

  spread(values: PossibleValues): void {
    this.findings.hold(this, 'spread', values);
  }

  member(key: NameSite): PossibleValues {
    const sources = this.keys.has(key.text) ? [this] : [...this.sources()];
    return sources.flatMap((each) => (each instanceof WrittenObject ? each.own(key) : (each.member?.(key) ?? NONE)));
  }

  items(): PossibleValues {
    return this.entries().flatMap(([, values]) => values);
  }

  entries(): [NameSite, PossibleValues][] {
    const objects = [...this.sources()].filter((each) => each instanceof WrittenObject);
    return objects.flatMap((object) =>
      [...object.keys].flatMap(([text, sites]) =>
        [...sites].map((site): [NameSite, PossibleValues] => [site, this.findings.held(object, `.${text}`)]),
      ),
    );
  }

  private own(key: NameSite): PossibleValues {
    for (const site of this.keys.get(key.text) ?? []) {
      this.findings.link(site, key);
      if (site !== key) this.findings.usage(key).optional = true;
    }
    return this.findings.held(this, `.${key.text}`);
  }

  /** All that is spread into it, at any depth. That may be itself, as in `a = { ...a }`. */
  private sources(): Set<Value> {
    const sources = new Set<Value>([this]);
    for (const source of sources) for (const inner of this.findings.held(source, 'spread')) sources.add(inner);
    return sources;
  }
}

export function textAt(findings: Findings, site: NameSite): PossibleValues {
  return findings.once(site, 'text', () => ({ site, member: () => findings.unknown }));
}

export function keyTexts(findings: Findings, objects?: PossibleValues): PossibleValues {
  return entriesOf(objects).flatMap(([key]) => textAt(findings, key));
}

/** A string that is computed, and starts with the text of a site. */
export function textFrom(findings: Findings, start: NameSite): PossibleValues {
  return findings.once(start, 'start', () => ({ start, member: () => findings.unknown }));
}

/** What a global stands for. Only those that pass on what they are given matter. */
export function globalNamed(findings: Findings, name: string): PossibleValues {
  const same = findings.once('global', 'same', () => ({ call: ([given = NONE]) => given }));
  const copy = findings.once('global', 'copy', () => ({ call: ([list], at) => listOf(findings, at, itemsOf(list)) }));
  const pairsOf = (objects?: PossibleValues) =>
    entriesOf(objects).flatMap(([key, values]) => {
      findings.hold(key, 'value', values);
      const pair = () => [textAt(findings, key), findings.held(key, 'value')];
      return listOf(findings, key, pair().flat(), pair);
    });
  if (name === 'undefined') return NONE;
  if (name === 'Math' || name === 'Number' || name === 'console') return findings.foreign;
  if (name === 'structuredClone') return same;
  if (name === 'Set') return copy;
  if (name === 'Array') return findings.object('global', name, () => ({ from: copy }));
  if (name !== 'Object') return findings.unknown;
  return findings.object('global', name, () => ({
    freeze: same,
    values: copy,
    keys: [{ call: ([objects], at) => listOf(findings, at, keyTexts(findings, objects)) }],
    entries: [{ call: ([objects], at) => listOf(findings, at, pairsOf(objects)) }],
    assign: [{ call: assign }],
  }));
}

function assign([target = NONE, ...sources]: readonly PossibleValues[]): PossibleValues {
  meetAll(target, sources.flat());
  return target;
}
