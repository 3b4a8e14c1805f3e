import { readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { UsageError } from '../../core/errors.ts';
import { isRecord } from '../../core/json.ts';

const LICENCE_FILE = /^(\w+-)?((un)?licen[cs]e|copying|notice)\b(?!.*\.([cm]?[jt]s|json)$)/i;
const LICENCE_SECTION = /\n(?:#+ *licen[cs]e.*|licen[cs]e.*\r?\n[-=]+)\s([^]*?)(?=\n#|\n.+\r?\n[-=]{3}|$)/i;

/** A package on disk. */
export interface InstalledPackage {
  readonly folder: string;
  /** Its name and version. */
  readonly title: string;
  readonly manifest: Readonly<Record<string, unknown>>;
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** `subpath` is `.` or starts with `./`, as the keys of `exports` do. */
export function splitSpecifier(specifier: string): { name: string; subpath: string } {
  const steps = specifier.split('/');
  const name = steps.splice(0, specifier.startsWith('@') ? 2 : 1).join('/');
  return { name, subpath: ['.', ...steps].join('/') };
}

function foldersFrom(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersFrom(dirname(folder))];
}

/** The nearest package of this name at or above a folder. */
export function findPackage(name: string, from: string): InstalledPackage | undefined {
  const places = foldersFrom(from).map((folder) => join(folder, 'node_modules', name));
  const found = places.find((folder) => isFile(join(folder, 'package.json')));
  return found === undefined ? undefined : packageAt(realpathSync(found));
}

/** The packages that these files belong to, each once. */
export function packagesOf(files: readonly string[]): InstalledPackage[] {
  const isInstalled = (folder: string) => /[/\\]node_modules[/\\](@[^/\\]+[/\\])?[^@/\\][^/\\]*$/.test(folder);
  const roots = [...new Set(files.map(dirname))].flatMap((start) => {
    const folders = foldersFrom(start).filter((folder) => isFile(join(folder, 'package.json')));
    // A linked package lies outside node_modules. A manifest with no name only sets the format of a folder.
    return folders.find(isInstalled) ?? folders.find((folder) => packageAt(folder).manifest.name) ?? [];
  });
  return [...new Set(roots)].map(packageAt);
}

export function packageAt(folder: string): InstalledPackage {
  const file = join(folder, 'package.json');
  try {
    const parsed: unknown = JSON.parse(readFileSync(file, 'utf8').trimStart());
    const manifest = isRecord(parsed) ? parsed : {};
    return { folder, manifest, title: [manifest.name ?? basename(folder), manifest.version].join(' ').trim() };
  } catch (error) {
    throw error instanceof SyntaxError ? new UsageError(`${file} is not valid JSON: ${error.message}`) : error;
  }
}

/** The name of its licence, if it gives one, and the texts of its licence files, or else that part of its README. */
export function licenceOf({ folder, manifest }: InstalledPackage): { name?: string; texts: string[] } {
  const names = [manifest.license ?? manifest.licenses]
    .flat()
    .map((each) => (isRecord(each) ? each.type : each))
    .filter((each) => typeof each === 'string');
  const textsOf = (pattern: RegExp) =>
    readdirSync(folder)
      .filter((name) => pattern.test(name) && isFile(join(folder, name)))
      .sort()
      .map((name) => readFileSync(join(folder, name), 'utf8').trim());
  const texts = textsOf(LICENCE_FILE);
  const sections = () => textsOf(/^readme\b/i).flatMap((text) => LICENCE_SECTION.exec(text)?.[1]?.trim() || []);
  return {
    name: names.join(' or ') || undefined,
    texts: texts.length > 0 ? texts : sections().filter((text) => /copyright|©/i.test(text)),
  };
}
