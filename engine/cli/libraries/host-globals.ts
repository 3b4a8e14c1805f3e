// Finds what a package takes from Node or from a page. Scripts have neither.
import type { AnyNode } from 'acorn';
import { isFunction, outerOf } from '../../compile/scopes.ts';
import { Script } from '../../compile/script.ts';

const NODE = /^(process|Buffer|__dirname|__filename)$/;
const DOM =
  /^(window|document|navigator|location|(local|session)Storage|(request|cancel)AnimationFrame|getComputedStyle|matchMedia|alert|customElements|Image|Audio|AudioContext|DOMParser|XMLHttpRequest|(Mutation|Resize|Intersection)Observer|((HTML|SVG)\w*)?Element)$/;

/** The most characters in a variable or function that only tells which host this is. */
const LONGEST_CHECK = 300;

export function hostOf(name: string): 'Node' | 'the DOM' | undefined {
  if (NODE.test(name)) return 'Node';
  return DOM.test(name) ? 'the DOM' : undefined;
}

export interface HostUse {
  /** All such globals that it names. */
  readonly named: readonly string[];
  /** Those that it uses with no check that they are there. */
  readonly needed: readonly string[];
  /** The part of its functions that do so, from 0 to 1. */
  readonly share: number;
}

export function hostUseOf(code: string): HostUse {
  const script = new Script(code, 'import');
  const { nodes, parents, declarations } = script.scopes;

  function globalAt(node: AnyNode): string | undefined {
    if (node.type === 'Identifier') return !declarations.has(node) && hostOf(node.name) ? node.name : undefined;
    if (node.type !== 'MemberExpression' || node.computed || node.property.type !== 'Identifier') return undefined;
    const isGlobal = node.object.type === 'Identifier' && node.object.name === 'globalThis';
    return isGlobal && hostOf(node.property.name) ? node.property.name : undefined;
  }
  /** `typeof window` and `globalThis.window` do not fail where there is none. */
  function isCheck(node: AnyNode): boolean {
    const parent = script.parentOf(node);
    if (parent.type === 'UnaryExpression' && parent.operator === 'typeof') return true;
    return node.type === 'MemberExpression' && (parent.type !== 'MemberExpression' || parent.optional);
  }

  const mentions = nodes.filter(globalAt);
  const checks = new Set(mentions.filter(isCheck));
  const answers = new Set<AnyNode | undefined>();
  for (const check of checks) {
    for (let at = parents.get(check); at && at.end - at.start <= LONGEST_CHECK; at = parents.get(at)) {
      const holder = at.type === 'AssignmentExpression' ? at.left : 'id' in at ? at.id : undefined;
      if (holder?.type === 'Identifier') answers.add(declarations.get(holder) ?? holder);
    }
  }
  const asks = (test: AnyNode) =>
    script
      .within(test)
      .some((node) => checks.has(node) || (node.type === 'Identifier' && answers.has(declarations.get(node))));

  /** A package that has set `module.exports` does not go on to make itself a global. */
  const exportsItself = ({ start, end }: AnyNode) =>
    end - start <= LONGEST_CHECK && /\.exports\s*=/.test(code.slice(start, end));

  function isGuarded(node: AnyNode): boolean {
    for (let inner = node, outer; (outer = parents.get(inner)); inner = outer) {
      if (outer.type === 'TryStatement' && outer.handler && outer.block === inner) return true;
      if (outer.type === 'LogicalExpression' && outer.right === inner && asks(outer.left)) return true;
      if ('test' in outer && outer.test && outer.test !== inner && asks(outer.test)) return true;
      if ('alternate' in outer && outer.alternate === inner && exportsItself(outer.consequent)) return true;
      const before = outer.type === 'BlockStatement' ? outer.body.filter(({ end }) => end <= inner.start) : [];
      if (
        before.some(
          (each) => each.type === 'IfStatement' && each.consequent.type === 'ReturnStatement' && asks(each.test),
        )
      )
        return true;
    }
    return false;
  }

  const uses = mentions.filter((node) => !checks.has(node) && !isGuarded(node));
  const namesOf = (some: readonly AnyNode[]) => [...new Set(some.map((node) => globalAt(node)!))].sort();
  const users = new Set(uses.map((node) => outerOf(parents, node, isFunction)));
  return {
    named: namesOf(mentions),
    needed: namesOf(uses),
    share: users.size / Math.max(1, nodes.filter(isFunction).length),
  };
}
