import { unzipSync, type UnzipFileInfo } from 'fflate';
import { PROJECT_FILE, type ProjectFiles } from '../../project/document.ts';
import { throwFault } from '../../project/fault.ts';
import { GEN_FILE, isOutsideProject, pathProblem } from '../../project/names.ts';
import { asHeld, checkSize } from '../../project/text/decode-text.ts';
import { checkTotals } from '../../project/totals.ts';

/**
 * The project in a zip, at its top or in a folder. Paths and sizes are checked before anything is unpacked, and no
 * file is unpacked beyond the size that it states. Throws a ProjectError.
 */
export function unzipProject(bytes: Uint8Array): ProjectFiles {
  const entries: UnzipFileInfo[] = [];
  unzip(bytes, (entry) => entries.push(entry) < 0);
  const paths = pathsIn(entries.map(({ name }) => name));

  const wanted = entries.filter(({ name }) => paths.has(name));
  const sizeOf = ({ size, originalSize }: UnzipFileInfo) => Math.max(size, originalSize);
  checkTotals(wanted.map(sizeOf));
  for (const entry of wanted) checkSize(paths.get(entry.name)!, sizeOf(entry));

  const files = unzip(bytes, ({ name }) => paths.has(name));
  return new Map([...paths].map(([name, path]) => [path, asHeld(path, files[name]!)]));
}

export function unzip(bytes: Uint8Array, filter: (entry: UnzipFileInfo) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(bytes, { filter });
  } catch {
    return throwFault('This is not a zip that can be read: it is damaged, encrypted, or compressed in an unusual way.');
  }
}

/** The path in the project of each entry that belongs to it. */
function pathsIn(names: readonly string[]): Map<string, string> {
  const files = names.flatMap((name) => {
    // Some Windows programs write \, and some others start with ./
    const path = name.replaceAll('\\', '/').replace(/^(\.\/)+/, '');
    const steps = path.split('/');
    const isClutter = steps.some((step) => step === '__MACOSX' || (step !== '..' && isOutsideProject(step)));
    if (!steps.includes('..') && (isClutter || steps.at(-1) === '')) return [];
    const problem = pathProblem(path);
    return problem ? throwFault(problem) : [[name, path] as const];
  });
  const documents = files.map(([, path]) => path).filter((path) => `/${path}`.endsWith(`/${PROJECT_FILE}`));
  const [first] = documents.sort((a, b) => a.length - b.length);
  const folder = first?.slice(0, -PROJECT_FILE.length) ?? throwFault(`The zip holds no ${PROJECT_FILE}.`);
  const other = documents.find((path) => !path.startsWith(folder));
  if (other) throwFault(`The zip holds more than one project: ${first} and ${other}.`);
  const inside = files.filter(([, path]) => path.startsWith(folder) && path !== folder + GEN_FILE);
  return new Map(inside.map(([name, path]) => [name, path.slice(folder.length)]));
}
