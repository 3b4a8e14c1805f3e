import { mapValues } from '../../../core/json.ts';
import { relativePath } from '../../../core/relative.ts';
import { listOf } from './collections.ts';
import type { ProjectValues } from './project-values.ts';
import {
  callAll,
  type Findings,
  itemsOf,
  meetAll,
  membersOf,
  NONE,
  optionOf,
  rowsOf,
  type NameSite,
  sitesOf,
  type Value,
  type PossibleValues,
} from './values.ts';

type Args = readonly PossibleValues[];
/** A call whose result does not matter gives none. */
type Call = ((args: Args, at: object) => PossibleValues | undefined) | ((args: Args, at: object) => void);

const FILTERS = 'flag added and changed exactly has not or removed'.split(' ');

/** The library as scripts use it: which argument of which call is a name, and what each callback is given. */
export class LibraryValues {
  constructor(
    private readonly findings: Findings,
    private readonly project: ProjectValues,
  ) {}

  /** The module of one of the package's entries. */
  module(): PossibleValues {
    const { findings, project } = this;
    const filter: Call = () => project.filter();
    const ownData: Call = () => findings.object('own', 'data', () => ({}), { argument: () => findings.unknown });
    const withScene = (index: number) => (args: Args) => this.name('scene', optionOf(args[index], 'scene'));
    return findings.object('module', 'library', () => ({
      ...project.builtIns(),
      Halted: project.filter(),
      ...this.calls({
        ...Object.fromEntries(FILTERS.map((name) => [name, filter])),
        trait: ownData,
        relation: ownData,
        optional: ([term]) => term,
        via: ([holder, ...rest]) => {
          for (const key of sitesOf(rest[0])) membersOf(rowsOf(holder), key);
          return rest.at(-1);
        },
        system: ([spec], at) => this.system(spec, at),
        observer: ([spec], at) => this.system(spec, at),
        bundle: ([name]) => this.declare(name),
        debugView: ([trait, format], at) => callAll(format, [rowsOf(trait)], at),
        config: ([, ...parts], at) => this.config(parts.flat(), at),
        child: ([name = NONE, ...parts], at) => this.child(name, parts.flat(), at),
        World: () => this.world(),
        loadProject: withScene(2),
        loadFolder: withScene(1),
      }),
    }));
  }

  world(): PossibleValues {
    const { findings } = this;
    const systems: Call = ([name]) => this.name('system', name);
    return findings.object('library', 'world', () => {
      const changes = this.calls({
        spawn: (parts, at) => this.place(parts.flat(), at),
        create: ([, ...parts], at) => this.place(parts.flat(), at),
        add: ([, ...parts], at) => this.place(parts.flat(), at),
        exchange: ([, , parts], at) => this.place(itemsOf(parts), at),
        spawnMany: ([, parts = NONE, fill], at) => {
          this.place(itemsOf(parts), at);
          const terms = parts.length === 1 ? parts[0]!.elements?.() : undefined;
          if (terms) callAll(fill, [NONE, NONE, ...this.argumentsOf(terms, 'columns')], at);
        },
        build: (parts, at) => {
          this.place(parts.flat(), at);
          return this.builder();
        },
        set: (args) => meetAll(rowsOf(args.at(-2)), args.at(-1)),
      });
      const others = this.calls({
        get: (args) => this.valuesOf(args.at(-1)),
        emit: ([event, values]) => meetAll(rowsOf(event), values),
        read: ([event], at) => listOf(findings, at, this.valuesOf(event)),
        find: ([id]) => this.name('entity', id),
        scene: () => findings.once('library', 'scene', () => ({ meet: (other) => this.name('scene', [other]) })),
        query: (terms, at) => this.query(terms, at),
        debug: () => this.project.debugView(),
        enable: systems,
        enabled: systems,
        removeSystems: (names) => this.name('system', names.flat()),
      });
      const deferred = { ...changes, ...this.calls({ goTo: ([scene]) => this.name('scene', scene) }) };
      return { ...changes, ...others, defer: findings.object('library', 'defer', () => deferred) };
    });
  }

  /** What a system, an observer or a condition is given. */
  context(at: object = this): PossibleValues {
    const { findings } = this;
    return findings.once(at, 'context', () => ({
      member: ({ text }) =>
        text === 'world' ? this.world() : text === 'state' ? findings.held(at, 'state') : findings.unknown,
    }));
  }

  /** The values of a trait, resource or event. */
  valuesOf(definitions: PossibleValues | undefined): PossibleValues {
    return (definitions ?? NONE).flatMap((each) => each.argument?.('rows') ?? this.findings.unknown);
  }

  private calls(calls: Readonly<Record<string, Call>>): Record<string, PossibleValues> {
    return mapValues(calls, (call): PossibleValues => [
      { call: (args, at) => call(args, at) ?? this.findings.unknown },
    ]);
  }

