import { leafFields } from '../../../engine/core/field.ts';
import type { Json, JsonObject } from '../../../engine/core/json.ts';
import { pathText } from '../../../engine/debug/query/tokens.ts';
import { structFor } from '../../../engine/project/schema.ts';
import type { WorldSchema } from '../../../engine/protocol/project-shapes.ts';
import type { ValueColumn } from '../../../engine/protocol/world-shapes.ts';

/** Every trait's fields, a struct's one by one. Those that are on show come first. */
export function settableFields({ traits }: WorldSchema, shown: readonly ValueColumn[]): ValueColumn[] {
  const places = new Map(shown.map(({ path }, index) => [path, index]));
  const rank = ({ path }: ValueColumn) => places.get(path) ?? places.size;
  return Object.entries(traits)
    .flatMap(([trait, spec]) =>
      leafFields(structFor(spec)).map((leaf) => ({ ...leaf, trait, path: pathText([trait, ...leaf.steps]) })),
    )
    .filter(({ field }) => field.type !== 'object')
    .sort((a, b) => rank(a) - rank(b));
}

export function nestedValues([step, ...rest]: ValueColumn['steps'], value: Json): JsonObject {
  return { [step!]: rest.length > 0 ? nestedValues(rest, value) : value };
}
