import { join, resolve } from 'node:path';
import { isRecord, own } from '../../core/json.ts';
import { isRelative } from '../../project/scripts/import-path.ts';
import { findPackage, type InstalledPackage, isFile, packageAt, splitSpecifier } from './installed.ts';

const CONDITIONS = new Set(['types', 'browser', 'worker', 'module', 'import', 'require', 'default']);

/** The declaration file that a specifier means in a folder: a package's own, or else the one from @types. */
export function findTypes(specifier: string, from: string): string | undefined {
  if (isRelative(specifier)) return typesAt(resolve(from, specifier));
  const { name, subpath } = splitSpecifier(specifier);
  for (const each of [name, `@types/${name.replace(/^@(.+)\//, '$1__')}`]) {
    const installed = findPackage(each, from);
    const file = installed && typesIn(installed, subpath);
    if (file) return file;
  }
  return undefined;
}

function typesIn({ folder, manifest }: InstalledPackage, subpath: string): string | undefined {
  const paths = [...exportedAs(manifest.exports, subpath), subpath];
  return paths.map((path) => typesAt(join(folder, path))).find(Boolean);
}

/** The paths that a map of `exports` gives for a subpath, the likeliest first. */
function exportedAs(exports: unknown, subpath: string): string[] {
  if (!isRecord(exports) || !Object.keys(exports).some((key) => key.startsWith('.'))) {
    return subpath === '.' ? targetsOf(exports) : [];
  }
  if (own(exports, subpath) !== undefined) return targetsOf(exports[subpath]);
  const patterns = Object.keys(exports).sort((a, b) => b.indexOf('*') - a.indexOf('*'));
  return patterns.flatMap((pattern) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined || !subpath.startsWith(start) || !subpath.endsWith(end)) return [];
    const middle = subpath.slice(start.length, subpath.length - end.length);
    return targetsOf(exports[pattern]).map((target) => target.split('*').join(middle));
  });
}

function targetsOf(target: unknown): string[] {
  if (typeof target === 'string') return [target];
  if (Array.isArray(target)) return target.flatMap(targetsOf);
  if (!isRecord(target)) return [];
  const conditions = Object.keys(target).filter((key) => CONDITIONS.has(key));
  conditions.sort((a, b) => Number(a === 'require') - Number(b === 'require'));
  return conditions.flatMap((key) => targetsOf(target[key]));
}

/** For a path that names declarations, code or a folder, with or without its ending. */
function typesAt(path: string): string | undefined {
  const beside = (file: string) => [file.replace(/(?:\.d)?\.([cm]?)[jt]s$/, '.d.$1ts'), `${file}.d.ts`];
  const index = (folder: string) => join(folder, 'index.d.ts');
  const manifest = isFile(join(path, 'package.json')) ? packageAt(path).manifest : {};
  const { types, typings, module, main } = manifest;
  const named = [types, typings, main, module].flatMap((each) => (typeof each === 'string' ? join(path, each) : []));
  const files = [...beside(path), ...named.flatMap((file) => [...beside(file), index(file)]), index(path)];
  return files.find((file) => /\.d\.[cm]?ts$/.test(file) && isFile(file));
}
