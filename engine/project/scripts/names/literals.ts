// An asset's path is unlike any other text, so a script names it wherever it spells it out.
import type { ParsedScript } from './parse-script.ts';
import type { NameSite } from './values.ts';

export interface Literal extends NameSite {
  /** More is joined to it, as in `assets/walk-${frame}.png`. */
  readonly isStart: boolean;
}

/** The strings of a script, those in its types too. */
export function literalsOf(file: string, { nodes, parents, typeTokens }: ParsedScript): Literal[] {
  const inCode = nodes.flatMap((node): Literal[] => {
    const text = node.type === 'TemplateLiteral' ? node.quasis[0]!.value.cooked : node.type === 'Literal' && node.value;
    if (typeof text !== 'string') return [];
    const parent = parents.get(node);
    const isAddedTo = parent?.type === 'BinaryExpression' && parent.operator === '+' && parent.left === node;
    const isStart = isAddedTo || (node.type === 'TemplateLiteral' && node.expressions.length > 0);
    return [{ file, start: node.start, end: node.end, text, form: 'string', isStart }];
  });
  const inTypes = typeTokens.filter(({ start, end, text }) => end - start > text.length);
  return [...inCode, ...inTypes.map((token): Literal => ({ ...token, file, form: 'string', isStart: false }))];
}

/** A start counts once it has a folder. */
export function mayName({ text, isStart }: Pick<Literal, 'text' | 'isStart'>, path: string): boolean {
  return isStart ? text.includes('/') && path.startsWith(text) : text === path;
}
