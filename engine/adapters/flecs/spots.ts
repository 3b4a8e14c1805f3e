// Reads where a Flecs game's entities are.
import type { Path } from '../../core/errors.ts';
import { isNumeric } from '../../core/field-types.ts';
import { fieldInside } from '../../core/field.ts';
import type { Point, Reference } from '../../frame/frame.ts';
import { POSE_3D_LENGTH } from '../../frame/space/space-poses.ts';
import type { Axes } from '../../protocol/world-shapes.ts';
import type { AxisFields } from '../axes.ts';
import { stepsOf, valueAt } from '../field-paths.ts';
import { pathsOf, poseFieldsOf, writePose } from '../space/pose-fields.ts';
import { termOf } from './paths.ts';
import type { Identity, Reader } from './reader.ts';
import { type FlecsTrait, specOf } from './traits.ts';

export interface FlecsPlacing extends AxisFields {
  readonly axes: Axes;
  readonly trait: FlecsTrait;
  /** Given where the position has a third axis: the paths of a pose, and the other components that they lead into. */
  readonly inSpace?: { readonly paths: readonly (Path | undefined)[]; readonly others: readonly FlecsTrait[] };
}

/** `pose` has the numbers of a Transform3D. */
export type Spot = Identity & Point & { readonly pose?: Float32Array };

/** What a view is to show. `states` has the bits of each spot. */
export interface Shown {
  readonly spots: readonly Spot[];
  readonly states: readonly number[];
  readonly links: readonly Reference<Spot>[];
}

export function withEnds<End>(links: Shown['links'], endOf: (spot: Spot) => End): Reference<End>[] {
  return links.map((link) => ({ ...link, from: endOf(link.from), to: endOf(link.to) }));
}

export function placingBy(axes: Axes | null | undefined, traits: readonly FlecsTrait[]): FlecsPlacing | undefined {
  if (!axes) return undefined;
  const [wanted] = stepsOf(axes.x);
  const trait = traits.find(({ name }) => name === wanted);
  const [x, y] = [axes.x, axes.y].map(stepsOf).map(([name, ...steps]) => {
    const field = fieldInside(trait?.type?.field, steps);
    return name === wanted && field && isNumeric(field) && { steps, field };
  });
  if (!trait || !x || !y) return undefined;
  const fields = poseFieldsOf(axes, Object.fromEntries(traits.map((each) => [each.name, specOf(each)])));
  if (!fields) return { axes, trait, x, y };
  const paths = pathsOf(fields);
  const others = traits.filter((each) => each !== trait && paths.some((path) => path?.[0] === each.name));
  return { axes, trait, x, y, inSpace: { paths, others } };
}

export async function spotsBy({ trait, inSpace, ...axes }: FlecsPlacing, reader: Reader): Promise<Spot[]> {
  const asked = [trait, ...(inSpace?.others ?? [])];
  const terms = asked.map(({ first }) => termOf(first));
  const { results = [] } = await reader.rest.queryAll([...terms, 'flecs.core.Disabled'].join(', ?'));
  return results.flatMap((result): Spot | [] => {
    const { values = [], is_set: isSet } = result.fields ?? {};
    const held = Object.fromEntries(
      asked.map(({ name, type }, at) => [name, isSet?.[at] === false ? null : type!.read(values[at], reader.refOf)]),
    );
    const x = Number(valueAt(held[trait.name], axes.x.steps));
    const y = Number(valueAt(held[trait.name], axes.y.steps));
    if (!Number.isFinite(x + y)) return [];
    const numbers = inSpace && Float64Array.from(inSpace.paths, (path) => Number(path && valueAt(held, path)));
    const pose = numbers && Number.isFinite(numbers[2]) ? new Float32Array(POSE_3D_LENGTH) : undefined;
    if (pose) writePose(pose, 0, numbers!);
    return { ...reader.identify(result), x, y, pose };
  });
}

/** The three numbers of the position, where it has three. */
export function spaceAxesOf({ trait, inSpace }: FlecsPlacing) {
  const [x, y, z] = (inSpace?.paths.slice(0, 3) ?? []).map((path) => {
    const steps = path!.slice(1);
    return { steps, field: fieldInside(trait.type?.field, steps)! };
  });
  return z && { x: x!, y: y!, z };
}