  private name(kind: 'entity' | 'system' | 'scene', texts: PossibleValues | undefined): void {
    for (const site of sitesOf(texts)) this.findings.note(site, { kind, name: site.text });
    for (const { start } of texts ?? NONE) if (start?.text) this.findings.usage(start).starts = kind;
  }

  private declare(names: PossibleValues | undefined): void {
    this.name('system', names);
    for (const { site, start } of names ?? NONE) {
      if (site) this.findings.usage(site).declares = true;
      else this.findings.systemStarts.add(start?.text ?? '');
    }
  }

  private system(spec: PossibleValues | undefined, at: object): void {
    this.declare(optionOf(spec, 'name'));
    for (const side of ['before', 'after']) this.name('system', itemsOf(optionOf(spec, side)));
    for (const site of sitesOf([...optionOf(spec, 'phase'), ...optionOf(spec, 'on')]))
      this.findings.usage(site).shared = true;
    this.findings.hold(at, 'state', optionOf(spec, 'state'));
    for (const hook of ['run', 'when', 'otherwise']) callAll(optionOf(spec, hook), [this.context(at)], at);
  }

  private builder(): PossibleValues {
    const same: Call = () => this.builder();
    return this.findings.object('library', 'builder', () =>
      this.calls({ add: same, addIf: same, copy: same, get: ([trait]) => this.valuesOf(trait) }),
    );
  }

  private query(given: Args, at: object): PossibleValues {
    const { findings } = this;
    given.forEach((term, index) => findings.hold(at, index, term));
    const terms = () => given.map((_, index) => findings.held(at, index));
    const slot = `query of ${given.length}`;
    const same: Call = () => this.query(given, at);
    const rows: Call = ([callback], call) => {
      callAll(callback, this.argumentsOf(terms(), 'rows'), call);
    };
    const chunks: Call = ([callback], call) => {
      callAll(callback, [NONE, NONE, ...this.argumentsOf(terms(), 'columns')], call);
    };
    return findings.object(at, slot, () =>
      this.calls({ each: rows, find: rows, chunks, among: same, parentsFirst: same }),
    );
  }

  /** They end at the first term of which it is not known whether it gives one. */
  private argumentsOf(terms: Args, as: 'rows' | 'columns'): PossibleValues[] {
    const args: PossibleValues[] = [];
    for (const term of terms) {
      const given = term.map((each) => (each.config === undefined ? each.argument?.(as) : null));
      if (given.length > 0 && given.every((each) => each === null)) continue;
      if (given.length === 0 || !given.every((each) => each)) break;
      args.push(given.flatMap((each) => each ?? NONE));
    }
    return args;
  }

  /** Tells parts which configs stand beside them, whose children they may name. */
  private place(parts: PossibleValues, at: object, outer: readonly string[] = [], path: readonly string[] = []): void {
    const configs = path.length > 0 ? outer : [...outer, ...parts.flatMap(({ config }) => config ?? [])];
    const find: Value = {
      call: ([references]) => {
        for (const site of sitesOf(references)) {
          const steps = relativePath(site.text);
          if (!steps) this.findings.note(site, { kind: 'entity', name: site.text });
          else if (steps.length > 0) this.nameChild(site, configs, steps);
        }
        return this.findings.unknown;
      },
    };
    for (const part of parts) {
      part.placed?.(configs, path);
      if (!part.member) part.call?.([this.findings.once(at, JSON.stringify(['find', configs]), () => find)], at);
    }
  }

  /** A script may make a child of any name, so one that no config has is no fault. */
  private nameChild(site: NameSite, configs: readonly string[], steps: readonly string[]): void {
    for (const config of configs) this.findings.note(site, { kind: 'child', config, name: steps.join('/') });
    this.findings.usage(site).optional = true;
  }

  /** A script's own config stands for those of the project that it starts from. */
  private config(parts: PossibleValues, at: object): PossibleValues {
    this.place(parts, at);
    return [...this.project.filter(), ...parts.filter(({ config }) => config !== undefined)];
  }

  private child(names: PossibleValues, parts: PossibleValues, at: object): PossibleValues {
    const { findings } = this;
    findings.hold(at, 'names', names);
    findings.hold(at, 'parts', parts);
    let isInside = false;
    return findings.once(at, 'child', () => ({
      argument: () => null,
      placed: (configs, path) => {
        // A function that makes children may call itself.
        if (isInside) return;
        isInside = true;
        for (const site of sitesOf(findings.held(at, 'names'))) {
          this.nameChild(site, configs, [...path, site.text]);
          this.place(findings.held(at, 'parts'), at, configs, [...path, site.text]);
        }
        isInside = false;
      },
    }));
  }
}
