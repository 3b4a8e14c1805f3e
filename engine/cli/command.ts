import { parseArgs } from 'node:util';
import { describe } from '../core/errors.ts';
import { own } from '../core/json.ts';
import { nearest } from '../core/nearest.ts';

export interface Subcommand {
  /** How it is called, after `orrery`. */
  readonly usage: string;
  readonly summary: string;
  /** Such as `DIR`. One in square brackets may be left out. */
  readonly operands: readonly string[];
  /** An option with a `value`, such as `N`, takes one. Any other is a switch. */
  readonly options?: Readonly<Record<string, { readonly value?: string; readonly help: string }>>;
  run(call: Call): void | Promise<void>;
}

/** The command was called wrongly: exit status 2. */
export class CallError extends Error {
  override name = 'CallError';
}

/** A command's arguments, checked against what it takes. */
export class Call {
  readonly operands: string[] = [];
  private readonly values = new Map<string, string[]>();

  constructor(command: Subcommand, args: readonly string[]) {
    const known = command.options ?? {};
    const options = Object.fromEntries(
      Object.entries(known).map(([name, { value }]) => [name, { type: value ? 'string' : 'boolean' } as const]),
    );
    for (const token of parseArgs({ args: [...args], options, strict: false, tokens: true }).tokens) {
      if (token.kind === 'positional') this.operands.push(token.value);
      if (token.kind !== 'option') continue;
      const option = own(known, token.name);
      if (!option) {
        const meant = nearest(token.name, Object.keys(known));
        throw new CallError(`There is no option ${token.rawName}.${meant ? ` Did you mean --${meant}?` : ''}`);
      }
      if (option.value && (token.value === undefined || token.value.startsWith('--'))) {
        throw new CallError(`${token.rawName} needs a value: ${token.rawName} ${option.value}`);
      }
      if (!option.value && token.value !== undefined) throw new CallError(`${token.rawName} takes no value.`);
      this.values.set(token.name, [...this.all(token.name), token.value ?? '']);
    }
    const missing = command.operands[this.operands.length];
    if (missing && !missing.startsWith('[')) throw new CallError(`${missing} is missing.`);
    const extra = this.operands[command.operands.length];
    if (extra !== undefined) throw new CallError(`${describe(extra)} is one argument too many.`);
  }

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** The last, if it is given more than once. */
  text(name: string): string | undefined {
    return this.all(name).at(-1);
  }

  all(name: string): readonly string[] {
    return this.values.get(name) ?? [];
  }

  integer(name: string, { min = Number.MIN_SAFE_INTEGER, max = Number.MAX_SAFE_INTEGER } = {}): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    if (!/^-?\d+$/.test(text)) throw new CallError(`--${name} must be a whole number, not ${describe(text)}.`);
    const value = Number(text);
    if (value < min) throw new CallError(`--${name} must be at least ${min}, not ${text}.`);
    if (value > max) throw new CallError(`--${name} must be at most ${max}, not ${text}.`);
    return value;
  }
}
