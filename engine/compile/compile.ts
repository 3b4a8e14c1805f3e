import type { LoopSite } from '../core/query/loop-site.ts';
import { compileLoops } from './loops.ts';
import { rewriteMaths } from './portable.ts';
import { Printer, Script } from './script.ts';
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

/** Gives a script portable maths and compiled loops. `url` is its name in stack traces. Throws a CompileError. */
export function compile(source: string, url: string, modules: Modules): Compiled {
  const script = new Script(stripTypes(source, modules), modules);
  const { program, outermost } = script.scopes;
  const { sites, rewrite } = compileLoops(script, url);
  const code = new Printer(script, [rewrite, rewriteMaths]).printPart(program, 0, script.code.length);
  return { code, runtime: script.prefix, sites, declaresMath: outermost.has('Math') };
}
