import type { AnyNode, Function as FunctionNode, Identifier, MemberExpression, Pattern, Property } from 'acorn';
import { compare, globalNamed, keyTexts, listOf, textAt, textFrom, WrittenObject } from './collections.ts';
import type { ParsedScript } from './parse-script.ts';
import {
  callAll,
  distinct,
  entriesOf,
  entry,
  type Findings,
  itemsOf,
  meetAll,
  membersOf,
  NONE,
  type NameSite,
  sitesOf,
  type Value,
  type PossibleValues,
} from './values.ts';

/** What a variable is known to hold by its name, or by the text that follows it, which may be its type. */
export type Guess = (name: string, following: string) => PossibleValues;

/**
 * Follows values through one script's variables, objects, lists and functions, without regard to order: a variable
 * may hold whatever is ever given to it, and a parameter whatever any call passes.
 */
export class ScriptFlow {
  private readonly results = new Map<AnyNode, PossibleValues>();
  private readonly sites = new Map<AnyNode, NameSite>();

  constructor(
    private readonly findings: Findings,
    readonly file: string,
    readonly script: ParsedScript,
    private readonly guess: Guess,
  ) {}

  pass(): void {
    for (const node of this.script.nodes) this.results.set(node, distinct(this.evaluate(node)));
  }

  valuesOf(node: AnyNode | null | undefined): PossibleValues {
    return (node && this.results.get(node)) ?? NONE;
  }

  variable(name: Identifier): PossibleValues {
    const declaration = this.script.declarations.get(name);
    return declaration ? this.findings.held(declaration) : globalNamed(this.findings, name.name);
  }

  site(node: AnyNode, form: NameSite['form'], given?: string): NameSite {
    return entry(this.sites, node, () => {
      const { type, start, end } = node;
      const text = given ?? (type === 'Literal' ? String(node.value) : (node as Identifier).name);
      return { file: this.file, start, end, text, form: type === 'Literal' ? 'string' : form };
    });
  }

  /** Gives values to a variable, a member, or the variables of a pattern. */
  bind(pattern: Pattern | null, values: PossibleValues): void {
    const { findings } = this;
    switch (pattern?.type) {
      case 'Identifier':
        return findings.hold(this.script.declarations.get(pattern), '', values);
      case 'AssignmentPattern':
        meetAll(values, this.valuesOf(pattern.right));
        return this.bind(pattern.left, [...values, ...this.valuesOf(pattern.right)]);
      case 'RestElement':
        return this.bind(pattern.argument, values);
      case 'MemberExpression':
        for (const holder of this.valuesOf(pattern.object)) {
          if (holder instanceof WrittenObject) for (const key of this.keysOf(pattern)) holder.put(key, values);
        }
        return meetAll(this.read(this.valuesOf(pattern.object), pattern), values);
      case 'ObjectPattern':
        for (const each of pattern.properties) {
          if (each.type === 'Property') this.bind(each.value, this.read(values, each));
          else this.bind(each, values);
        }
        return;
      case 'ArrayPattern':
        pattern.elements.forEach((each, index) => {
          const at = values.flatMap((list) => list.elements?.()?.[index] ?? list.items?.() ?? NONE);
          this.bind(each, each?.type === 'RestElement' ? values : at);
        });
    }
  }

  private evaluate(node: AnyNode): PossibleValues {
    const { findings } = this;
    const of = (inner: AnyNode | null | undefined) => this.valuesOf(inner);
    switch (node.type) {
      case 'Identifier':
        if (this.script.declarations.get(node) === node) {
          this.bind(node, this.guess(node.name, this.script.source.slice(node.end, node.end + 200)));
        }
        return this.variable(node);
      case 'Literal':
        return typeof node.value === 'string' ? textAt(findings, this.site(node, 'string')) : NONE;
      case 'TemplateLiteral': {
        const site = this.site(node, 'string', node.quasis[0]!.value.cooked ?? '');
        return node.expressions.length === 0 ? textAt(findings, site) : textFrom(findings, site);
      }
      case 'ArrayExpression': {
        const isPlain = node.elements.every((each) => each?.type !== 'SpreadElement');
        const items = node.elements.flatMap((each) => of(each));
        return listOf(findings, node, items, () => (isPlain ? node.elements.map(of) : undefined));
      }
      case 'SpreadElement':
        return itemsOf(of(node.argument));
      case 'ObjectExpression': {
        const values = findings.once(node, 'object', () => new WrittenObject(findings));
        const object = values[0] as WrittenObject;
        for (const each of node.properties) {
          if (each.type === 'SpreadElement') object.spread(of(each.argument));
          else for (const key of this.keysOf(each)) object.put(key, of(each.value));
        }
        return values;
      }
      case 'MemberExpression':
        return this.read(of(node.object), node);
      case 'CallExpression':
      case 'NewExpression': {
        const args = this.argumentsOf(node.arguments);
        if (of(node.callee).length === 0) findings.loseTrack(args.flat());
        return callAll(of(node.callee), args, node);
      }
      case 'PropertyDefinition':
        findings.loseTrack(of(node.value));
        return NONE;
      case 'FunctionDeclaration':
      case 'FunctionExpression':
      case 'ArrowFunctionExpression':
        return this.function(node);
      case 'ReturnStatement':
        findings.hold(this.script.returns.get(node), 'result', of(node.argument));
        return NONE;
      case 'VariableDeclarator':
        this.bind(node.id, of(node.init));
        return NONE;
      case 'AssignmentExpression':
        this.bind(node.left, ['=', '??=', '||=', '&&='].includes(node.operator) ? of(node.right) : NONE);
        if (node.left.type === 'Identifier') meetAll(this.variable(node.left), of(node.right));
        return of(node.right);
      case 'ForOfStatement':
      case 'ForInStatement': {
        const target = node.left.type === 'VariableDeclaration' ? node.left.declarations[0]!.id : node.left;
        this.bind(
          target,
          node.type === 'ForOfStatement' ? itemsOf(of(node.right)) : keyTexts(findings, of(node.right)),
        );
        return NONE;
      }
      case 'SwitchStatement':
        for (const { test } of node.cases) compare(findings, of(node.discriminant), of(test));
        return NONE;
      case 'BinaryExpression':
        if (/^[=!]==?$/.test(node.operator)) compare(findings, of(node.left), of(node.right));
        for (const key of node.operator === 'in' ? sitesOf(of(node.left)) : []) {
          membersOf(of(node.right), key);
          findings.usage(key).optional = true;
        }
        if (node.operator !== '+' || node.left.type !== 'Literal') return findings.unknown;
        return sitesOf(of(node.left)).flatMap((start) => textFrom(findings, start));
      case 'LogicalExpression':
        if (node.operator === '&&') return of(node.right);
        meetAll(of(node.left), of(node.right));
        return [...of(node.left), ...of(node.right)];
      case 'ConditionalExpression':
        return [...of(node.consequent), ...of(node.alternate)];
      case 'SequenceExpression':
        return of(node.expressions.at(-1));
      case 'ChainExpression':
        return of(node.expression);
      case 'AwaitExpression':
        return of(node.argument);
      default:
        return findings.unknown;
    }
  }

