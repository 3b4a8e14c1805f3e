import { checkKind, checkName, type Definition } from '../core/definitions.ts';
import { describe, UsageError } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { type Phase, PHASES } from './graph.ts';
import type { World } from './world.ts';

export interface SystemContext<State = Record<never, never>> {
  readonly world: World;
  /** Seconds: one steady step in the `steady` phase, and the whole tick in the others. */
  readonly dt: number;
  /** The first tick is 1. */
  readonly tick: number;
  /** How many steady steps have begun. */
  readonly step: number;
  readonly state: State;
  /** The world's seeded generator: from 0 up to, but not including, 1. */
  readonly random: () => number;
  /** For `present`: how far the clock is through the current steady step, from 0 to 1. */
  readonly alpha: number;
  /** For `present`: `shown += (steady - shown) * blend` brings a shown value to its steady one as the step ends. */
  readonly blend: number;
}

export interface SystemSpec<State> {
  readonly name: string;
  /** `steady` unless given. */
  readonly phase?: Phase;
  /** Reads these, after whoever `updates` them. */
  readonly needs?: readonly Definition[];
  /** Reads these, in no particular order. */
  readonly reads?: readonly Definition[];
  /** Writes these, before whoever `needs` them. */
  readonly updates?: readonly Definition[];
  /** Writes these, in no particular order. */
  readonly writes?: readonly Definition[];
  /** Names of systems in the same phase. */
  readonly before?: readonly string[];
  readonly after?: readonly string[];
  /** Runs alone, may touch anything, and may spawn, despawn, add and remove directly. */
  readonly exclusive?: boolean;
  /** Runs alone, and may read anything, `world.debug` of any entity included. */
  readonly debug?: boolean;
  /** Its queries match halted entities, and no others. */
  readonly boot?: boolean;
  /**
   * Its rows are cut into shares that may run on other threads. `run` is called once for each share, and `each` and
   * `chunks` yield only that share's rows. It writes numbers and flags in those rows, and may defer changes.
   */
  readonly parallel?: boolean;
  /** The fewest rows that are worth a share of their own; 4,096 unless given. */
  readonly minRows?: number;
  /** Runs the first time that it can, and never again. */
  readonly once?: boolean;
  /** Data of its own. Each world starts with a copy. */
  readonly state?: State;
  /** Asked before each run. Where it answers no, `otherwise` runs instead, if there is one. */
  when?(context: SystemContext<State>): unknown;
  run(context: SystemContext<State>): void;
  otherwise?(context: SystemContext<State>): void;
}

export interface System {
  readonly kind: 'system';
  readonly name: string;
  /** @internal With the defaults filled in. */
  readonly spec: SystemSpec<unknown> & Required<Pick<SystemSpec<unknown>, keyof typeof DEFAULTS>>;
  /** @internal Its stack says where the system was defined. */
  readonly site: Error;
}

const DECLARATIONS = ['needs', 'reads', 'updates', 'writes'] as const;
const DEFAULTS = {
  phase: 'steady',
  needs: [],
  reads: [],
  updates: [],
  writes: [],
  before: [],
  after: [],
  exclusive: false,
} as const;
const OPTIONS = [
  'name',
  'run',
  'when',
  'otherwise',
  'state',
  'debug',
  'boot',
  'once',
  'parallel',
  'minRows',
  ...Object.keys(DEFAULTS),
];

/** Defines a function that runs every tick, with the access that it declares. */
export function system<State extends object = Record<never, never>>(given: SystemSpec<State>): System {
  const subject = `System "${checkName('system', given?.name)}"`;
  checkOptions(subject, given, OPTIONS);
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  const spec: System['spec'] = { ...DEFAULTS, ...Object.fromEntries(stated), name: given.name, run: given.run };
  const { phase, when, otherwise, exclusive } = spec;
  if (!PHASES.includes(phase)) {
    throw new UsageError(`${subject} is in ${describe(phase)}, which is no phase.${suggest(String(phase), PHASES)}`);
  }
  for (const key of [...DECLARATIONS, 'before', 'after'] as const) {
    if (!Array.isArray(spec[key])) throw new UsageError(`${subject} needs a list as its \`${key}\`.`);
  }
  for (const key of DECLARATIONS) {
    for (const entry of spec[key]) checkKind(entry, `${subject}: \`${key}\``, 'trait', 'flag', 'resource', 'event');
  }
  for (const key of ['before', 'after'] as const) {
    for (const entry of spec[key]) {
      if (typeof entry === 'string') continue;
      throw new UsageError(`${subject} lists systems by name in its \`${key}\`, and ${describe(entry)} is no name.`);
    }
  }
  if (when !== undefined && typeof when !== 'function')
    throw new UsageError(`${subject} needs a function as its \`when\`.`);
  if (otherwise && !when) throw new UsageError(`${subject} has an \`otherwise\`, and so needs a \`when\`.`);
  const complete = { ...spec, exclusive: exclusive || phase === 'setup' };
  if (spec.parallel) checkParallel(subject, complete);
  return { kind: 'system', name: given.name, spec: complete, site: new Error() };
}

/** Refuses whatever would make the world depend on the number of threads. */
function checkParallel(subject: string, spec: SystemSpec<unknown>): void {
  const { needs = [], reads = [], updates = [], writes = [], minRows = 1 } = spec;
  const refuse = (what: string) => {
    throw new UsageError(`${subject} is parallel, so it cannot ${what}.`);
  };
  if (spec.state) refuse('have `state`. Keep it in a trait');
  if (spec.exclusive || spec.debug) refuse('run alone, as an exclusive, setup or debug system does');
  if (spec.otherwise) refuse('have an `otherwise`');
  if (!(minRows >= 1)) refuse(`have ${describe(minRows)} as its \`minRows\``);
  for (const { kind, name } of [...updates, ...writes]) {
    if (kind === 'resource' || kind === 'event')
      refuse(`write the ${kind} ${name}. Write a trait, and go over it in a later system`);
  }
  for (const data of [...needs, ...reads, ...updates, ...writes]) {
    if (data.kind !== 'flag' && data.layout.codec.opaque)
      refuse(`touch ${data.name}, whose objects stay on the world's own thread`);
  }
}

/** Refuses a misspelt option, and a missing `run`. */
export function checkOptions(subject: string, spec: { readonly run: unknown }, options: readonly string[]): void {
  const unknown = Object.keys(spec).find((key) => !options.includes(key));
  if (unknown) throw new UsageError(`${subject} has no option "${unknown}".${suggest(unknown, options)}`);
  if (typeof spec.run !== 'function') throw new UsageError(`${subject} needs a \`run\` function.`);
}

export function readsOf(system: System): Definition[] {
  return [...system.spec.needs, ...system.spec.reads];
}

export function writesOf(system: System): Definition[] {
  return [...system.spec.updates, ...system.spec.writes];
}

/** Refuses a `run` that went on after returning, where no tick could account for it. */
export function checkFinished(subject: string, result: unknown): void {
  if (!(result instanceof Promise)) return;
  result.catch(() => undefined);
  throw new UsageError(`${subject} is async, but must finish within its tick. Keep what it waits for in \`state\`.`);
}
