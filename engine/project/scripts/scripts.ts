import { describe, UsageError } from '../../core/errors.ts';
import { own } from '../../core/json.ts';
import { type Maths, NATIVE_MATH, PORTABLE_MATH } from '../../core/maths/portable-math.ts';
import { suggest } from '../../core/nearest.ts';
import { Random } from '../../core/random.ts';
import * as library from '../../index.ts';
import type { Entry } from '../../schedule/system-list.ts';
import type { World } from '../../schedule/world.ts';
import { compileScript } from './compile.ts';
import { declarationsOf } from './declarations.ts';
import type { Definitions } from '../world/definitions.ts';
import type { Named } from '../document.ts';
import { ProjectError } from '../fault.ts';
import { GEN_FILE } from '../names.ts';
import { importedFile, importPath, isRelative } from './import-path.ts';
import { definersFor } from './script-definitions.ts';
import { faultOf } from './script-faults.ts';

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
export function loadScripts(paths: readonly string[], setting: ScriptSetting): Entry[] {
  const modules = new Modules(setting);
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

  constructor(private readonly setting: ScriptSetting) {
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
    const run = compileScript(path, sources[path]!);
    onLoad?.(path);
    const require = (specifier: string) => {
      const module = specifier === 'orrery-ecs' ? this.library : this.load(this.resolve(specifier, path));
      onLoad?.(path);
      return module;
    };
    run({ exports, require, console, Math: this.math });
    return exports;
  }

  private resolve(specifier: string, from: string): string {
    if (!isRelative(specifier)) {
      throw new UsageError(
        `Cannot import ${describe(specifier)}. Scripts can import "orrery-ecs", orrery.gen and one another.`,
      );
    }
    const base = importPath(specifier, from);
    if (base === undefined) throw new UsageError(`${describe(specifier)} leaves the project.`);
    const known = [GEN_FILE, ...Object.keys(this.setting.sources)];
    const path = importedFile(base, known);
    if (path) return path;
    throw new UsageError(
      `Cannot import ${describe(specifier)}: there is no script ${base}.ts.${suggest(`${base}.ts`, known)}`,
    );
  }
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
