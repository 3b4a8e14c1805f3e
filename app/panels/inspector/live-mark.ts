import type { Path } from '../../../engine/core/errors.ts';
import { fieldInside } from '../../../engine/core/field.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import { misfit } from '../../../engine/project/check/check-fields.ts';
import type { TraitSpec } from '../../../engine/project/document.ts';
import { structFor } from '../../../engine/project/schema.ts';
import { canonical } from '../../../engine/project/edits/convert.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import type { Mark } from '../../widgets/forms/form-row.tsx';
import { valueHint } from './value-hint.ts';

/** Marks the live value at `path` if Stop will put another in its place. `spec` is the world's. */
export function liveMark(
  path: Path,
  spec: TraitSpec,
  values: { live: JsonObject; authored: JsonObject | undefined },
  set: (values: JsonObject) => void,
): Mark | undefined {
  const steps = path.slice(1);
  const field = fieldInside(structFor(spec), steps);
  const written = getAt(values.authored, steps);
  // The project's definitions may have moved on since Play.
  if (!field || field.type === 'object' || written === undefined || misfit(field, written)) return undefined;
  const authored = canonical(field, written);
  if (JSON.stringify(authored) === JSON.stringify(getAt(values.live, steps))) return undefined;
  return {
    kind: 'live',
    hint: `Stop returns this to ${valueHint(path, authored)}. Click to do that now.`,
    revert: () => set(setAt({}, steps, authored)),
  };
}
