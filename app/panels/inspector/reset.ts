import type { Path } from '../../../engine/core/errors.ts';
import { fieldInside } from '../../../engine/core/field.ts';
import type { JsonObject } from '../../../engine/core/json.ts';
import { misfit } from '../../../engine/project/check/check-fields.ts';
import type { TraitSpec } from '../../../engine/project/document.ts';
import { canonical } from '../../../engine/project/edits/convert.ts';
import { getAt, setAt } from '../../../engine/project/edits/paths.ts';
import { structFor } from '../../../engine/project/schema.ts';
import { valueHint } from './value-hint.ts';

/** The values that Stop will put at `path` in place of the live one, if they differ. `spec` is the world's. */
export function resetOf(path: Path, spec: TraitSpec, live: JsonObject, inProject: JsonObject | undefined) {
  const steps = path.slice(1);
  const field = fieldInside(structFor(spec), steps);
  const written = getAt(inProject, steps);
  // The project's definitions may have moved on since Play.
  if (!field || field.type === 'object' || written === undefined || misfit(field, written)) return undefined;
  const authored = canonical(field, written);
  if (JSON.stringify(authored) === JSON.stringify(getAt(live, steps))) return undefined;
  const hint = `Stop returns this to ${valueHint(path, authored)}. Click to do that now.`;
  return { hint, values: setAt<JsonObject>({}, steps, authored) };
}
