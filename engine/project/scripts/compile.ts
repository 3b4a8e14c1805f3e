import { CompileError } from '../../compile/compile-error.ts';
import { compile, type Compiled } from '../../compile/compile.ts';
import { type Runtime, runtimeOf } from '../../compile/runtime.ts';
import { ProjectError } from '../fault.ts';
import { scriptUrl } from './script-faults.ts';

/** What a script sees under these names, in place of any globals. */
export interface ScriptScope {
  readonly exports: object;
  readonly require: (specifier: string) => unknown;
  readonly console: Partial<Console>;
  readonly Math: Math;
}

/** Indirect, so that it sees no variable of ours. Unlike `new Function`, it keeps line numbers. */
const evaluate: (code: string) => unknown = globalThis.eval;

/** The latest text of each script, compiled. Every world of a project loads them all, and so does every swap. */
const known = new Map<string, Compiled & { readonly source: string }>();

/** Turns a script into a function that runs it. Throws a ProjectError that names the line if it does not compile. */
export function compileScript(file: string, source: string): (scope: ScriptScope) => void {
  const url = scriptUrl(file);
  try {
    if (known.get(file)?.source !== source) known.set(file, { ...compile(source, url, 'require'), source });
    const { code, runtime, sites } = known.get(file)!;
    // Two functions, so that a script may declare any of the scope's names for itself.
    const wrapped = `(({ exports, require, console, Math }, ${runtime}) => (function () {${code}\n})())`;
    const run = evaluate(`${wrapped}\n//# sourceURL=${url}`) as (scope: ScriptScope, runtime: Runtime) => void;
    return (scope) => run(scope, runtimeOf(scope.Math, sites));
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { message, line, column } = error;
    throw new ProjectError([{ message, place: { file, line, column } }]);
  }
}
