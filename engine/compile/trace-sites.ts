// Which variables a statement uses, and which of those hold values that no field of the world does.
import type { AnyNode, FunctionExpression, Identifier } from 'acorn';
import type { Site } from '../debug/causes/hooks.ts';
import { isFunction, outerOf } from './scopes.ts';
import type { Script } from './script.ts';
import { holds } from './scopes.ts';

const CHANGING_METHODS = /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear)$/;
const LOOPING_METHODS = /^(each|find|chunks|forEach)$/;

export const isLoop = ({ type }: AnyNode) => /^(For|While|DoWhile)/.test(type);
export const isStatement = ({ type }: AnyNode) => /(Statement|Declaration)$/.test(type);

export class Sites {
  readonly list: Site[] = [];
  /** For each variable, the places that assign to it or change what it holds. */
  private readonly changes = new Map<Identifier, AnyNode[]>();

  constructor(
    private readonly script: Script,
    private readonly file: string,
  ) {
    for (const [use, variable] of script.scopes.declarations) {
      if (use === variable || !this.isChanged(use)) continue;
      if (!this.changes.get(variable)?.push(use)) this.changes.set(variable, [use]);
    }
  }

  /** Gives the site's index, and the variables to hand over there. */
  statement(node: AnyNode): { index: number; variables: readonly string[] } {
    const uses = this.usesIn(node);
    const used = [...uses.keys()];
    const members = [...uses.values()].map((each) => this.membersOf(each));
    const variables = used.map(({ name }) => name);
    const indexesOf = (test: (variable: Identifier) => boolean) => used.flatMap((each, at) => (test(each) ? at : []));
    const own = indexesOf((variable) => this.isOwnData(variable));
    const carried = indexesOf((variable) => !this.isOwnData(variable) && this.isCarried(variable, node));
    return {
      index: this.list.push({ file: this.file, line: node.loc!.start.line, variables, members, own, carried }) - 1,
      variables,
    };
  }

  operation(node: AnyNode): number {
    const text = this.script.code.slice(node.start, node.end).replace(/\s+/g, ' ');
    return (
      this.list.push({
        file: this.file,
        line: node.loc!.start.line,
        variables: [],
        members: [],
        own: [],
        carried: [],
        text,
      }) - 1
    );
  }

  /** Those outside the statements and functions inside it, and only where they are sure to have a value by then. */
  private usesIn(statement: AnyNode): Map<Identifier, AnyNode[]> {
    const { script } = this;
    const found = new Map<Identifier, AnyNode[]>();
    const nodes = [statement];
    for (const node of nodes) {
      const isHead = (child: AnyNode) => isLoop(node) && child.type === 'VariableDeclaration';
      nodes.push(
        ...script.childrenOf(node).filter((child) => isHead(child) || !(isStatement(child) || isFunction(child))),
      );
      const variable = node.type === 'Identifier' && script.scopes.declarations.get(node);
      if (variable && this.isReady(variable, statement)) found.set(variable, [...(found.get(variable) ?? []), node]);
    }
    return found;
  }

  private membersOf(uses: readonly AnyNode[]): string[] | undefined {
    const names = uses.map((use) => {
      const member = this.script.scopes.parents.get(use);
      const call = member && this.script.scopes.parents.get(member);
      return member && !(call?.type === 'CallExpression' && call.callee === member) ? memberNameOf(member) : undefined;
    });
    return names.includes(undefined) ? undefined : [...new Set(names as string[])];
  }

  private isReady(variable: Identifier, statement: AnyNode): boolean {
    const { parents, outermost } = this.script.scopes;
    const declarer = outerOf(parents, variable, (node) => isFunction(node) || node.type === 'VariableDeclarator');
    if (!declarer || /Class/.test(this.script.parentOf(variable).type)) return false;
    if (declarer.type !== 'VariableDeclarator')
      return variable.end <= statement.start && (declarer as FunctionExpression).id !== variable;
    if (/^(\w+\()?require\(/.test(this.script.code.slice(declarer.init?.start ?? 0, declarer.init?.end ?? 0)))
      return false;
    // Tracing is off while a script loads, so by then all of its top level has run.
    if (outermost.get(variable.name) === variable) return true;
    const block = this.script.parentOf(this.script.parentOf(declarer));
    const isHoisted = outerOf(parents, statement, (node) => node.type === 'FunctionDeclaration' && holds(block, node));
    return declarer.end <= statement.start && block.type !== 'SwitchCase' && !isHoisted;
  }

  /** A system's `state`, or what a function changes at the top level. */
  private isOwnData(variable: Identifier): boolean {
    const { parents, outermost } = this.script.scopes;
    const parent = this.script.parentOf(variable);
    const isContext = parent.type === 'ObjectPattern' && isFunction(this.script.parentOf(parent));
    if (variable.name === 'state' && isContext) return true;
    const isOutermost = outermost.get(variable.name) === variable;
    return isOutermost && (this.changes.get(variable) ?? []).some((change) => outerOf(parents, change, isFunction));
  }

  /** Whether a loop that is around the statement, and inside the variable's scope, changes it. */
  private isCarried(variable: Identifier, statement: AnyNode): boolean {
    const changes = this.changes.get(variable) ?? [];
    if (changes.length === 0 || this.isFieldOfRow(variable)) return false;
    const carries = (node: AnyNode) =>
      this.isTurn(node) && !holds(node, variable) && changes.some((change) => holds(node, change));
    return carries(statement) || outerOf(this.script.scopes.parents, statement, carries) !== undefined;
  }

  private isTurn(node: AnyNode): boolean {
    const parent = this.script.scopes.parents.get(node);
    if (parent && isLoop(parent)) return 'body' in parent && parent.body === node;
    if (!isFunction(node) || parent?.type !== 'CallExpression') return false;
    return LOOPING_METHODS.test(memberNameOf(parent.callee) ?? '');
  }

  /** What a query hands its callback is the world's own, however it is changed. */
  private isFieldOfRow(variable: Identifier): boolean {
    const declarer = outerOf(this.script.scopes.parents, variable, (node) => isFunction(node) || isStatement(node));
    return declarer !== undefined && this.isTurn(declarer) && isFunction(declarer);
  }

  /** Whether this use assigns to a variable or to anything inside it, or calls a method that changes it. */
  private isChanged(use: Identifier): boolean {
    const { script } = this;
    let node: AnyNode = use;
    for (let parent = script.scopes.parents.get(node); parent?.type === 'MemberExpression' && parent.object === node;) {
      node = parent;
      parent = script.parentOf(node);
      const isCalled = parent.type === 'CallExpression' && parent.callee === node;
      if (isCalled) return use.name !== 'world' && CHANGING_METHODS.test(memberNameOf(node) ?? '');
    }
    return script.scopes.parents.has(node) && script.isAssigned(node);
  }
}

export function memberNameOf(callee: AnyNode): string | undefined {
  const isNamed = callee.type === 'MemberExpression' && !callee.computed;
  return isNamed && callee.property.type === 'Identifier' ? callee.property.name : undefined;
}
