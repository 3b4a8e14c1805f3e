import {
  type AnyNode,
  type Identifier,
  type Literal,
  parse,
  parseExpressionAt,
  type Pattern,
  type Program,
} from 'acorn';
import { fullAncestor } from 'acorn-walk';
import { blankTypes, type Span } from './blank-types.ts';

export interface Word extends Span {
  readonly text: string;
}

export interface ParsedScript {
  readonly source: string;
  readonly program: Program;
  /** Every node, each after those inside it. */
  readonly nodes: readonly AnyNode[];
  /** Where each identifier is declared. A global has no entry. */
  readonly declarations: ReadonlyMap<Identifier, Identifier>;
  /** The function that each `return` leaves. */
  readonly returns: ReadonlyMap<AnyNode, AnyNode>;
  /** The variables of its top level, by name. */
  readonly outermost: ReadonlyMap<string, Identifier>;
  readonly specifiers: readonly Word[];
  /** The words, strings and signs of its types, which `program` lacks. A string's `text` is its value. */
  readonly typeTokens: readonly Word[];
}

// As a module it would be refused for exporting a type by name.
const OPTIONS = { ecmaVersion: 'latest', allowImportExportEverywhere: true, allowAwaitOutsideFunction: true } as const;

const isFunction = ({ type }: AnyNode) => type.includes('Function');
const holdsVars = (node: AnyNode) => isFunction(node) || node.type === 'Program';
const isBlock = (node: AnyNode) => holdsVars(node) || /Block|^For|^SwitchStatement/.test(node.type);

/** Undefined for a script with a syntax error. */
export function parseScript(source: string): ParsedScript | undefined {
  try {
    const { code, specifiers, typeTokens } = blankTypes(source);
    const wordAt = ({ start, end }: Span): Word => {
      const text = source.slice(start, end);
      const isString = text.length > 1 && /^['"]/.test(text) && text.at(-1) === text[0];
      return { start, end, text: isString ? String((parseExpressionAt(text, 0, OPTIONS) as Literal).value) : text };
    };
    return {
      source,
      ...resolve(parse(code, OPTIONS)),
      specifiers: specifiers.map(wordAt),
      typeTokens: typeTokens.map(wordAt),
    };
  } catch (error) {
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/** The variables that a pattern declares. */
export function variablesOf(pattern: Pattern | null | undefined): Identifier[] {
  switch (pattern?.type) {
    case 'Identifier':
      return [pattern];
    case 'ObjectPattern':
      return pattern.properties.flatMap((each) => variablesOf(each.type === 'Property' ? each.value : each));
    case 'ArrayPattern':
      return pattern.elements.flatMap(variablesOf);
    case 'AssignmentPattern':
      return variablesOf(pattern.left);
    case 'RestElement':
      return variablesOf(pattern.argument);
    default:
      return [];
  }
}

function resolve(program: Program): Omit<ParsedScript, 'source' | 'specifiers' | 'typeTokens'> {
  const nodes: AnyNode[] = [];
  const returns = new Map<AnyNode, AnyNode>();
  const scopes = new Map<AnyNode, Map<string, Identifier>>();
  const declarations = new Map<Identifier, Identifier>();

  function declare(scope: AnyNode, pattern: Pattern | null | undefined): void {
    const names = scopes.get(scope) ?? new Map<string, Identifier>();
    scopes.set(scope, names);
    for (const variable of variablesOf(pattern)) {
      if (!names.has(variable.name)) names.set(variable.name, variable);
      declarations.set(variable, names.get(variable.name)!);
    }
  }

  function lookUp(name: Identifier, around: readonly AnyNode[]): void {
    const scope = around.findLast((node) => scopes.get(node)?.has(name.name));
    if (scope && !declarations.has(name)) declarations.set(name, scopes.get(scope)!.get(name.name)!);
  }

  fullAncestor(program, (visited, _, ancestors) => {
    const node = visited as AnyNode;
    const inside = (test: (node: AnyNode) => boolean) =>
      (ancestors as AnyNode[]).findLast((outer) => outer !== node && test(outer))!;
    nodes.push(node);
    if (node.type === 'VariableDeclaration') {
      for (const { id } of node.declarations) declare(inside(node.kind === 'var' ? holdsVars : isBlock), id);
    }
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration') declare(inside(isBlock), node.id);
    if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) declare(program, local);
    if (node.type === 'CatchClause') declare(node, node.param);
    if (node.type === 'ReturnStatement') returns.set(node, inside(isFunction));
    if ('params' in node) for (const parameter of node.params) declare(node, parameter);
    if (node.type === 'FunctionExpression') declare(node, node.id);
  });
  fullAncestor(program, (visited, _, ancestors) => {
    const node = visited as AnyNode;
    if (node.type === 'Identifier') lookUp(node, ancestors as AnyNode[]);
    if (node.type !== 'ExportNamedDeclaration' || node.source) return;
    for (const { local } of node.specifiers) if (local.type === 'Identifier') lookUp(local, [program]);
  });
  return { program, nodes, declarations, returns, outermost: scopes.get(program) ?? new Map() };
}
