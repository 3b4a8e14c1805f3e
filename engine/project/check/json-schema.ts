import * as z from 'zod/mini';
import { SIMPLE_TYPES } from '../../core/field-types.ts';
import { SHOW_KINDS, SPACES } from '../../core/show.ts';
import { documentShape } from './shape.ts';
import { mapValues } from '../../core/json.ts';
import { RUN_LISTS } from './run-shapes.ts';

/** The JSON Schema of `orrery.json`, for completion in editors. It knows nothing of a project's own names. */
export function projectJsonSchema(): object {
  const named = (value: z.ZodMiniType) => z.record(z.string(), value);
  const bound = z.optional(z.union([z.number(), z.string()]));
  const showOptions = z.looseObject({
    as: z.enum(SHOW_KINDS),
    space: z.optional(z.enum(SPACES)),
    closed: z.optional(z.boolean()),
    grid: z.optional(z.number()),
  });
  // Any other shape is passed over, and so is no fault.
  const show = z.optional(z.union([z.enum(SHOW_KINDS), showOptions, z.unknown()]));
  const typed = (type: z.ZodMiniType, more: Record<string, z.ZodMiniType>) =>
    z.looseObject({ type, default: z.optional(z.unknown()), doc: z.optional(z.string()), show, ...more });

  const field: z.ZodMiniType = z.lazy(() =>
    z.union([
      z.enum(SIMPLE_TYPES),
      typed(z.enum(SIMPLE_TYPES), { min: bound, max: bound, step: bound }),
      typed(z.literal('enum'), { values: z.array(z.string()).check(z.minLength(1)) }),
      typed(z.literal('list'), { of: field }),
      typed(z.literal('struct'), { fields: named(field) }),
    ]),
  );
  const lists = mapValues(RUN_LISTS, (entry) => z.optional(z.union([z.array(entry), z.unknown()])));
  const schema = z.toJSONSchema(z.extend(documentShape({ named, field }).project, lists), { target: 'draft-7' });
  return { ...schema, title: 'Orrery project', allowComments: true, allowTrailingCommas: true };
}
