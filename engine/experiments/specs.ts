// Experiments and tests, as `orrery.json` holds them.
import * as z from 'zod/mini';
import { describe, formatPath, type Path } from '../core/errors.ts';
import { isRecord, type Json } from '../core/json.ts';
import { suggest } from '../core/nearest.ts';
import type { Condition } from '../debug/conditions.ts';
import { explainIssue } from '../project/check/check-shape.ts';
import { RUN_LISTS } from '../project/check/run-shapes.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import type { Fault } from '../project/fault.ts';

/** What all the runs of an experiment or a test have in common. */
export interface RunSpec {
  /** The most ticks of a run. Under a recording it may be left out. */
  readonly ticks?: number;
  /** Runs with each of the seeds from 1 to this. Without it, there is one run with the project's seed. */
  readonly seeds?: number;
  readonly scene?: string;
  /** Values by target. */
  readonly set?: Named<Json>;
  /** A run ends after the first tick in which this query holds. */
  readonly until?: string;
  /** The path of a recording in the project, which gives the input. */
  readonly recording?: string;
}

export interface Range {
  readonly from: number;
  readonly to: number;
  readonly step?: number;
}

export interface ExperimentSpec extends RunSpec {
  readonly name: string;
  readonly vary?: Named<readonly Json[] | Range>;
  readonly measures?: readonly string[];
  /** Makes it a search for the first value at which this query holds at the end of every run. */
  readonly least?: string;
}

export interface TestSpec extends RunSpec {
  readonly name: string;
  /** A query, or a breakpoint's condition. */
  readonly never?: string | Condition;
  readonly finally?: string;
}

export interface Specs {
  readonly experiments: ExperimentSpec;
  readonly tests: TestSpec;
}

/** An entry of a list. Unless it has a `fault`, whose path starts at the entry, `spec` is well formed. */
export interface Listed<Spec> {
  readonly name: string;
  readonly spec: Spec;
  readonly fault?: Fault;
}

/** True where the project has the key for something else, which is then kept and passed over. */
export function holdsOtherData(document: ProjectDocument, key: keyof Specs): boolean {
  const list = document[key];
  return list !== undefined && !(Array.isArray(list) && list.every(isRecord));
}

export function listed<Key extends keyof Specs>(document: ProjectDocument, key: Key): Listed<Specs[Key]>[] {
  if (holdsOtherData(document, key)) return [];
  const specs = (document[key] ?? []) as readonly Specs[Key][];
  return specs.map((spec, index) => {
    const name = typeof spec.name === 'string' ? spec.name : `${key}[${index}]`;
    const isRepeated = specs.findIndex((other) => other.name === spec.name) < index;
    const repeated = { message: `There are two ${key} named ${describe(name)}.`, path: ['name'] };
    return { name, spec, fault: shapeFault(key, spec) ?? (isRepeated ? repeated : undefined) };
  });
}

/** What keeps experiments and tests from being read. Paths lead through the whole document. */
export function specFaults(document: ProjectDocument): Fault[] {
  return (['experiments', 'tests'] as const).flatMap((key) =>
    listed(document, key).flatMap(({ name, fault }, index) =>
      fault
        ? { message: `${describe(name)} in ${key} cannot run. ${fault.message}`, path: [key, index, ...fault.path!] }
        : [],
    ),
  );
}

/** A key that is not known is a fault, since a test with a misspelt one would pass without testing anything. */
function shapeFault(key: keyof Specs, spec: object): Fault | undefined {
  const shape = RUN_LISTS[key];
  const known = Object.keys(shape.def.shape);
  const stray = Object.keys(spec).find((name) => !known.includes(name));
  if (stray !== undefined)
    return { message: `There is no key ${describe(stray)}.${suggest(stray, known)}`, path: [stray] };
  const { data, error } = z.safeParse(shape, spec, { reportInput: true });
  if (error) return innermost(error.issues[0]!, []);
  const path = unreadIn(spec, data);
  if (path) return { message: `${formatPath(path.slice(0, -1))} takes no key ${describe(path.at(-1))}.`, path };
  if (key === 'tests' && !('never' in spec || 'finally' in spec))
    return { message: 'It tests nothing. Give it "never" or "finally".', path: [] };
  return undefined;
}

/** Where a value has the type of one of several forms, the fault is what it lacks of that form. */
function innermost(issue: z.core.$ZodIssue, start: Path): Fault {
  const forms = issue.code === 'invalid_union' ? issue.errors : [];
  const inner = forms.flat().find(({ path }) => path.length > 0);
  return inner ? innermost(inner, [...start, ...(issue.path as Path)]) : explainIssue(issue, start);
}

/** The path of the first key that parsing has dropped. */
function unreadIn(given: unknown, read: unknown): Path | undefined {
  if (given === read || !isRecord(given) || !isRecord(read)) return undefined;
  for (const [key, value] of Object.entries(given)) {
    const rest = value === undefined || key in read ? unreadIn(value, read[key]) : [];
    if (rest) return [key, ...rest];
  }
  return undefined;
}
