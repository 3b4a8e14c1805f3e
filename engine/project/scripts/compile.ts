import { CompileError } from '../../compile/compile-error.ts';
import { compile } from '../../compile/compile.ts';
import { ProjectError } from '../fault.ts';
import type { CompiledScript } from './modules.ts';
import { scriptUrl } from './script-faults.ts';

/** The latest text of each script, compiled. Every world of a project loads them all, and so does every swap. */
const known = new Map<string, { readonly source: string; readonly compiled: CompiledScript }>();

/** Throws a ProjectError that names the line if it does not compile. */
export function compileScript(file: string, source: string): CompiledScript {
  try {
    if (known.get(file)?.source !== source) {
      const { code, runtime, sites } = compile(source, scriptUrl(file), 'require');
      known.set(file, { source, compiled: { code, runtime, sites } });
    }
    return known.get(file)!.compiled;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { message, line, column } = error;
    throw new ProjectError([{ message, place: { file, line, column } }]);
  }
}
