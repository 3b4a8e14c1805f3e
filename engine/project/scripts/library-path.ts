// Where a project keeps the packages that `orrery add` has brought in.

/** The version of a library's files, which each gives in its first line. */
export const LIBRARY_FORMAT = 1;

/** A library's code or its types. The ending tells them from a project's own scripts in a folder of the same name. */
export function isLibrary(path: string): boolean {
  return /^libraries\/.+\.npm\.(js|d\.ts)$/.test(path);
}

export function isLibraryTypes(path: string): boolean {
  return isLibrary(path) && path.endsWith('.d.ts');
}

/** The name by which scripts import the library that a file belongs to. */
export function libraryName(path: string): string {
  return path.slice('libraries/'.length, path.lastIndexOf('.npm.'));
}

/** The file that scripts get when they import a package by this name. */
export function libraryPath(specifier: string, ending: 'js' | 'd.ts' = 'js'): string {
  return `libraries/${specifier}.npm.${ending}`;
}

/** Such as `planck`, `@tweenjs/tween.js` or `lodash-es/clamp`. */
export function isPackageSpecifier(specifier: string): boolean {
  return /^(@[\w.-]+\/)?\w[\w.-]*(\/[\w$@+~-][\w$@+~.-]*)*$/.test(specifier);
}

/** Whether a file is a library that knows nothing of the engine, and so names nothing in a project. */
export function isForeign(path: string, source: string): boolean {
  return isLibrary(path) && !source.includes('from "orrery-ecs"');
}
