// Writes a callback as the parts of a loop. The query puts them together, once it knows its columns.
import type { AnyNode, Identifier, MemberExpression, Pattern } from 'acorn';
import type { FieldUse, LoopMethod, LoopParameter, LoopSource } from '../core/query/loop-site.ts';
import { type CallbackNode, type Capture, isArithmetic } from './callback.ts';
import { Printer, type Rewrite, type Script } from './script.ts';

/** The text of a function that gives what a loop captures. `nameOf` says how a variable is reached where that text stands. */
export function capturing(captures: readonly Capture[], nameOf: (capture: Capture) => string, prefix: string): string {
  const members = captures.flatMap((capture) => {
    const name = nameOf(capture);
    const read = capture.live ? `() => ${name}` : name;
    return capture.assigned ? [read, `(${prefix}v) => { ${name} = ${prefix}v; }`] : read;
  });
  return `() => [${[prefix, ...members].join(', ')}]`;
}

export class LoopBody {
  private readonly fields: FieldUse[] = [];
  /** The parameters that are used other than through `fields`. */
  private readonly usedWhole = new Set<Identifier>();
  /** Where the list that `capturing` gives has each variable, or the function that reads it. One that writes it is next. */
  private readonly places = new Map<Capture, number>();

  constructor(
    private readonly script: Script,
    private readonly callback: CallbackNode,
    private readonly method: LoopMethod,
    private readonly captures: readonly Capture[],
  ) {
    let place = 1;
    for (const capture of captures) {
      this.places.set(capture, place);
      place += capture.assigned ? 2 : 1;
    }
  }

  /** `others` are the rewrites that the rest of the script gets too. */
  write(others: readonly Rewrite[]): LoopSource {
    const { script, callback, method } = this;
    const { prefix } = script;
    const printer = new Printer(script, [
      this.rewriteName,
      ...(method === 'chunks' ? [] : [this.rewriteField, this.rewriteReturn]),
      ...others,
    ]);
    const text = printer.print(callback.body);
    const ending = method === 'chunks' ? `(${text});` : this.leaving(text);
    const parameters = callback.params.map((pattern) => ({
      pattern: pattern.type === 'Identifier' ? pattern.name : printer.print(pattern),
      needed: pattern.type !== 'Identifier' || this.usedWhole.has(pattern),
      copies: copiesOf(pattern),
    }));
    const copies = this.captures.filter(({ live }) => !live);
    const lent = copies.filter(({ assigned }) => assigned);
    const handBack = lent.map(
      (each) => `${prefix}captured[${this.places.get(each)! + 1}](${this.slotOf(each)} = ${each.name});`,
    );
    const live = this.captures.filter(({ live }) => live);
    const accessors = live.map((capture) => {
      const place = this.places.get(capture)!;
      return `get v${place}() { return this.list[${place}](); } set v${place}(value) { this.list[${place + 1}](value); }`;
    });
    const opening = [
      `${prefix} = ${prefix}captured[0]`,
      ...copies.map((capture) => `${capture.name} = ${this.slotOf(capture)}`),
      ...(live.length > 0 ? [`${prefix}live = new ${prefix}Live(${prefix}captured)`] : []),
    ];
    return {
      prefix,
      once:
        live.length > 0 ? `class ${prefix}Live { constructor(list) { this.list = list; } ${accessors.join(' ')} }` : '',
      opening: `let ${opening.join(', ')}; ${lent.length > 0 ? 'try {' : ''}`,
      closing: lent.length > 0 ? `} finally { ${handBack.join(' ')} }` : '',
      parameters,
      body: callback.body.type === 'BlockStatement' ? text : ending,
      line: callback.body.loc!.start.line,
      fields: this.fields,
      arithmetic: live.length === 0 && !parameters.some(({ needed }) => needed) && isArithmetic(script, callback),
    };
  }

  /** How the loop reaches a variable, wherever that is declared. */
  nameOf(name: string, variable: Identifier | undefined): string {
    const capture = this.captureOf(name, variable);
    if (variable) this.usedWhole.add(variable);
    return capture?.live ? `${this.script.prefix}live.v${this.places.get(capture)}` : name;
  }

