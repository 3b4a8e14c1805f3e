import { createHash } from 'node:crypto';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { dirname, join, relative, sep } from 'node:path';
import { CompileError } from '../compile/compile-error.ts';
import { PROJECT_FILE } from '../project/document.ts';
import { compileFile } from '../project/scripts/compile.ts';
import { filesFor, importPath, isRelative } from '../project/scripts/import-path.ts';
import { isLibrary, isLibraryTypes, isPackageSpecifier, libraryPath } from '../project/scripts/library-path.ts';
import { blankTypes } from '../project/scripts/names/blank-types.ts';
import { parseProject } from '../project/text/parse.ts';
import { settingsOf } from '../project/world/build-world.ts';

export interface PluginOptions {
  /** Also compiles the files whose paths match, such as the systems of a game that has no project. */
  readonly include?: RegExp;
}

/** As much of Vite's plug-in as this one is, so that it fits any version. */
export interface Plugin {
  readonly name: string;
  readonly enforce: 'pre';
  resolveId(id: string, importer?: string): string | undefined;
  load(id: string): string | undefined;
  transform(source: string, id: string): { code: string; map: null } | undefined;
}

const RUNTIME = 'virtual:orrery-runtime/';

/** Gives each project's scripts compiled loops, portable maths and a seeded `Math.random`. Other files stay as they are. */
export function orrery({ include }: PluginOptions = {}): Plugin {
  /** Each script's runtime is a module, and so is ready even where scripts import one another in a circle. */
  const runtimes = new Map<string, string>();
  return {
    name: 'orrery',
    enforce: 'pre',
    resolveId: (id, importer) => (id.startsWith(RUNTIME) ? `\0${id}` : addedLibrary(id, importer)),
    load: (id) => runtimes.get(id),
    transform(source, file) {
      if (!/\.[jt]s$/.test(file) || file.includes('/node_modules/') || !existsSync(file)) return undefined;
      const isIncluded = include !== undefined && file.search(include) >= 0;
      const script = projectScript(file) ?? (isIncluded ? { path: pathFrom(process.cwd(), file), seed: 1 } : undefined);
      if (!script) return undefined;
      // A pattern that matches a project's scripts matches the types of its libraries too.
      if (isLibraryTypes(script.path)) return { code: '', map: null };
      const { code, runtime, sites, declaresMath } = compileOrThrow(source, file, script.path);
      const module = `import { bundledRuntime } from 'orrery-ecs/runtime';
        export const runtime = bundledRuntime(${script.seed}, ${JSON.stringify(sites)});
        export const { Math } = runtime;`;
      const id = RUNTIME + createHash('sha256').update(module).digest('hex').slice(0, 16);
      runtimes.set(`\0${id}`, module);
      return {
        code: `import { runtime as ${runtime}${declaresMath ? '' : ', Math'} } from '${id}';${code}`,
        map: null,
      };
    },
  };
}

function compileOrThrow(source: string, file: string, path: string) {
  try {
    return compileFile(path, source, 'import');
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    throw new Error(`${file}:${error.line}: ${error.message}`, { cause: error });
  }
}

const pathFrom = (folder: string, file: string) => relative(folder, file).split(sep).join('/');

/** The folder of the nearest project above a file. */
function projectAbove(file: string): string | undefined {
  const folder = dirname(file);
  if (existsSync(join(folder, PROJECT_FILE))) return folder;
  return folder === dirname(folder) ? undefined : projectAbove(folder);
}

/** The project's own copy of a package, which its scripts get in place of any in node_modules. */
function addedLibrary(specifier: string, importer: string | undefined): string | undefined {
  if (!importer || importer.startsWith('\0') || !isPackageSpecifier(specifier)) return undefined;
  const folder = importer.includes('/node_modules/') ? undefined : projectAbove(importer);
  const file = folder && join(folder, libraryPath(specifier));
  return file && existsSync(file) ? file.split(sep).join('/') : undefined;
}

/** Undefined unless the nearest project above the file lists it or has added it, or a script of that project imports it. */
function projectScript(file: string): { path: string; seed: number } | undefined {
  const folder = projectAbove(file);
  if (!folder) return undefined;
  const project = parseProject(readFileSync(join(folder, PROJECT_FILE), 'utf8'));
  const path = pathFrom(folder, file);
  const reached = new Set(isLibrary(path) ? [path] : project.scripts);
  for (const script of reached) {
    if (script === path) return { path, seed: settingsOf(project).seed ?? 1 };
    for (const imported of importsOf(folder, script)) reached.add(imported);
  }
  return undefined;
}

function importsOf(folder: string, script: string): string[] {
  const isFile = (path: string) => statSync(join(folder, path), { throwIfNoEntry: false })?.isFile() === true;
  if (!isFile(script)) return [];
  const source = readFileSync(join(folder, script), 'utf8');
  try {
    return blankTypes(source).specifiers.flatMap(({ start, end }) => {
      const specifier = source.slice(start + 1, end - 1);
      const path = isRelative(specifier) ? importPath(specifier, script) : undefined;
      return (path && filesFor(path).find(isFile)) || [];
    });
  } catch {
    // Its syntax error is reported when it is compiled.
    return [];
  }
}
