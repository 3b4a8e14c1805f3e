// Finds the calls that may be a query's loops, and offers each query its callback in compiled form.
import type { AnyNode, CallExpression } from 'acorn';
import type { LoopMethod, LoopSite } from '../core/query/loop-site.ts';
import { type CallbackNode, callbackOf, type Capture, capturesOf, type Obstacle, obstacleIn } from './callback.ts';
import { capturing, LoopBody } from './loop-body.ts';
import { rewriteMaths } from './portable.ts';
import { variablesOf } from './scopes.ts';
import type { Rewrite, Script } from './script.ts';

const METHODS: readonly string[] = ['each', 'find', 'chunks'] satisfies LoopMethod[];

/** One call. Only when it runs is it known whether the method is a query's. */
interface Candidate {
  readonly index: number;
  readonly method: LoopMethod;
  readonly line: number;
  readonly plan: { readonly callback: CallbackNode; readonly captures: readonly Capture[] } | Obstacle;
}

/** The loops of a script that is known in stack traces by `url`, and the rewrite that makes their calls offer them. */
export function compileLoops(script: Script, url: string): { sites: LoopSite[]; rewrite: Rewrite } {
  /** By the call's argument. */
  const candidates = new Map<AnyNode, Candidate>();
  for (const call of script.scopes.nodes) {
    const method = call.type === 'CallExpression' && methodOf(call);
    if (!method) continue;
    const argument = call.arguments[0]!;
    const { line } = argument.loc!.start;
    candidates.set(argument, { index: candidates.size, method, line, plan: planOf(script, argument, method) });
  }

  /** `outer` is the compiled loop that the text is for, if it is for one. */
  function offering(outer?: LoopBody): Rewrite {
    return (node, printer) => {
      const candidate = candidates.get(node);
      // A function that is only named there may capture what the outer loop does not.
      if (!candidate || (outer && node.type === 'Identifier')) return undefined;
      const { index, plan } = candidate;
      const nameOf = ({ name, variable }: Capture) => outer?.nameOf(name, variable) ?? name;
      const captured = 'captures' in plan ? `, ${capturing(plan.captures, nameOf, script.prefix)}` : '';
      return `${script.prefix}.offer(${index}, ${printer.printPart(node, node.start, node.end)}${captured})`;
    };
  }

  const sites = [...candidates.values()].map(({ method, line, plan }): LoopSite => {
    if ('reason' in plan) return { method, url, line: plan.node.loc!.start.line, reason: plan.reason };
    const body = new LoopBody(script, plan.callback, method, plan.captures);
    return { method, url, line, source: body.write([offering(body), rewriteMaths]) };
  });
  return { sites, rewrite: offering() };
}

function methodOf({ callee, arguments: [first, second] }: CallExpression): LoopMethod | undefined {
  if (callee.type !== 'MemberExpression' || callee.computed || callee.property.type !== 'Identifier') return undefined;
  const mayBeFunction = first && !second && /Function|^Identifier$|^(Member|Call)Expression$/.test(first.type);
  return mayBeFunction && METHODS.includes(callee.property.name) ? (callee.property.name as LoopMethod) : undefined;
}

function planOf(script: Script, argument: AnyNode, method: LoopMethod): Candidate['plan'] {
  const callback = callbackOf(script, argument);
  if (!callback) return { node: argument, reason: 'is not written out here, or as a constant function of this script' };
  const obstacle =
    obstacleIn(script, callback) ?? (method === 'chunks' ? obstacleInColumns(script, callback) : undefined);
  if (obstacle) return obstacle;
  const captures = [...capturesOf(script, callback, method).values()];
  const hidden = captures.find(({ name, variable }) => script.scopes.lookUp(name, argument) !== variable);
  return hidden
    ? { node: argument, reason: `uses \`${hidden.name}\`, which means something else here` }
    : { callback, captures };
}

/** The columns of `chunks` become constants, which are worked out only once. */
function obstacleInColumns(script: Script, { params }: CallbackNode): Obstacle | undefined {
  for (const pattern of params.slice(2)) {
    const changing = variablesOf(pattern).find((variable) => !script.isConstant(variable));
    if (changing) return { node: changing, reason: `assigns to its parameter \`${changing.name}\`` };
    const isPlain = script
      .within(pattern)
      .every((node) => node.type === 'ObjectPattern' || variablesOf(pattern).includes(node as never));
    if (!isPlain) return { node: pattern, reason: 'does more in a parameter than name its columns' };
  }
  return undefined;
}