  private captureOf(name: string, variable: Identifier | undefined): Capture | undefined {
    return this.captures.find((capture) => capture.name === name && capture.variable === variable);
  }

  private slotOf(capture: Capture): string {
    return `${this.script.prefix}captured[${this.places.get(capture)}]`;
  }

  private readonly rewriteName: Rewrite = (node) => {
    if (node.type !== 'Identifier') return undefined;
    const { script } = this;
    const variable = script.scopes.declarations.get(node);
    const name = this.nameOf(node.name, variable);
    if (name === node.name) return undefined;
    if (script.isShorthand(node)) return `${node.name}: ${name}`;
    // Called as a member, it would get a `this`.
    return isCalled(node, script.parentOf(node)) ? `${this.slotOf(this.captureOf(node.name, variable)!)}()` : name;
  };

  /** `position.x` becomes a place holder, for the cell of a column if it proves to be a plain number. */
  private readonly rewriteField: Rewrite = (node) => {
    const { script } = this;
    if (!isPlainMember(node) || node.loc!.start.line !== node.loc!.end.line || isQuoted(node, script.parentOf(node)))
      return undefined;
    const path: string[] = [];
    let root: AnyNode = node;
    for (; isPlainMember(root); root = root.object) path.unshift((root.property as Identifier).name);
    const variable = root.type === 'Identifier' && script.scopes.declarations.get(root);
    const argument = variable && script.isConstant(variable) ? this.callback.params.indexOf(variable) : -1;
    if (argument < 0) return undefined;
    return `${script.prefix}field${this.fields.push({ argument, path, assigned: script.isAssigned(node) }) - 1}`;
  };

  private readonly rewriteReturn: Rewrite = (node, printer) => {
    if (node.type !== 'ReturnStatement' || this.script.scopes.returns.get(node) !== this.callback) return undefined;
    const { argument, start, end } = node;
    const rest = printer.printPart(node, start + 'return'.length, this.script.code[end - 1] === ';' ? end - 1 : end);
    return `{ ${argument ? this.leaving(rest) : rest} break ${this.script.prefix}turn; }`;
  };

  /** What becomes of the value that the callback returns for a row. */
  private leaving(value: string): string {
    return this.method === 'find' ? `if (${value}) return ${this.script.prefix}row;` : `(${value});`;
  }
}

function copiesOf(pattern: Pattern): LoopParameter['copies'] {
  if (pattern.type !== 'ObjectPattern') return undefined;
  const copies = pattern.properties.flatMap((each) => {
    const isPlain =
      each.type === 'Property' && !each.computed && each.key.type === 'Identifier' && each.value.type === 'Identifier';
    return isPlain ? [[(each.value as Identifier).name, (each.key as Identifier).name] as const] : [];
  });
  return copies.length > 0 && copies.length === pattern.properties.length ? copies : undefined;
}

function isPlainMember(node: AnyNode): node is MemberExpression {
  return node.type === 'MemberExpression' && !node.computed && !node.optional;
}

function isCalled(node: AnyNode, parent: AnyNode): boolean {
  return (
    (parent.type === 'CallExpression' && parent.callee === node) ||
    (parent.type === 'TaggedTemplateExpression' && parent.tag === node)
  );
}

/** Whether it is used so that a number fails, with an error that quotes the code; or so that its holder matters. */
function isQuoted(node: AnyNode, parent: AnyNode): boolean {
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete';
  if (parent.type === 'VariableDeclarator') return parent.id.type !== 'Identifier';
  if (parent.type === 'AssignmentExpression') return parent.left.type.endsWith('Pattern');
  if (parent.type === 'MemberExpression') return parent.object === node;
  if (parent.type === 'NewExpression') return parent.callee === node;
  return isCalled(node, parent) || /^(SpreadElement|ForOfStatement|ChainExpression)$/.test(parent.type);
}
