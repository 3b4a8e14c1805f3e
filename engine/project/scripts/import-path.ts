import { describe, UsageError } from '../../core/errors.ts';
import { suggest } from '../../core/nearest.ts';
import { GEN_FILE } from '../names.ts';
import { isPackageSpecifier, libraryPath } from './library-path.ts';

export function isRelative(specifier: string): boolean {
  return /^\.\.?(\/|$)/.test(specifier);
}

/** The path that a relative specifier spells in the script `from`. Undefined where it leaves the project. */
export function importPath(specifier: string, from: string): string | undefined {
  const steps = from.split('/').slice(0, -1);
  for (const step of specifier.split('/')) {
    if (step === '..' && steps.length === 0) return undefined;
    if (step === '..') steps.pop();
    else if (step !== '.' && step !== '') steps.push(step);
  }
  return steps.join('/');
}

/** The files that such a path may stand for, the likeliest first, since it may leave out an ending or an index. */
export function filesFor(path: string): string[] {
  return [path, path.replace(/\.js$/, '.ts'), ...['.ts', '.js', '/index.ts', '/index.js'].map((end) => path + end)];
}

export function importedFile(path: string, files: readonly string[]): string | undefined {
  return filesFor(path).find((file) => files.includes(file));
}

/** The file, among `scripts` and orrery.gen, that the script `from` means by a specifier. Throws if there is none. */
export function resolveImport(specifier: string, from: string, scripts: readonly string[]): string {
  if (!isRelative(specifier)) {
    if (scripts.includes(libraryPath(specifier))) return libraryPath(specifier);
    const remedy = isPackageSpecifier(specifier) ? ` To add this one, run \`orrery add ${specifier} DIR\`.` : '';
    throw new UsageError(
      `Cannot import ${describe(specifier)}. Scripts can import "orrery-ecs", orrery.gen, one another and added packages.${remedy}`,
    );
  }
  const base = importPath(specifier, from);
  if (base === undefined) throw new UsageError(`${describe(specifier)} leaves the project.`);
  const known = [GEN_FILE, ...scripts];
  const path = importedFile(base, known);
  if (path) return path;
  throw new UsageError(
    `Cannot import ${describe(specifier)}: there is no script ${base}.ts.${suggest(`${base}.ts`, known)}`,
  );
}

/** How the script `from` imports `file`, with an ending or an index only where the specifier `like` has one. */
export function specifierOf(file: string, from: string, like: string, files: readonly string[]): string {
  const bare = file.replace(/\.[jt]s$/, '');
  const ending = /\.[jt]s$/.exec(like)?.[0];
  const short = /\/index$/.test(like) ? [bare] : [bare.replace(/\/index$/, ''), bare];
  const path = (ending ? [bare + ending] : short).find((path) => importedFile(path, files) === file) ?? file;
  const folders = from.split('/').slice(0, -1);
  const steps = path.split('/');
  let common = 0;
  while (common < folders.length && common < steps.length - 1 && folders[common] === steps[common]) common++;
  return ('../'.repeat(folders.length - common) || './') + steps.slice(common).join('/');
}
