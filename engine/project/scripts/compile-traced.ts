import { compile } from '../../compile/compile.ts';
import { tracing } from '../../compile/trace.ts';
import type { Hooks, Site } from '../../debug/causes/hooks.ts';
import type { CompiledScript, CompileScript } from './modules.ts';
import { scriptUrl } from './script-faults.ts';
import { own } from '../../core/json.ts';
import type { Named } from '../document.ts';
import { compileScript } from './compile.ts';
import { isLibrary } from './library-path.ts';

/** The latest text of each script, compiled. */
const known = new Map<string, { source: string; compiled: CompiledScript; places: readonly Site[] }>();

/** Compiles scripts that are known to compile, so that they call these hooks. `instead` has texts in place of some. */
export function tracingCompiler(hooks: Hooks, instead: Named<string> = {}): CompileScript {
  return (file, written) => {
    if (isLibrary(file)) return compileScript(file, written);
    const source = own(instead, file) ?? written;
    if (known.get(file)?.source !== source) {
      let places: readonly Site[] = [];
      const compiled = compile(source, scriptUrl(file), 'require', (script) => {
        const { sites, rewrites } = tracing(script, file);
        places = sites;
        return rewrites;
      });
      known.set(file, { source, compiled, places });
    }
    const { compiled, places } = known.get(file)!;
    return { ...compiled, needs: { t: hooks, s: places } };
  };
}
