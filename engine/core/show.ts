import { isNumeric } from './field-types.ts';
import { expand, type FieldSpec, type ShowKind, type ShowOptions } from './field.ts';
import { isRecord, own } from './json.ts';

export const SHOW_KINDS: readonly ShowKind[] = ['radius', 'point', 'path', 'label'];
export const SPACES: readonly NonNullable<ShowOptions['space']>[] = ['entity', 'parent', 'corner', 'world'];

/** The second pair is how an import from LDtk names the cell of a point. */
const AXES = [
  ['x', 'y'],
  ['cx', 'cy'],
] as const;

/** The names of a point's two numbers. Undefined for a field that is no point. */
export function axesOf(spec: FieldSpec): readonly [string, string] | undefined {
  const field = expand(spec);
  if (field.type !== 'struct') return undefined;
  return AXES.find((names) => names.every((name) => isNumeric(own(field.fields, name) ?? 'bool')));
}

export function canShow(spec: FieldSpec, kind: ShowKind): boolean {
  const field = expand(spec);
  if (kind === 'radius') return isNumeric(field);
  if (kind === 'point') return axesOf(field) !== undefined;
  if (kind === 'path') return field.type === 'list' && axesOf(field.of) !== undefined;
  return !['list', 'struct', 'object'].includes(field.type);
}

/** A field's `show` in its object form. One that has another shape, or does not fit the type, is passed over. */
export function showOf(spec: FieldSpec): ShowOptions | undefined {
  const written: unknown = expand(spec).show;
  const show = (isRecord(written) ? written : { as: written }) as unknown as ShowOptions;
  const { as, space = 'entity', closed = false, grid = 1 } = show;
  const isWellFormed = SPACES.includes(space) && typeof closed === 'boolean' && Number.isFinite(grid) && grid > 0;
  return isWellFormed && SHOW_KINDS.includes(as) && canShow(spec, as) ? show : undefined;
}
