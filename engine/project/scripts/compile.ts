import { CompileError } from '../../compile/compile-error.ts';
import { compile, type Compiled } from '../../compile/compile.ts';
import { compileLibrary } from '../../compile/library.ts';
import type { Modules } from '../../compile/strip-types.ts';
import { ProjectError } from '../fault.ts';
import { isLibrary, LIBRARY_FORMAT } from './library-path.ts';
import type { CompiledScript } from './modules.ts';
import { scriptUrl } from './script-faults.ts';

/** The latest text of each script, compiled. Every world of a project loads them all, and so does every swap. */
const known = new Map<string, { readonly source: string; readonly compiled: CompiledScript }>();

/** Throws a ProjectError that names the line if it does not compile. */
export function compileScript(file: string, source: string): CompiledScript {
  try {
    if (known.get(file)?.source !== source) {
      const { code, runtime, sites } = compileFile(file, source, 'require');
      known.set(file, { source, compiled: { code, runtime, sites } });
    }
    return known.get(file)!.compiled;
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const { message, line, column } = error;
    throw new ProjectError([{ message, place: { file, line, column } }]);
  }
}

/** A script or a library, by its path in the project. Throws a CompileError. */
export function compileFile(file: string, source: string, modules: Modules): Compiled {
  if (!isLibrary(file)) return compile(source, scriptUrl(file), modules);
  if (Number(/^.*format (\d+)/.exec(source)?.[1]) > LIBRARY_FORMAT) {
    throw new CompileError('A newer Orrery added this library. Update Orrery to use it.', 1);
  }
  return compileLibrary(source, modules);
}
