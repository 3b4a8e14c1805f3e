import { expand } from '../../core/field.ts';
import type { Storage } from '../../core/storage/storage.ts';
import type { Catalogue } from './compile.ts';
import { memberNames, resolvePath } from './field-path.ts';
import { OPERATORS } from './parse.ts';
import { QueryError, quoteName, type Span, type Token, tokenize } from './tokens.ts';

export interface Completion {
  /** To put in place of the span, quoted where it must be. */
  readonly text: string;
  readonly kind: 'trait' | 'flag' | 'resource' | 'config' | 'entity' | 'field' | 'value';
}

type Choice = readonly [name: string, kind: Completion['kind']];

const MOST_COMPLETIONS = 50;

/** What could stand at the cursor: first what starts with the text typed there, then what holds it. */
export function completeQuery(text: string, cursor: number, storage: Storage, catalogue: Catalogue) {
  const tokens = tokenize(text.slice(0, cursor)).slice(0, -1);
  const last = tokens.at(-1);
  const partial = last?.end === cursor && (last.kind === 'word' || last.kind === 'broken') ? tokens.pop() : undefined;
  const typed = (partial?.text ?? '').replace(/^["']/, '').toLowerCase();
  const choices = choicesAfter(tokens, storage, catalogue).filter(([name]) => name.toLowerCase().includes(typed));
  const leads = ([name]: Choice) => Number(name.toLowerCase().startsWith(typed));
  const items = choices.sort((a, b) => leads(b) - leads(a)).slice(0, MOST_COMPLETIONS);
  const span: Span = {
    start: partial?.start ?? cursor,
    end: cursor + /^[\p{ID_Continue}$]*/u.exec(text.slice(cursor))![0].length,
  };
  return { span, items: items.map(([name, kind]): Completion => ({ text: quoteName(name), kind })) };
}

function choicesAfter(tokens: readonly Token[], storage: Storage, catalogue: Catalogue): Choice[] {
  const last = tokens.at(-1);
  const sign = last?.kind === 'sign' ? last.text : undefined;
  const as = (kind: Choice[1], names: Iterable<string>) => Array.from(names, (name): Choice => [name, kind]);
  const entities = () => as('entity', storage.labels.entities.keys());
  if (sign === '.' || OPERATORS.some((operator) => operator === sign)) {
    const found = fieldBefore(tokens.slice(0, -1), storage);
    if (!found) return [];
    if (sign === '.') return as('field', memberNames(found));
    const field = found.type === 'list' ? expand(found.of) : found;
    if (field.type === 'enum') return as('value', field.values);
    if (field.type === 'bool') return as('value', ['true', 'false']);
    return field.type === 'entity' ? [['null', 'value'], ...entities()] : [];
  }
  if (sign === '(' && tokens.at(-2)?.kind === 'word' && tokens.at(-2)?.text !== 'or') return entities();
  const startsTerm = !last || last.text === 'or' || [',', '|', '||', '!', '('].some((start) => start === sign);
  if (!startsTerm) return [];
  const definitions = [...storage.registry.byName.values()].flatMap(({ name, kind }): Choice[] =>
    kind === 'event' ? [] : [[name, kind]],
  );
  return [...definitions, ...as('config', catalogue.configs.keys()), ...entities()];
}

/** The field of the path that these tokens end with. */
function fieldBefore(tokens: readonly Token[], storage: Storage) {
  const path: Token[] = [];
  for (let at = tokens.length - 1; at >= 0; at -= 2) {
    if (tokens[at]!.kind === 'sign' && tokens[at]!.text === ']') at--;
    if (at >= 0) path.unshift(tokens[at]!);
    if (tokens[at - 1]?.kind !== 'sign' || !'.['.includes(tokens[at - 1]!.text)) break;
  }
  try {
    return path.length > 0 ? resolvePath(storage.registry, path).field : undefined;
  } catch (error) {
    if (error instanceof QueryError) return undefined;
    throw error;
  }
}
