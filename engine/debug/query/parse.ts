import { QueryError, type Span, type Token, tokenize } from './tokens.ts';

export const OPERATORS = ['<', '<=', '>', '>=', '==', '=', '!=', '~'] as const;
export type Operator = (typeof OPERATORS)[number];

export type QueryNode = Span &
  (
    | { readonly kind: 'all' | 'any'; readonly of: readonly QueryNode[] }
    | { readonly kind: 'not'; readonly of: QueryNode }
    /** One step is a trait, flag, config, spawner or entity. More lead to a field, which must be true or not empty. */
    | { readonly kind: 'path'; readonly path: readonly Token[] }
    | { readonly kind: 'related'; readonly relation: Token; readonly target: Token }
    /** `right` is a value if it has one step, and another field otherwise. */
    | {
        readonly kind: 'compare';
        readonly left: readonly Token[];
        readonly operator: Token;
        readonly right: readonly Token[];
      }
  );

const MAX_LENGTH = 10_000;
const MAX_NESTING = 50;

/** The terms between a query's outermost commas. Empty text has none, and so matches all. Throws a QueryError. */
export function parseQuery(text: string): QueryNode[] {
  const parser = new Parser(text);
  const terms = parser.terms();
  parser.expectEnd('a comma before the next term');
  return terms;
}

/** Such as `Health.current`. Throws a QueryError. */
export function parsePath(text: string): Token[] {
  const parser = new Parser(text);
  const path = parser.path('a name, such as Transform.x');
  parser.expectEnd('a dot before the next name');
  return path;
}

class Parser {
  private readonly tokens: Token[];
  private at = 0;
  private nesting = 0;

  constructor(text: string) {
    if (text.length > MAX_LENGTH) {
      throw new QueryError(`A query has at most ${MAX_LENGTH} characters.`, { start: MAX_LENGTH, end: text.length });
    }
    this.tokens = tokenize(text);
  }

  terms(): QueryNode[] {
    const terms: QueryNode[] = [];
    while (this.next.kind !== 'end') {
      terms.push(this.anyOf());
      if (!this.take(',')) break;
    }
    return terms;
  }

  path(wanted: string): Token[] {
    const path = [this.expect(wanted, 'word', 'quoted', 'hash')];
    for (;;) {
      if (this.take('.')) path.push(this.expect("a field's name", 'word', 'quoted'));
      else if (!this.take('[')) return path;
      else {
        path.push(this.expect('an index', 'number'));
        if (!this.take(']')) this.refuse('a closing ]');
      }
    }
  }

  expectEnd(wanted: string): void {
    if (this.next.kind !== 'end') this.refuse(wanted);
  }

  private get next(): Token {
    return this.tokens[this.at]!;
  }

  private anyOf(): QueryNode {
    const { start } = this.next;
    const of = [this.term()];
    while (this.take('|') || this.take('||') || this.take('or', 'word')) of.push(this.term());
    return of.length === 1 ? of[0]! : { kind: 'any', of, ...this.since(start) };
  }

  private term(): QueryNode {
    const { start } = this.next;
    if (++this.nesting > MAX_NESTING) throw new QueryError(`A query nests at most ${MAX_NESTING} deep.`, this.next);
    const node: QueryNode = this.take('!') ? { kind: 'not', of: this.term(), ...this.since(start) } : this.atom();
    this.nesting--;
    return node;
  }

  private atom(): QueryNode {
    const { start } = this.next;
    if (this.take('(')) {
      const of = this.terms();
      if (!this.take(')')) this.refuse('a closing )');
      return { kind: 'all', of, ...this.since(start) };
    }
    const left = this.path('a trait, flag, config or entity');
    if (left.length > 1 && this.next.kind === 'word' && this.next.text !== 'or')
      this.refuse(`a comma, or quotes around a name with spaces ("${left.at(-1)!.text} ${this.next.text}")`);
    if (left.length === 1 && this.take('(')) {
      if (left[0]!.text === 'isNaN') throw new QueryError('Compare with NaN, as in Transform.x == NaN.', left[0]!);
      const target = this.take('*') ?? this.expect('an entity, or *', 'word', 'quoted', 'hash', 'number');
      if (!this.take(')')) this.refuse('a closing )');
      return { kind: 'related', relation: left[0]!, target, ...this.since(start) };
    }
    const operator = OPERATORS.reduce<Token | undefined>((taken, sign) => taken ?? this.take(sign), undefined);
    if (!operator) return { kind: 'path', path: left, ...this.since(start) };
    const right =
      this.next.kind === 'number' ? [this.expect('', 'number')] : this.path(`a value after ${operator.text}`);
    return { kind: 'compare', left, operator, right, ...this.since(start) };
  }

  private take(text: string, kind: Token['kind'] = 'sign'): Token | undefined {
    return this.next.kind === kind && this.next.text === text ? this.tokens[this.at++] : undefined;
  }

  private expect(wanted: string, ...kinds: Token['kind'][]): Token {
    return kinds.includes(this.next.kind) ? this.tokens[this.at++]! : this.refuse(wanted);
  }

  private since(start: number): Span {
    return { start, end: this.tokens[this.at - 1]!.end };
  }

  private refuse(wanted: string): never {
    const { next } = this;
    if (next.kind === 'broken' && /^["']/.test(next.text)) throw new QueryError('This quote is never closed.', next);
    throw new QueryError(`Expected ${wanted}${next.kind === 'end' ? '' : `, not "${next.text}"`}.`, next);
  }
}
