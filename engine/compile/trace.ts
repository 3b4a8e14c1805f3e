// Compiles a script so that it tells a tracer what it does. While that is off, its loops are compiled as ever.
import type { AnyNode } from 'acorn';
import { type Site, TRACED_METHODS } from '../debug/causes/hooks.ts';
import { isFunction, outerOf } from './scopes.ts';
import type { Printer, Rewrite, Script } from './script.ts';
import { isLoop, isStatement, memberNameOf, Sites } from './trace-sites.ts';

/** A script that calls this calls the hook `ask`. */
export const ASK = 'askOrreryAtThisLine';
const ARITHMETIC = /^(\+|-|\*|\/|%|\*\*)=?$/;

/** Gives the text around a node's own, or nothing to leave it alone. */
type Wrap = (node: AnyNode) => readonly [before: string, after: string] | undefined;

/** The rewrites, outermost first. The script's runtime must have the hooks as `t`, and the sites as `s`. */
export function tracing(script: Script, file: string): { sites: readonly Site[]; rewrites: Rewrite[] } {
  const sites = new Sites(script, file);
  const { parents } = script.scopes;
  const t = `${script.prefix}.t`;
  const kept = `${script.prefix}kept`;
  const siteOf = (index: number) => `${script.prefix}.s[${index}]`;
  const isInFunction = (node: AnyNode) => outerOf(parents, node, isFunction) !== undefined;
  const bodyOf = (node: AnyNode | undefined) => (node && 'body' in node ? node.body : undefined);

  function siteWithValues(node: AnyNode): string {
    const { index, variables } = sites.statement(node);
    return [siteOf(index), ...variables].join(', ');
  }

  const turns: Wrap = (node) => {
    const loop = parents.get(node);
    if (!loop || !isLoop(loop) || !isInFunction(node) || script.within(loop).some(suspends)) return undefined;
    if (loop.type === 'ForOfStatement') return loop.right === node ? [`${t}.turns((`, '))'] : undefined;
    if (bodyOf(loop) !== node) return undefined;
    return [
      `{ const ${kept} = ${t}.on && ${t}.enter(${rowCounterOf(script, loop)}); try { `,
      ` } finally { ${kept} && ${t}.leave(); } }`,
    ];
  };

  const functions: Wrap = (node) => {
    const parent = parents.get(node);
    if (!parent || !isFunction(parent) || bodyOf(parent) !== node || script.within(node).some(suspends))
      return undefined;
    if (node.type !== 'BlockStatement') return [`${t}.back(${t}.on && ${t}.call(${siteWithValues(node)}), (`, '))'];
    return [`{ const ${kept} = ${t}.on && ${t}.call(); try `, ` finally { ${t}.back(${kept}); } }`];
  };

  const statements: Wrap = (node) => {
    const parent = parents.get(node);
    if (!parent || !isStatement(node) || /^(Block|Empty|Function|Class)/.test(node.type) || !isInFunction(node))
      return undefined;
    const isHead = isLoop(parent) && bodyOf(parent) !== node;
    if (isHead || parent.type === 'LabeledStatement') return undefined;
    const probe = `${t}.on && ${t}.at(${siteWithValues(node)}); `;
    return /Block|SwitchCase/.test(parent.type) ? [probe, ''] : [`{ ${probe}`, ' }'];
  };

  const receivers: Wrap = (node) => {
    const callee = parents.get(node);
    const call = callee && parents.get(callee);
    if (callee?.type !== 'MemberExpression' || callee.object !== node || node.type === 'Super') return undefined;
    if (call?.type !== 'CallExpression' || call.callee !== callee || isOptional(node)) return undefined;
    const method = memberNameOf(callee) ?? '';
    return TRACED_METHODS.has(method) ? [`${t}.via('${method}', (`, '))'] : undefined;
  };

  const operations: Wrap = (node) => {
    const isCall = node.type === 'CallExpression' && !isOptional(node);
    const callee = isCall ? script.code.slice(node.callee.start, node.callee.end) : '';
    if (/^(\w+\.)?random$/.test(callee)) return [`${t}.drawn(`, ')'];
    const isOperator =
      /^(Binary|Assignment)Expression$/.test(node.type) && 'operator' in node && ARITHMETIC.test(node.operator);
    const mayMakeNaN = isOperator || /^(Math\.\w+|Number|parseFloat|parseInt)$/.test(callee);
    return mayMakeNaN && isInFunction(node) ? [`${t}.result(${siteOf(sites.operation(node))}, `, ')'] : undefined;
  };

  const asking: Rewrite = (node) => (node.type === 'Identifier' && node.name === ASK ? `${t}.ask` : undefined);
  return {
    sites: sites.list,
    rewrites: [...[turns, functions, statements, receivers, operations].map(rewriteOf), asking],
  };
}

/** A node that is being wrapped goes on to the rewrites that follow. */
function rewriteOf(wrap: Wrap): Rewrite {
  const open = new Set<AnyNode>();
  return (node: AnyNode, printer: Printer) => {
    const around = open.has(node) ? undefined : wrap(node);
    if (!around) return undefined;
    open.add(node);
    const text = around[0] + printer.print(node) + around[1];
    open.delete(node);
    return text;
  };
}

/** The name of the variable with which a loop counts from its function's first parameter, as in `chunks`; or nothing. */
function rowCounterOf({ scopes }: Script, loop: AnyNode): string {
  const [counter] =
    loop.type === 'ForStatement' && loop.init?.type === 'VariableDeclaration' ? loop.init.declarations : [];
  const holder = outerOf(scopes.parents, loop, isFunction);
  const start = counter?.init?.type === 'Identifier' && scopes.declarations.get(counter.init);
  const isRow = start && holder && 'params' in holder && holder.params[0] === start;
  return isRow && counter.id.type === 'Identifier' ? counter.id.name : '';
}

const suspends = ({ type }: AnyNode) => type === 'YieldExpression' || type === 'AwaitExpression';

/** Whether it is part of a chain that `?.` may cut short. */
function isOptional(node: AnyNode): boolean {
  if (node.type === 'MemberExpression') return node.optional || isOptional(node.object);
  return node.type === 'CallExpression' && (node.optional || isOptional(node.callee));
}
