import { UsageError } from '../../core/errors.ts';
import { type LibraryBundle, bundle, type Platform } from './bundle.ts';
import { findTypes } from './find-types.ts';
import { hostOf, type HostUse, hostUseOf } from './host-globals.ts';
import { type InstalledPackage, licenceOf, packagesOf } from './installed.ts';
import { joinTypes } from './join-types.ts';
import { libraryFile } from './library-file.ts';
import { tryLoading } from './try-loading.ts';

export interface Wanted {
  readonly specifier: string;
  readonly installed: InstalledPackage;
  /** The folder from which the package is found. */
  readonly from: string;
  /** Takes a package however much of it needs Node or the DOM, if it loads. */
  readonly anyway: boolean;
}

/** A package needs a host if more of its functions than this use one. With fewer, that is a side line, such as a debug view. */
const MOST_HOST_SHARE = 1 / 20;

/** The scripts' Math is frozen, and packages add to it or derive from it. The compiler leads `globalThis.Math` to it. */
const OWN_MATH =
  'const Math = Object.fromEntries(Object.getOwnPropertyNames(globalThis.Math).map((name) => [name, globalThis.Math[name]]));';

/** The texts of a library's two files, and what its user should know. Throws a UsageError that names the package. */
export async function makeLibrary(wanted: Wanted): Promise<{ code: string; types: string; notes: string[] }> {
  const { specifier, installed, from } = wanted;
  const { code, files, use } = await bundleFor(wanted, 'browser').catch((error: unknown) => {
    if (!(error instanceof UsageError)) throw error;
    return bundleFor(wanted, 'neutral').catch(() => {
      throw new UsageError(`Cannot add "${specifier}": ${error.message}`);
    });
  });
  const others = packagesOf(files).filter(({ folder }) => folder !== installed.folder);
  const packages = [installed, ...others];
  const entry = findTypes(specifier, from);
  const types = joinTypes(specifier, entry);

  const notes = packages.flatMap((each) => {
    const { name, texts } = licenceOf(each);
    if (texts.length > 0) return [];
    const advice = name
      ? `Its package.json says ${name}.`
      : 'It names no licence, so ask its author before you publish.';
    return `Note: ${each.title} has no licence file. ${advice}`;
  });
  if (!entry) notes.push(`Note: ${specifier} has no types. If @types has some, install them and add it again.`);
  if (use.needed.length > 0)
    notes.push(`Warning: parts of ${specifier} need ${needsOf(use)}, and fail if a script calls them.`);

  return {
    code: libraryFile(specifier, packages, code),
    types: libraryFile(specifier, packagesOf(types.files), types.text),
    notes,
  };
}

/** CommonJS shows its names only by running, so the package is bundled once to learn them and again to export them. */
async function bundleFor(
  { specifier, from, anyway }: Wanted,
  platform: Platform,
): Promise<LibraryBundle & { use: HostUse }> {
  const source = JSON.stringify(specifier);
  const trial = await bundle(`export * as all from ${source};`, from, platform);
  const names = Object.keys(tryLoading(withPrelude(trial, [])).all as object).filter((name) => name !== '__esModule');
  const lines = [`export { ${names.map((name) => JSON.stringify(name)).join()} } from ${source};`];
  if (trial.hasCommonJs && !names.includes('default')) lines.push(`export * as default from ${source};`);
  const made = await bundle(lines.join('\n'), from, platform);
  const use = hostUseOf(made.code);
  if (use.share > MOST_HOST_SHARE && !anyway) {
    throw new UsageError(`it needs ${needsOf(use)}. If your scripts call only parts that do not, use --anyway.`);
  }
  const code = withPrelude(made, use.named);
  tryLoading(code);
  return { ...made, code, use };
}

/** Hiding the globals of each host makes a library take the same branches in all of them. */
function withPrelude({ code, hasCommonJs }: LibraryBundle, hidden: readonly string[]): string {
  const lines = [
    !hasCommonJs && '"use strict";',
    hidden.length > 0 && `var ${hidden.join(', ')};`,
    /\bMath\b/.test(code) && OWN_MATH,
    code,
  ];
  return lines.filter(Boolean).join('\n');
}

/** As in "the DOM (`document`, `window`)". */
function needsOf({ needed }: HostUse): string {
  const hosts = [...new Set(needed.map(hostOf))].sort();
  return `${hosts.join(' and ')} (${needed.map((name) => `\`${name}\``).join(', ')})`;
}
