// Leads what the standard leaves open to the script's own Math.
import type { AnyNode, AssignmentExpression, BinaryExpression } from 'acorn';
import type { Printer, Rewrite } from './script.ts';

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g;

/** Turns `a ** b` and `a **= b` into calls of the runtime's `pow`, and `globalThis.Math` into the runtime's `Math`. */
export const rewriteMaths: Rewrite = (node, printer) => {
  const { prefix } = printer.script;
  if (node.type === 'BinaryExpression' && node.operator === '**')
    return `${prefix}.pow(${sidesOf(node, printer).join(',')})`;
  if (node.type === 'AssignmentExpression' && node.operator === '**=') return powerInPlace(node, printer);
  return isGlobalMath(node, printer) ? `${prefix}.Math` : undefined;
};

/** The texts on either side of the operator, with their brackets and comments. */
function sidesOf(node: BinaryExpression | AssignmentExpression, printer: Printer): [string, string] {
  const between = printer.script.code.slice(node.left.end, node.right.start);
  const at = node.left.end + between.replace(COMMENT, (comment) => ' '.repeat(comment.length)).indexOf('**');
  return [printer.printPart(node, node.start, at), printer.printPart(node, at + node.operator.length, node.end)];
}

/** Whatever leads to the target is worked out once, and the target is read before the exponent, as `**=` does it. */
function powerInPlace(node: AssignmentExpression, printer: Printer): string {
  const { prefix, code } = printer.script;
  const { left } = node;
  const [target, exponent] = sidesOf(node, printer);
  const isPlain =
    left.type !== 'MemberExpression' ||
    (!left.computed && /^(Identifier|ThisExpression|Super)$/.test(left.object.type));
  if (isPlain)
    return `${target}= ${prefix}.pow(${printer.print(left).replace(COMMENT, '').replace(/\s/g, '')},${exponent})`;
  const holder = left.object.type === 'Super' ? 'super' : `${prefix}o`;
  const member = holder + (left.computed ? `[${prefix}k]` : `.${code.slice(left.property.start, left.property.end)}`);
  const parts = [
    left.object.type === 'Super' ? '0' : printer.print(left.object),
    left.computed ? printer.print(left.property) : '0',
  ];
  const update = `(${prefix}o, ${prefix}k, ${prefix}v = ${member}) => (${prefix}e) => ${member} = ${prefix}.pow(${prefix}v, ${prefix}e)`;
  const lost = '\n'.repeat(target.split('\n').length - parts.join().split('\n').length);
  return `${prefix}.call(${update}, (${parts.join('), (')})${lost})(${exponent})`;
}

function isGlobalMath(node: AnyNode, { script }: Printer): boolean {
  if (node.type !== 'MemberExpression' || node.object.type !== 'Identifier') return false;
  return script.code.slice(node.start, node.end) === 'globalThis.Math' && !script.scopes.declarations.has(node.object);
}
