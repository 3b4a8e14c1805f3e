// Decides whether a query's callback means the same when its body is written into a loop, away from where it stands.
import type {
  AnyNode,
  ArrowFunctionExpression,
  FunctionDeclaration,
  FunctionExpression,
  Identifier,
  VariableDeclaration,
} from 'acorn';
import type { LoopMethod } from '../core/query/loop-site.ts';
import { isFunction, outerOf } from './scopes.ts';
import type { Script } from './script.ts';
import { holds } from './scopes.ts';

export type CallbackNode = ArrowFunctionExpression | FunctionExpression | FunctionDeclaration;

/** Why a callback is called row by row, as a part of a sentence about it, and the node that is the cause. */
export interface Obstacle {
  readonly reason: string;
  readonly node: AnyNode;
}

/** A variable from outside a callback that it uses. */
export interface Capture {
  readonly name: string;
  /** Undefined for a name that the script is given, such as Math. */
  readonly variable?: Identifier;
  /** Other code may change it or look at it while the loop runs, so the loop reaches the variable itself and not a copy. */
  readonly live: boolean;
  assigned: boolean;
}

/** Those that a script is given in place of the global ones. */
const GIVEN = new Set(['Math', 'console', 'exports', 'require']);
/** Any other global may be one that a bundler replaces, which it could not do in a compiled loop. */
const STANDARD =
  /^(undefined|NaN|Infinity|globalThis|is(NaN|Finite)|parse(Int|Float)|Number|BigInt|Boolean|String|Symbol|Object|JSON|(Weak)?(Map|Set)|(Type|Range)?Error|((Ui|I)nt(8|16|32)|Float(32|64))?Array)$/;

const ARITHMETIC =
  /^((Block|Expression|If|Return)Statement|VariableDeclarat(ion|or)|(Assignment|Update|Binary|Unary|Logical|Conditional)Expression)$/;

/** The function that an argument is, or that it names for good. */
export function callbackOf(script: Script, argument: AnyNode): CallbackNode | undefined {
  if (isFunction(argument)) return argument as CallbackNode;
  const variable = argument.type === 'Identifier' && script.scopes.declarations.get(argument);
  const declaration = variable && script.isConstant(variable) && script.scopes.parents.get(variable);
  if (!declaration) return undefined;
  if (declaration.type === 'FunctionDeclaration' && declaration.id === variable) return declaration as CallbackNode;
  return declaration.type === 'VariableDeclarator' && declaration.init && isFunction(declaration.init)
    ? (declaration.init as CallbackNode)
    : undefined;
}

export function obstacleIn(script: Script, callback: CallbackNode): Obstacle | undefined {
  if (callback.async || callback.generator)
    return { node: callback, reason: `is ${callback.async ? 'async' : 'a generator'}` };
  const parameter = callback.params.find(({ type }) => type === 'AssignmentPattern' || type === 'RestElement');
  if (parameter) return { node: parameter, reason: 'has a parameter with a default or with `...`' };
  for (const node of script.within(callback).slice(1)) {
    const reason = reasonAt(script, callback, node);
    if (reason) return { node, reason };
  }
  return undefined;
}

