import { BY_HANDLE } from '../../core/codec.ts';
import { describe, formatPath, type Path, ValueError } from '../../core/errors.ts';
import { codecOf, FIELD_TYPES, isBigInt, isNumeric } from '../../core/field-types.ts';
import type { FieldSpec, FieldType } from '../../core/field.ts';
import { isRecord, own } from '../../core/json.ts';
import { suggest } from '../../core/nearest.ts';
import type { Named } from '../document.ts';
import type { Fault } from '../fault.ts';
import { LIMITS } from '../limits.ts';
import { fieldNameProblem } from '../names.ts';

const NEEDS = { enum: '"values": ["a", "b"]', list: '"of": "f32"', struct: '"fields": { "x": "f32" }' };

/** Where `fields` is not a set of fields. `label` is how messages name their owner, such as `['Health']`. */
export function* checkFields(fields: Named<unknown>, path: Path, label: Path): Generator<Fault> {
  for (const [name, spec] of Object.entries(fields)) {
    const message = fieldNameProblem(name);
    if (message) yield { message, path: [...path, name] };
    else yield* checkField(spec, [...path, name], [...label, name]);
  }
}

/** Why a value that a file holds does not fit its field. */
export function misfit(spec: FieldSpec, json: unknown): ValueError | undefined {
  try {
    codecOf(spec).fromJson(json, BY_HANDLE);
  } catch (error) {
    if (error instanceof ValueError) return error;
    throw error;
  }
}

function* checkField(spec: unknown, path: Path, label: Path): Generator<Fault> {
  const name = formatPath(label);
  const fault = (message: string, ...steps: Path) => ({ message, path: [...path, ...steps] });
  if (path.length > LIMITS.nesting) return yield fault(`${name} is nested deeper than the limit of ${LIMITS.nesting}.`);

  const field = isRecord(spec) ? spec : { type: spec };
  const { type } = field;
  if (type === undefined) return yield fault(`${name} needs a "type", such as "f32".`);
  if (!FIELD_TYPES.includes(type as FieldType)) {
    return yield fault(
      `${name}: ${describe(type)} is not a field type.${typeof type === 'string' ? suggest(type, FIELD_TYPES) : ''}`,
      'type',
    );
  }

  const faults: Fault[] = [];
  if (type === 'enum' && Array.isArray(field.values) && field.values.length > 0) {
    const seen = new Set<unknown>();
    field.values.forEach((value: unknown, index) => {
      const problem = typeof value !== 'string' ? 'is not text' : seen.has(value) && 'is listed twice';
      if (problem) faults.push(fault(`${name}: the enum value ${describe(value)} ${problem}.`, 'values', index));
      seen.add(value);
    });
  } else if (type === 'list' && field.of !== undefined) {
    faults.push(...checkField(field.of, [...path, 'of'], label));
  } else if (type === 'struct' && isRecord(field.fields)) {
    for (const inner of checkFields(field.fields, [...path, 'fields'], label)) faults.push(inner);
  } else {
    const needs = own(NEEDS, String(type));
    if (needs) faults.push(fault(`${name} needs more than its type. Write it like { "type": "${type}", ${needs} }.`));
  }
  if (faults.length > 0) return yield* faults;

  if (field.doc !== undefined && typeof field.doc !== 'string') {
    yield fault(`The doc of ${name} must be text, not ${describe(field.doc)}.`, 'doc');
  }
  for (const key of isNumeric(spec as FieldSpec) ? ['min', 'max', 'step'] : []) {
    const error =
      field[key] !== undefined && misfit(isBigInt(spec as FieldSpec) ? (spec as FieldSpec) : 'f64', field[key]);
    if (error) yield fault(`The ${key} of ${name} ${error.problem}`, key);
  }
  const error = field.default !== undefined && misfit(spec as FieldSpec, field.default);
  if (error) {
    yield fault(`The default of ${formatPath([...label, ...error.path])} ${error.problem}`, 'default', ...error.path);
  }
}
