import type { Watcher } from '../core/change/observers.ts';
import type { Definition } from '../core/definitions.ts';
import { UsageError } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { type Rights, Scope, WRITE } from '../core/scope.ts';
import type { Graph } from './graph.ts';
import { changeOf, type Observer } from './observer.ts';
import { Runner } from './runner.ts';
import { Schedule } from './schedule.ts';
import { entriesOf, type SystemListEntry, flatten, nameOf, type SystemList } from './system-list.ts';
import { checkFinished, readsOf, writesOf } from './system.ts';
import type { World } from './world.ts';

const OBSERVING: Rights = { access: WRITE, locked: true, sees: 'booted' };

/** The systems, observers and bundles of one world, and which of them are on. */
export class Systems {
  schedule = new Schedule([]);
  runners = new Map<string, Runner>();
  /** Names of what is switched off. */
  off = new Set<string>();
  private bundlesByName = new Map<string, readonly string[]>();

  constructor(private readonly world: World) {}

  add(list: SystemList): void {
    this.set(new Schedule([...this.schedule.entries, ...flatten(list)]));
  }

  /** A bundle's members go with it. */
  remove(names: readonly string[]): void {
    for (const name of names) this.checkKnown(name);
    const goes = (entry: SystemListEntry) => [nameOf(entry), ...entry.bundles].some((name) => names.includes(name!));
    this.set(new Schedule(this.schedule.entries.filter((entry) => !goes(entry))));
  }

  /** Each member takes the place of the one with its name. */
  replace(list: SystemList): void {
    let { entries } = this.schedule;
    for (const replacement of flatten(list).filter(({ bundles }) => bundles.length === 0)) {
      const name = nameOf(replacement);
      if (name === undefined) throw new UsageError('Only a system, an observer or a bundle can replace another.');
      this.checkKnown(name);
      entries = entries
        .filter(({ bundles }) => !bundles.includes(name))
        .flatMap((entry) => (nameOf(entry) === name ? flatten([replacement.item], entry.bundles) : entry));
    }
    this.set(new Schedule(entries));
  }

  /** Replaces everything, or on a fault nothing. What keeps its name keeps its state, and stays on or off. */
  set(schedule: Schedule): void {
    const { state } = this.world;
    const { registry } = state.storage;
    const { entries } = schedule;
    if (schedule.faults[0]) throw schedule.faults[0];
    for (const definition of entries.flatMap(definitionsOf)) registry.register(definition);
    for (const record of registry.traits.values()) record.debug = record.trait.debug;
    for (const { item } of entriesOf(entries, 'view')) registry.trait(item.trait).debug = item.format;

    const runners = new Map<string, Runner>();
    for (const { item } of entriesOf(entries, 'system')) {
      const runner = this.runners.get(item.name) ?? new Runner(item);
      if (!this.runners.has(item.name)) runner.scope.firstEvent = state.guard.outside.firstEvent;
      runner.replace(item);
      runners.set(item.name, runner);
    }
    for (const [name, { scope }] of this.runners) if (!runners.has(name)) state.queries.stopTracking(scope);
    this.schedule = schedule;
    this.runners = runners;
    const named = entries.filter((entry) => nameOf(entry) !== undefined);
    this.bundlesByName = new Map(named.map((entry) => [nameOf(entry)!, entry.bundles]));
    this.off = new Set([...this.off].filter((name) => this.bundlesByName.has(name)));
    state.observers.set(entriesOf(entries, 'observer').map(({ item }) => this.watcherOf(item)));
  }

  enable(name: string, enabled: boolean): void {
    this.checkKnown(name);
    if (enabled) this.off.delete(name);
    else this.off.add(name);
  }

  /** False if it, or a bundle that it is in, is switched off. */
  isOn(name: string): boolean {
    const { off } = this;
    return off.size === 0 || !(off.has(name) || this.bundlesByName.get(name)?.some((bundle) => off.has(bundle)));
  }

  graph(): Graph {
    return this.schedule.graph((name) => this.isOn(name));
  }

  checkKnown(name: string): void {
    if (this.bundlesByName.has(name)) return;
    const advice = suggest(String(name), this.bundlesByName.keys());
    throw new UsageError(`There is no system, observer or bundle named "${name}".${advice}`);
  }

  private watcherOf({ name, spec }: Observer): Watcher {
    return {
      trigger: spec,
      scope: new Scope('observer', name, OBSERVING),
      enabled: () => this.bundlesByName.has(name) && this.isOn(name),
      run: (transition) => {
        const context = { world: this.world, entity: transition.entity, change: changeOf(transition) };
        checkFinished(`Observer "${name}"`, spec.run(context));
      },
    };
  }
}

function definitionsOf({ item }: SystemListEntry): Definition[] {
  if (item.kind === 'system') return [...readsOf(item), ...writesOf(item)];
  if (item.kind === 'observer') return 'trait' in item.spec ? [item.spec.trait] : [];
  if (item.kind === 'view') return [item.trait];
  return item.kind === 'barrier' || item.kind === 'bundle' ? [] : [item];
}
