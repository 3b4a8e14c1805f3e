import type { SystemListEntry } from '../../schedule/system-list.ts';
import { compileScript } from './compile.ts';
import { runScripts, type ScriptSetting } from './modules.ts';

/** Compiles and runs the listed scripts and those that they import, and gives what they declare. Throws a ProjectError. */
export function loadScripts(paths: readonly string[], setting: ScriptSetting): SystemListEntry[] {
  return runScripts(paths, setting, compileScript);
}
