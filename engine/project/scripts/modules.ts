// Runs a project's compiled scripts as modules. It holds no compiler, so that an exported game needs none.
import { describe, UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { type Maths, NATIVE_MATH, PORTABLE_MATH } from '../../core/maths/portable-math.ts';
import { suggest } from '../../core/nearest.ts';
import { Random } from '../../core/random.ts';
import * as library from '../../index.ts';
import type { SystemListEntry } from '../../schedule/system-list.ts';
import type { World } from '../../schedule/world.ts';
import type { Compiled } from '../../compile/compile.ts';
import { type Runtime, runtimeOf } from '../../compile/runtime.ts';
import { declarationsOf } from './declarations.ts';
import type { Definitions } from '../world/definitions.ts';
import type { Named } from '../document.ts';
import { ProjectError } from '../fault.ts';
import { GEN_FILE } from '../names.ts';
import { resolveImport } from './import-path.ts';
import { definersFor } from './script-definitions.ts';
import { faultOf, scriptUrl } from './script-faults.ts';

export type CompiledScript = Pick<Compiled, 'code' | 'runtime' | 'sites'> & {
  /** What its code expects of the runtime beyond the usual. */
  readonly needs?: object;
};
export type CompileScript = (file: string, source: string) => CompiledScript;

export interface ScriptSetting {
  /** The text of every script, listed or not. */
  readonly sources: Named<string>;
  readonly definitions: Definitions;
  /** `Math.random` in the scripts is this world's generator. */
  readonly world: World;
  readonly console: Partial<Console>;
  /** Portable, unless it says otherwise. */
  readonly maths?: Maths;
  /** Told before each script's top level runs. */
  onLoad?(path: string): void;
}

/** Runs the listed scripts and those that they import, and gives what they declare. Throws a ProjectError. */
export function runScripts(
  paths: readonly string[],
  setting: ScriptSetting,
  compile: CompileScript,
): SystemListEntry[] {
  const modules = new Modules(setting, compile);
  const entries = paths.flatMap((path, index) => {
    if (own(setting.sources, path) === undefined) {
      const message = `There is no script ${describe(path)}.${suggest(path, Object.keys(setting.sources))}`;
      throw new ProjectError([{ message, path: ['scripts', index] }]);
    }
    try {
      return declarationsOf(modules.load(path));
    } catch (error) {
      const fault = faultOf(error);
      const source = setting.sources[path]!;
      const line = source.slice(0, Math.max(0, source.search(/^\s*?export default\b/m) + 1)).split('\n').length;
      throw new ProjectError([{ ...fault, place: fault.place ?? { file: path, line } }]);
    }
  });
  modules.random = setting.world.state.draw;
  return entries;
}

class Modules {
  /** While scripts load this is a stream of their own, so that loading them again leaves the world as it is. */
  random: () => number;
  private readonly loaded = new Map<string, object>();
  private readonly math: Math;
  private readonly library: object;

  constructor(
    private readonly setting: ScriptSetting,
    private readonly compile: CompileScript,
  ) {
    const { byName, configs } = setting.definitions;
    const generated = {
      ...Object.fromEntries(byName),
      configs: Object.freeze(Object.setPrototypeOf({ ...configs }, null)),
    };
    this.loaded.set(GEN_FILE, moduleOf('orrery.gen', generated));
    this.library = moduleOf('orrery-ecs', { ...library, ...definersFor(setting.definitions) });
    this.random = new Random(~setting.world.state.seed).next;
    const members = setting.maths === 'native' ? NATIVE_MATH : PORTABLE_MATH;
    this.math = Object.freeze({ ...members, random: () => this.random() }) as Math;
  }

  load(path: string): object {
    let exports = this.loaded.get(path);
    if (exports) return exports;
    this.loaded.set(path, (exports = {}));
    const { sources, console, onLoad } = this.setting;
    const run = functionOf(path, this.compile(path, sources[path]!));
    onLoad?.(path);
    const require = (specifier: string) => {
      const module =
        specifier === 'orrery-ecs' ? this.library : this.load(resolveImport(specifier, path, Object.keys(sources)));
      onLoad?.(path);
      return module;
    };
    run({ exports, require, console, Math: this.math });
    return exports;
  }
}

/** What a script sees under these names, in place of any globals. */
interface ScriptScope {
  readonly exports: object;
  readonly require: (specifier: string) => unknown;
  readonly console: Partial<Console>;
  readonly Math: Math;
}

/** Indirect, so that it sees no variable of ours. Unlike `new Function`, it keeps line numbers. */
const evaluate: (code: string) => unknown = globalThis.eval;

function functionOf(file: string, { code, runtime, sites, needs }: CompiledScript): (scope: ScriptScope) => void {
  // Two functions, so that a script may declare any of the scope's names for itself.
  const wrapped = `(({ exports, require, console, Math }, ${runtime}) => (function () {${code}\n})())`;
  const run = evaluate(`${wrapped}\n//# sourceURL=${scriptUrl(file)}`) as (
    scope: ScriptScope,
    runtime: Runtime,
  ) => void;
  return (scope) => run(scope, Object.freeze({ ...runtimeOf(scope.Math, sites), ...needs }));
}

/** A module that refuses a name that it lacks. Only a miss reaches the proxy, so a hit is as fast as any property. */
function moduleOf(name: string, exports: object): object {
  const misses = new Proxy(Object.create(null) as object, {
    get(_, key) {
      if (typeof key === 'symbol' || key === 'then' || key === 'toJSON') return undefined;
      throw new UsageError(`${name} has no "${key}".${suggest(key, Object.keys(exports))}`);
    },
  });
  const module = Object.defineProperty({ ...exports }, '__esModule', { value: true });
  return Object.freeze(Object.setPrototypeOf(module, misses) as object);
}