function reasonAt(script: Script, callback: CallbackNode, node: AnyNode): string | undefined {
  const { parents, declarations } = script.scopes;
  const ownerOf = (test: (outer: AnyNode) => boolean) =>
    outerOf(parents, node, (outer) => outer === callback || test(outer));
  const text = () => script.code.slice(node.start, node.end);
  if (node.type === 'VariableDeclaration' && node.kind === 'var' && ownerOf(isFunction) === callback)
    return 'declares with `var`; use `let`';
  if (node.type === 'ImportExpression') return 'imports a module';
  if (node.type === 'MetaProperty') return `uses \`${text()}\``;
  const member = node.type === 'MemberExpression' ? node.property : node.type === 'BinaryExpression' && node.left;
  if (member && member.type === 'PrivateIdentifier') return 'uses a private member';
  if (
    node.type === 'ThisExpression' ||
    node.type === 'Super' ||
    (node.type === 'Identifier' && node.name === 'arguments')
  ) {
    const owner = ownerOf((outer) => isFunction(outer) && outer.type !== 'ArrowFunctionExpression');
    return owner === callback ? `uses \`${text()}\`` : undefined;
  }
  if (node.type !== 'Identifier') return undefined;
  const variable = declarations.get(node);
  if (callback.type === 'FunctionExpression' && variable === callback.id && node !== variable) return 'calls itself';
  if (variable || ((GIVEN.has(node.name) || STANDARD.test(node.name)) && !script.isAssigned(node))) return undefined;
  return `uses the global \`${node.name}\``;
}

/**
 * Whether a variable is used only by a callback and by the function that waits for its loop, as a running total is. The
 * loop can then work on a copy, and hand it back when it ends.
 */
function isLent(script: Script, callback: CallbackNode, variable: Identifier): boolean {
  const { parents, declarations } = script.scopes;
  const ownerOf = (node: AnyNode) => outerOf(parents, node, (outer) => isFunction(outer) || outer.type === 'ClassBody');
  const waiting = ownerOf(callback);
  const isPassed = script.parentOf(callback).type === 'CallExpression';
  // The name that an import declares is no node of the tree.
  const declaration = parents.get(parents.get(variable) ?? variable);
  const isLet = declaration?.type === 'VariableDeclaration' && declaration.kind === 'let';
  if (!waiting || !isPassed || !isLet || ownerOf(variable) !== waiting) return false;
  const uses = script.within(waiting).filter((node) => declarations.get(node as Identifier) === variable);
  return uses.every((use) => ownerOf(use) === waiting || ownerOf(use) === callback);
}

/** By name. Only for a callback that has no obstacle. `chunks` is lent nothing, as it calls the callback itself for small tables. */
export function capturesOf(script: Script, callback: CallbackNode, method: LoopMethod): Map<string, Capture> {
  const captures = new Map<string, Capture>();
  const isLive = (variable?: Identifier) =>
    variable !== undefined &&
    !script.isConstant(variable) &&
    (method === 'chunks' || !isLent(script, callback, variable));
  for (const node of [...callback.params, callback.body].flatMap((part) => script.within(part))) {
    if (node.type !== 'Identifier') continue;
    const { name } = node;
    const variable = script.scopes.declarations.get(node);
    if (variable ? variable !== callback.id && holds(callback, variable) : !GIVEN.has(name)) continue;
    const capture = captures.get(name) ?? {
      name,
      variable,
      live: isLive(variable),
      assigned: false,
    };
    capture.assigned ||= script.isAssigned(node);
    captures.set(name, capture);
  }
  return captures;
}

/** Whether its body only computes with numbers, its own variables and the fields of its parameters. */
export function isArithmetic(script: Script, { params, body }: CallbackNode): boolean {
  const { declarations } = script.scopes;
  const isField = (node: AnyNode): boolean =>
    node.type === 'MemberExpression'
      ? !node.computed && isField(node.object)
      : params.includes(declarations.get(node as Identifier)!);
  return script.within(body).every((node) => {
    if (node.type === 'MemberExpression') return isField(node);
    if (node.type === 'Literal') return typeof node.value === 'number';
    if (node.type === 'BinaryExpression' && /^in/.test(node.operator)) return false;
    if (node.type !== 'Identifier') return ARITHMETIC.test(node.type);
    const variable = declarations.get(node);
    if (!variable || variable === node || !holds(body, variable)) return variable !== undefined;
    const declarator = script.parentOf(variable);
    const isConst = (script.parentOf(declarator) as VariableDeclaration).kind === 'const';
    return declarator.end <= node.start && !(isConst && script.isAssigned(node));
  });
}