  private function(node: FunctionNode & AnyNode): PossibleValues {
    const { findings } = this;
    const values = findings.once(node, 'function', () => ({
      call: (args) => {
        node.params.forEach((parameter, index) => {
          const isRest = parameter.type === 'RestElement';
          if (isRest) this.bind(parameter, listOf(findings, parameter, args.slice(index).flat()));
          else this.bind(parameter, args[index] ?? NONE);
        });
        return findings.held(node, 'result');
      },
    }));
    for (const parameter of node.params) {
      const typed = parameter.type === 'ObjectPattern' && this.script.source.slice(parameter.end, parameter.end + 200);
      this.bind(parameter, typed ? this.guess('', typed) : NONE);
    }
    if (node.expression) findings.hold(node, 'result', this.valuesOf(node.body));
    this.bind(node.id ?? null, values);
    return values;
  }

  private keysOf(node: MemberExpression | Pick<Property, 'type' | 'key' | 'computed' | 'shorthand'>): NameSite[] {
    const key = node.type === 'Property' ? node.key : node.property;
    if (node.computed) return sitesOf(this.valuesOf(key));
    return [this.site(key, node.type !== 'Property' ? 'member' : node.shorthand ? 'shorthand' : 'key')];
  }

  private read(holders: PossibleValues, node: Parameters<ScriptFlow['keysOf']>[0]): PossibleValues {
    const named = this.keysOf(node).flatMap((key) => {
      const usage = this.findings.usage(key);
      usage.stray = holders.length === 0 && usage.stray !== false;
      const members = membersOf(holders, key);
      // As in `this.world`.
      return key.text === 'world'
        ? [...this.guess(key.text, ''), ...members.filter((each) => each !== this.findings.unknown[0])]
        : members;
    });
    const index = node.type === 'Property' ? node.key : node.property;
    const indices = node.computed ? this.valuesOf(index) : NONE;
    const isText = indices.length > 0 && indices.every(({ site }) => site);
    if (!node.computed || isText) return distinct(named);
    // In `speeds[team.side]`, the keys of `speeds` are values of the enum.
    for (const [key] of entriesOf(holders)) meetAll(indices, textAt(this.findings, key));
    for (const holder of holders)
      if (holder.keyedBy) this.computeKey(holder, this.site(node as AnyNode, 'key', ''), indices);
    const position = index.type === 'Literal' && typeof index.value === 'number' ? index.value : -1;
    const indexed = holders.flatMap((each) => each.elements?.()?.[position] ?? each.items?.() ?? NONE);
    return distinct([...named, ...indexed]);
  }

  /** In `configs[wave.kind]`, each value of the enum is also a config's name. Any other key may be any config's. */
  private computeKey(holder: Value, at: NameSite, keys: PossibleValues): void {
    const { findings } = this;
    for (const { site, start, choices } of keys.length > 0 ? keys : findings.unknown) {
      if (!site && !choices) findings.usage(findings.standIn(at, start?.text ?? '')).starts = holder.keyedBy;
      for (const choice of choices ?? []) {
        const key = findings.standIn(at, choice.name);
        findings.note(key, choice);
        holder.member?.(key);
      }
    }
  }

  /** A spread list of unknown length takes one position, which holds its items and anything else. */
  private argumentsOf(nodes: readonly AnyNode[]): PossibleValues[] {
    return nodes.flatMap((node) => {
      if (node.type !== 'SpreadElement') return [this.valuesOf(node)];
      const [list, other] = this.valuesOf(node.argument);
      if (!list) return [NONE];
      return (other ? undefined : list.elements?.()) ?? [[...this.valuesOf(node), ...this.findings.unknown]];
    });
  }
}
