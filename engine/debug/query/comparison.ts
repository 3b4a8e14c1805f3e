import type { Naming } from '../../core/codec.ts';
import { ValueError } from '../../core/errors.ts';
import { codecOf, isBigInt, isFloat, isNumeric } from '../../core/field-types.ts';
import type { FieldPath } from './field-path.ts';
import type { Operator } from './parse.ts';
import { QueryError, type Token } from './tokens.ts';

type Comparison = (left: never, right: never) => boolean;

/** Unlike `===`, it finds NaN; and a bigint equals the same number. */
const equal = (left: number, right: number) => (left >= right && left <= right) || Object.is(left, right);

const COMPARISONS: Readonly<Record<Operator, Comparison>> = {
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
  '==': equal,
  '=': equal,
  '!=': (left, right) => !equal(left, right),
  '~': (left: string | unknown[], right: string) =>
    typeof left === 'string' ? left.toLowerCase().includes(right.toLowerCase()) : left.includes(right),
};

/** Refuses an operator that means nothing for the field. */
export function comparisonOf(left: FieldPath, operator: Token, right?: FieldPath): Comparison {
  const { type } = left.field;
  const refuse = (advice: string): never => {
    throw new QueryError(`${left.text} is of type ${type}, so ${advice}.`, operator);
  };
  if (type === 'struct') refuse('compare one of its fields');
  if (type === 'object') refuse('it cannot be compared');
  if (operator.text === '~') {
    if (type !== 'string' && type !== 'list') refuse('~ (contains) does not apply');
  } else if (type === 'list') refuse('use ~ (contains), or its .length');
  else if (/[<>]/.test(operator.text) && !isNumeric(left.field) && type !== 'string') refuse('use == or !=');
  if (right && type !== 'list' && right.field.type !== type && !(isNumeric(left.field) && isNumeric(right.field))) {
    refuse(`it cannot be compared with ${right.text}`);
  }
  return COMPARISONS[operator.text as Operator];
}

/** The value that `token` spells, in the type of the field, or of its items, that it is compared with. */
export function literalOf(left: FieldPath, token: Token, naming: Naming): unknown {
  const spec = left.field.type === 'list' ? left.field.of : left.field;
  const type = typeof spec === 'string' ? spec : spec.type;
  const { kind, text } = token;
  if (isNumeric(spec) && (kind === 'number' || text === 'NaN' || text === 'Infinity')) {
    if (isBigInt(spec) && /^-?\d+$/.test(text)) return BigInt(text);
    return isFloat(spec) ? codecOf(spec).accept(Number(text)) : Number(text);
  }
  const keyword = kind === 'word' && type !== 'string' && type !== 'enum' && /^(true|false|null)$/.test(text);
  try {
    return codecOf(spec).fromJson(keyword ? JSON.parse(text) : text, naming);
  } catch (error) {
    throw error instanceof ValueError ? new QueryError(`${left.text} ${error.problem}`, token) : error;
  }
}
