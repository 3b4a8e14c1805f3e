import type { AnyNode, Identifier, Pattern, Program } from 'acorn';
import { fullAncestor } from 'acorn-walk';

/** A syntax tree, and what each of its names stands for. A variable is known by the identifier that first declares it. */
export interface Scopes {
  readonly program: Program;
  /** Every node, each after those inside it. Keys of members and properties are no nodes, unless they are computed. */
  readonly nodes: readonly AnyNode[];
  readonly parents: ReadonlyMap<AnyNode, AnyNode>;
  /** The variable of each identifier. A global has no entry. */
  readonly declarations: ReadonlyMap<Identifier, Identifier>;
  /** The function that each `return` leaves. */
  readonly returns: ReadonlyMap<AnyNode, AnyNode>;
  /** The variables of its top level, by name. */
  readonly outermost: ReadonlyMap<string, Identifier>;
  /** The variable that a name would stand for, if it were written in the place of `node`. */
  lookUp(name: string, node: AnyNode): Identifier | undefined;
}

export const isFunction = ({ type }: AnyNode) => type.includes('Function');
export const holds = (outer: AnyNode, inner: AnyNode) => outer.start <= inner.start && inner.end <= outer.end;
const isBlock = ({ type }: AnyNode) => /Block|^For|^SwitchStatement|^Program/.test(type);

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

export function scopesOf(program: Program): Scopes {
  const nodes: AnyNode[] = [];
  const parents = new Map<AnyNode, AnyNode>();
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

  function lookUp(name: string, node: AnyNode): Identifier | undefined {
    for (let inner = node, outer; (outer = parents.get(inner)); inner = outer) {
      const isOutside = outer.type === 'SwitchStatement' && outer.discriminant === inner;
      const variable = !isOutside && scopes.get(outer)?.get(name);
      if (variable) return variable;
    }
    return undefined;
  }

  fullAncestor(program, (visited, _, ancestors) => {
    const node = visited as AnyNode;
    const around = ancestors as AnyNode[];
    nodes.push(node);
    if (node !== program) parents.set(node, around.at(-2)!);
  });
  const inside = (node: AnyNode, test: (outer: AnyNode) => boolean) => outerOf(parents, node, test)!;
  const holdsVars = (node: AnyNode) =>
    node === program || node.type === 'StaticBlock' || isFunction(parents.get(node)!);
  for (const node of nodes) {
    if (node.type === 'VariableDeclaration') {
      for (const { id } of node.declarations) declare(inside(node, node.kind === 'var' ? holdsVars : isBlock), id);
    }
    if (node.type === 'FunctionDeclaration' || node.type === 'ClassDeclaration')
      declare(inside(node, isBlock), node.id);
    if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) declare(program, local);
    if (node.type === 'CatchClause') declare(node, node.param);
    if (node.type === 'ReturnStatement') returns.set(node, inside(node, isFunction));
    if ('params' in node) for (const parameter of node.params) declare(node, parameter);
    if (node.type === 'FunctionExpression' || node.type === 'ClassExpression') declare(node, node.id);
  }

  function resolve(name: Identifier, variable: Identifier | undefined): void {
    if (variable && !declarations.has(name)) declarations.set(name, variable);
  }
  const outermost = scopes.get(program) ?? new Map<string, Identifier>();
  for (const node of nodes) {
    if (node.type === 'Identifier') resolve(node, lookUp(node.name, node));
    if (node.type !== 'ExportNamedDeclaration' || node.source) continue;
    for (const { local } of node.specifiers) if (local.type === 'Identifier') resolve(local, outermost.get(local.name));
  }
  return { program, nodes, parents, declarations, returns, outermost, lookUp };
}

/** The nearest node around this one that passes the test. */
export function outerOf(
  parents: Scopes['parents'],
  node: AnyNode,
  test: (outer: AnyNode) => boolean,
): AnyNode | undefined {
  let outer = parents.get(node);
  while (outer && !test(outer)) outer = parents.get(outer);
  return outer;
}
