import type { LoopSite } from '../core/query/loop-site.ts';
import { compileLoops } from './loops.ts';
import { rewriteMaths } from './portable.ts';
import { Printer, type Rewrite, Script } from './script.ts';
import { type Modules, stripTypes } from './strip-types.ts';

export interface Compiled {
  /** Each line stands where it did. */
  readonly code: string;
  /** The name under which the code expects its Runtime. */
  readonly runtime: string;
  readonly sites: readonly LoopSite[];
  /** Whether its top level has a `Math` of its own. */
  readonly declaresMath: boolean;
}

/**
 * Gives a script portable maths and compiled loops. `url` is its name in stack traces, and `more` gives rewrites that go
 * around those. Throws a CompileError.
 */
export function compile(source: string, url: string, modules: Modules, more?: (script: Script) => Rewrite[]): Compiled {
  const script = new Script(javaScriptOf(source, modules), modules);
  const { program, outermost } = script.scopes;
  const { sites, rewrite } = compileLoops(script, url);
  const code = new Printer(script, [...(more?.(script) ?? []), rewrite, rewriteMaths]).printPart(
    program,
    0,
    script.code.length,
  );
  return { code, runtime: script.prefix, sites, declaresMath: outermost.has('Math') };
}

/** Sucrase exports only the first of `export const f = () => 1, g = 2`, and leaves the rest undeclared. So those are split. */
function javaScriptOf(source: string, modules: Modules): string {
  const code = stripTypes(source, modules);
  if (modules === 'import' || !/; exports\.(\S+) = \1\s*,/.test(code)) return code;
  const script = new Script(stripTypes(source, 'import'), 'import');
  const { program } = script.scopes;
  return stripTypes(new Printer(script, [splitExport]).printPart(program, 0, script.code.length), modules);
}

const splitExport: Rewrite = (node, { script: { code } }) => {
  if (node.type !== 'ExportNamedDeclaration' || node.declaration?.type !== 'VariableDeclaration') return undefined;
  const { kind, declarations } = node.declaration;
  const statements = declarations.map(({ start, end }, index) => {
    const lines = code.slice(declarations[index - 1]?.end ?? node.start, start).replace(/.+/g, '');
    return `${lines}export ${kind} ${code.slice(start, end)};`;
  });
  return statements.join('') + code.slice(declarations.at(-1)!.end, node.end).replace(/.+/g, '');
};
