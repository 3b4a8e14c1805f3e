import type { Node, NodeType } from 'jsonc-parser';

/** Whatever may stand between values. */
const GAP = /(?:[\s,:]+|\/\/[^\r\n]*|\/\*[^]*?\*\/)*/y;
const WORD = /[^\s,\]}/]+/y;

const TYPES: Readonly<Record<string, NodeType>> = {
  '{': 'object',
  '[': 'array',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};

/**
 * The syntax tree of a text that is known to be well-formed. A node's children are found only when they are asked for,
 * so that a small edit of a large file does not pay for all of it.
 */
export function lazyTree(text: string): Node {
  return new LazyNode(text, endOfGap(text, 0));
}

class LazyNode implements Node {
  readonly type: NodeType;
  readonly length: number;
  private members: Node[] | undefined;

  constructor(
    private readonly text: string,
    readonly offset: number,
  ) {
    this.type = TYPES[text[offset]!] ?? 'number';
    this.length = endOfValue(text, offset) - offset;
  }

  get value(): unknown {
    return this.children ? undefined : JSON.parse(this.text.slice(this.offset, this.offset + this.length));
  }

  get children(): Node[] | undefined {
    return this.type === 'object' || this.type === 'array' ? (this.members ??= this.findMembers()) : undefined;
  }

  private findMembers(): Node[] {
    const { text } = this;
    const next = (node: Node) => endOfGap(text, node.offset + node.length);
    const members: Node[] = [];
    for (let at = endOfGap(text, this.offset + 1); at < this.offset + this.length - 1; at = next(members.at(-1)!)) {
      const first = new LazyNode(text, at);
      const value = this.type === 'object' && new LazyNode(text, next(first));
      members.push(
        value
          ? { type: 'property', offset: at, length: value.offset + value.length - at, children: [first, value] }
          : first,
      );
    }
    return members;
  }
}

function after(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : text.length;
}

export function endOfGap(text: string, start: number): number {
  return after(GAP, text, start);
}

function endOfValue(text: string, start: number): number {
  if (!'{["'.includes(text[start]!)) return after(WORD, text, start);
  let at = start;
  let depth = 0;
  do {
    const mark = text[at];
    if (mark === '"') at = endOfString(text, at);
    else if (mark === '/') at = endOfGap(text, at);
    else {
      if (mark === '{' || mark === '[') depth++;
      else if (mark === '}' || mark === ']') depth--;
      at++;
    }
  } while (depth > 0 && at < text.length);
  return at;
}

export function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
