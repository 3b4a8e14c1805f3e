import { type Path, UsageError } from '../core/errors.ts';
import { isNumeric } from '../core/field-types.ts';
import type { Json } from '../core/json.ts';
import { checkDocument } from '../project/check/check-document.ts';
import { misfit } from '../project/check/check-fields.ts';
import { findProblems } from '../project/check/problems.ts';
import type { Named, ProjectDocument } from '../project/document.ts';
import { setAt } from '../project/edits/paths.ts';
import type { Fault } from '../project/fault.ts';
import { MAIN_SCENE, mergeScene, viewScene } from '../project/scenes.ts';
import { splitCall, type VariedTarget, targetOf } from './targets.ts';
import type { World } from '../schedule/world.ts';

/** How one run differs from the project. */
export interface Variant {
  readonly scene?: string;
  readonly seed?: number;
  readonly set?: Named<Json>;
}

/** Something that was asked of a run cannot be done, so nothing runs. The fault's path starts at the spec. */
export class SpecError extends UsageError {
  constructor(readonly fault: Fault) {
    super(fault.message);
  }
}

/** What `make` gives. If it refuses, that is laid on `subject`, which is at `path` in the spec. */
export function inSpec<T>(path: Path, subject: string, make: () => T): T {
  try {
    return make();
  } catch (error) {
    if (!(error instanceof UsageError) || error instanceof SpecError) throw error;
    throw new SpecError({ message: subject ? `${subject}: ${error.message}` : error.message, path });
  }
}

const isScale = (target: string) => splitCall(target).call === 'scale';

/**
 * The project with a variant's seed and values, and whether each system that it names is on. A scale multiplies the values
 * of `madeOf`, the project that the run was first made of. Throws a UsageError.
 */
export function vary(start: ProjectDocument, { scene = MAIN_SCENE, seed, set = {} }: Variant, madeOf = start) {
  const systems = new Map<string, boolean>();
  let view = viewScene(start, scene);
  const hasScale = Object.keys(set).some(isScale);
  let earlier = hasScale && madeOf !== start ? viewScene(madeOf, scene) : undefined;
  for (const [text, value] of Object.entries(set)) {
    const { system, write } = targetOf(earlier && isScale(text) ? earlier : view, text);
    if (system !== undefined) systems.set(system, value === true);
    view = write(view, value);
    earlier &&= targetOf(earlier, text).write(earlier, value);
  }
  const document = mergeScene(start, scene, view);
  return { document: seed === undefined ? document : setAt(document, ['settings', 'seed'], seed), systems };
}

/** Throws a SpecError if the world has no such system. */
export function switchSystems(world: World, systems: ReadonlyMap<string, boolean>): void {
  for (const [name, on] of systems) inSpec([], `system(${name})`, () => world.enable(name, on));
}

/** Throws a SpecError. */
export function checkSet(document: ProjectDocument, scene: string, set: Named<Json>): void {
  for (const [text, value] of Object.entries(set))
    inSpec(['set', text], text, () =>
      checkValues(document, scene, targetOf(viewScene(document, scene), text), [value]),
    );
}

/** Throws a UsageError if one of the values does not fit, or would give the project a problem that it lacks. */
export function checkValues(
  document: ProjectDocument,
  scene: string,
  target: VariedTarget,
  values: readonly Json[],
): void {
  const { field, write } = target;
  for (const value of values) {
    const error = misfit(field, value);
    if (error) throw error;
  }
  const view = viewScene(document, scene);
  const known = new Set(findProblems(view).map(({ message }) => message));
  for (const value of isNumeric(field) ? extremesOf(values) : values) {
    if (isNumeric(field) && Number(value) < Number(field.min))
      throw new UsageError(`The value must be at least ${field.min}, not ${String(value)}.`);
    const varied = write(view, value);
    const fault =
      checkDocument(mergeScene(document, scene, varied))[0] ??
      findProblems(varied).find(({ message }) => !known.has(message));
    if (fault) throw new UsageError(fault.message);
  }
}

/** Whatever bound the others break, one of these does. */
function extremesOf(values: readonly Json[]): Set<Json> {
  const sorted = values.filter((value) => value !== 'NaN').sort((a, b) => Number(a) - Number(b));
  return new Set([...sorted.slice(0, 1), ...sorted.slice(-1), ...values.filter((value) => value === 'NaN')]);
}
