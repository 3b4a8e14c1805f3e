// Writes a user's question into a script, just ahead of one of its lines.
import type { AnyNode } from 'acorn';
import { describe, UsageError } from '../core/errors.ts';
import { CompileError } from './compile-error.ts';
import { isFunction, outerOf } from './scopes.ts';
import { Script } from './script.ts';
import { stripTypes } from './strip-types.ts';
import { ASK } from './trace.ts';
import { isLoop, isStatement, memberNameOf } from './trace-sites.ts';

/** Of lists and maps, and of a world. */
const CHANGING_CALLS =
  /^(push|pop|shift|unshift|splice|sort|reverse|fill|copyWithin|set|add|delete|clear|assign|remove|exchange|spawn\w*|despawn|emit|enable|random|goTo|restart|tick|read)$/;

export interface AskedScript {
  readonly source: string;
  /** The system or observer that the line is written in, if it can be told. */
  readonly actor?: string;
}

/** Throws a UsageError if the line runs no code, or a text is no expression or would change anything. */
export function askAt(source: string, line: number, expression: string, condition?: string): AskedScript {
  const script = new Script(stripTypes(source, 'import'), 'import');
  const { parents } = script.scopes;
  const starters = script.scopes.nodes.filter((node) => node.loc!.start.line === line && runsAlone(script, node));
  // On a line such as `query.each((a) => a.x++)`, the questions are about the inner part.
  const depthOf = (node: AnyNode): number =>
    parents.has(node) ? depthOf(parents.get(node)!) + Number(isFunction(node) || isLoop(node)) : 0;
  const [node] = starters.sort((a, b) => depthOf(parents.get(b)!) - depthOf(parents.get(a)!) || a.start - b.start);
  if (!node) throw new UsageError(`No statement of a function starts on line ${line}.`);
  const questions = [expression, ...(condition?.trim() ? [condition] : [])].map(
    (text) => `() => (${expressionOf(text)})`,
  );
  const call = `${ASK}(${questions.join(', ')})`;
  const text = script.code.slice(node.start, node.end);
  const isListed = /Block|SwitchCase/.test(parents.get(node)!.type);
  const asking = !isStatement(node) ? `(${call}, ${text})` : isListed ? `${call}; ${text}` : `{ ${call}; ${text} }`;
  return {
    source: script.code.slice(0, node.start) + asking + script.code.slice(node.end),
    actor: actorOf(script, node),
  };
}

function runsAlone({ scopes: { parents } }: Script, node: AnyNode): boolean {
  const parent = parents.get(node);
  if (!parent || !outerOf(parents, node, isFunction) || /^(Block|Function|Class)/.test(node.type)) return false;
  const isBody = 'body' in parent && parent.body === node;
  if (isFunction(parent) || isLoop(parent)) return isBody;
  return isStatement(node) && parent.type !== 'LabeledStatement';
}

/** On one line, so that the script's own lines stay. */
function expressionOf(text: string): string {
  let script: Script;
  try {
    script = new Script(stripTypes(`(${text.replace(/\s*\n\s*/g, ' ')}\n)`, 'import'), 'import');
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new UsageError(`${describe(text)} is not an expression: ${error.message}`);
  }
  const [statement, another] = script.scopes.program.body;
  if (statement?.type !== 'ExpressionStatement' || another)
    throw new UsageError(`${describe(text)} is not one expression.`);
  const change = script.scopes.nodes.find((node) => changesOutside(script, node));
  if (change)
    throw new UsageError(
      `A question cannot change anything, and ${script.code.slice(change.start, change.end)} would.`,
    );
  return script.code.slice(statement.expression.start, statement.expression.end);
}

/** What the expression itself has declared, it may change. */
function changesOutside(script: Script, node: AnyNode): boolean {
  const isShared = (target: AnyNode): boolean => {
    if (target.type === 'MemberExpression') return isShared(target.object);
    return (
      target.type === 'ThisExpression' || (target.type === 'Identifier' && !script.scopes.declarations.has(target))
    );
  };
  if (node.type === 'AssignmentExpression') return isShared(node.left) || /Pattern/.test(node.left.type);
  if (node.type === 'UpdateExpression' || (node.type === 'UnaryExpression' && node.operator === 'delete'))
    return isShared(node.argument);
  if (node.type !== 'CallExpression') return false;
  const name = node.callee.type === 'Identifier' ? node.callee.name : memberNameOf(node.callee);
  return CHANGING_CALLS.test(name ?? '') && isShared(node.callee);
}

function actorOf({ scopes: { parents }, code }: Script, node: AnyNode): string | undefined {
  const spec = outerOf(parents, node, (outer) => {
    const call = parents.get(outer);
    return (
      call?.type === 'CallExpression' && /^(system|observer)$/.test(code.slice(call.callee.start, call.callee.end))
    );
  });
  for (const member of spec?.type === 'ObjectExpression' ? spec.properties : []) {
    const isName = member.type === 'Property' && member.key.type === 'Identifier' && member.key.name === 'name';
    if (isName && member.value.type === 'Literal' && typeof member.value.value === 'string') return member.value.value;
  }
  return undefined;
}
