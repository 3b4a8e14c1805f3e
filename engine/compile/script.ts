import { type AnyNode, type Identifier, parse, type Program } from 'acorn';
import { compileErrorOf } from './compile-error.ts';
import { type Scopes, scopesOf, variablesOf } from './scopes.ts';
import type { Modules } from './strip-types.ts';

// With calls of `require`, a script runs as the body of a function.
const OPTIONS = { ecmaVersion: 'latest', locations: true, allowReturnOutsideFunction: true } as const;

/** Gives the text that takes a node's place, on as many lines; or nothing, to leave it as it is around what it holds. */
export type Rewrite = (node: AnyNode, printer: Printer) => string | undefined;

/** A script's JavaScript, parsed, with what the compiler asks about its variables. */
export class Script {
  readonly scopes: Scopes;
  /** Starts every name that the compiler adds, and is nowhere in the code. */
  readonly prefix: string;
  private readonly children = new Map<AnyNode, AnyNode[]>();
  private readonly changing = new Set<Identifier>();
  private readonly shorthands = new Set<number>();

  /** Throws a CompileError. */
  constructor(
    readonly code: string,
    modules: Modules,
  ) {
    this.scopes = scopesOf(parseScript(code, modules));
    let prefix = '$orrery';
    while (code.includes(prefix)) prefix += '_';
    this.prefix = prefix;
    for (const node of this.scopes.nodes) this.note(node);
  }

  parentOf(node: AnyNode): AnyNode {
    return this.scopes.parents.get(node)!;
  }

  /** In the order of the text. */
  childrenOf(node: AnyNode): readonly AnyNode[] {
    return this.children.get(node)?.sort((a, b) => a.start - b.start) ?? [];
  }

  /** A node and all that it holds. */
  within(node: AnyNode): AnyNode[] {
    const nodes = [node];
    for (const each of nodes) nodes.push(...this.childrenOf(each));
    return nodes;
  }

  /** Whether a variable keeps its first value. */
  isConstant(variable: Identifier): boolean {
    return !this.changing.has(variable);
  }

  /** Whether it is both a key and its value, as in `{ x }`. */
  isShorthand(name: Identifier): boolean {
    return this.shorthands.has(name.start);
  }

  /** Whether a variable or a member is given a value here, other than by its declaration. */
  isAssigned(node: AnyNode): boolean {
    const parent = this.parentOf(node);
    switch (parent.type) {
      case 'UpdateExpression':
        return true;
      case 'AssignmentExpression':
      case 'ForInStatement':
      case 'ForOfStatement':
        return parent.left === node;
      case 'AssignmentPattern':
        return parent.left === node && this.isAssigned(parent);
      case 'ObjectPattern':
        return (
          !parent.properties.some((each) => 'key' in each && each.key === node && each.computed) &&
          this.isAssigned(parent)
        );
      case 'ArrayPattern':
      case 'RestElement':
        return this.isAssigned(parent);
      default:
        return false;
    }
  }

  private note(node: AnyNode): void {
    const { parents, declarations, program } = this.scopes;
    const parent = parents.get(node);
    if (!parent) return;
    if (this.children.has(parent)) this.children.get(parent)!.push(node);
    else this.children.set(parent, [node]);
    if (node.type === 'ObjectExpression' || node.type === 'ObjectPattern') {
      for (const each of node.properties)
        if (each.type === 'Property' && each.shorthand) this.shorthands.add(each.start);
    }
    // An import follows the variable of another module.
    if (node.type === 'ImportDeclaration') for (const { local } of node.specifiers) this.changing.add(local);
    if (node.type === 'VariableDeclaration' && node.kind === 'var') {
      for (const name of node.declarations.flatMap(({ id }) => variablesOf(id))) {
        if (parent !== program || declarations.get(name) !== name) this.changing.add(declarations.get(name)!);
      }
    }
    const variable = node.type === 'Identifier' && declarations.get(node);
    const isRedeclared = parent.type === 'FunctionDeclaration' && parent.id === node && variable !== node;
    if (variable && (isRedeclared || this.isAssigned(node))) this.changing.add(variable);
  }
}

function parseScript(code: string, modules: Modules): Program {
  try {
    return parse(code, { ...OPTIONS, sourceType: modules === 'import' ? 'module' : 'script' });
  } catch (error) {
    throw error instanceof SyntaxError ? compileErrorOf(error) : error;
  }
}

/** Writes parts of a script out again. Each node is offered to the rewrites in turn. */
export class Printer {
  constructor(
    readonly script: Script,
    private readonly rewrites: readonly Rewrite[],
  ) {}

  print(node: AnyNode): string {
    for (const rewrite of this.rewrites) {
      const text = rewrite(node, this);
      if (text !== undefined) return text;
    }
    return this.printPart(node, node.start, node.end);
  }

  /** A stretch of a node's text, with the nodes in it printed. */
  printPart(node: AnyNode, start: number, end: number): string {
    const { code } = this.script;
    let text = '';
    let at = start;
    for (const child of this.script.childrenOf(node)) {
      if (child.start < at || child.end > end) continue;
      text += code.slice(at, child.start) + this.print(child);
      at = child.end;
    }
    return text + code.slice(at, end);
  }
}
