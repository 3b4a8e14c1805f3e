import { isBuiltin } from 'node:module';
import { join, resolve } from 'node:path';
import { describe, UsageError } from '../core/errors.ts';
import { formatSize } from '../project/limits.ts';
import { pathProblem } from '../project/names.ts';
import { isPackageSpecifier, libraryPath } from '../project/scripts/library-path.ts';
import { checkSize } from '../project/text/decode-text.ts';
import { CallError, type Subcommand } from './command.ts';
import { findPackage, type InstalledPackage, isFile, splitSpecifier } from './libraries/installed.ts';
import { isAsAdded } from './libraries/library-file.ts';
import { ProjectFolder } from './project-folder.ts';
import { folderOf, readProject } from './read-project.ts';

export const add: Subcommand = {
  usage: 'add PACKAGE DIR [--anyway]',
  summary: 'Copies an installed npm package into the project, so that scripts can import it by name.',
  operands: ['PACKAGE', 'DIR'],
  options: { anyway: { help: 'Add a package that loads, even if much of it needs Node or the DOM.' } },
  async run(call) {
    const [specifier, operand] = call.operands as [string, string];
    const dir = folderOf(operand);
    await readProject(dir);
    const folder = await ProjectFolder.open(dir);
    const { installed, from } = locate(specifier, dir, folder);
    const codePath = libraryPath(specifier);
    const typesPath = libraryPath(specifier, 'd.ts');
    const oldCode = await replaceable(folder, codePath, dir);
    const oldTypes = await replaceable(folder, typesPath, dir);

    const { makeLibrary } = await import('./libraries/make-library.ts');
    const { code, types, notes } = await makeLibrary({ specifier, installed, from, anyway: call.has('anyway') });
    checkSize(codePath, Buffer.byteLength(code));
    checkSize(typesPath, Buffer.byteLength(types));
    if (code !== oldCode) await folder.write(codePath, code);
    if (types !== oldTypes) await folder.write(typesPath, types);

    const file = `${join(dir, codePath)} (${formatSize(Buffer.byteLength(code))})`;
    const result =
      code === oldCode && types === oldTypes
        ? `${file} is up to date with ${installed.title}.`
        : `${oldCode === undefined ? 'Added' : 'Updated to'} ${installed.title} in ${file}.`;
    process.stderr.write(`${[...notes, `${result} Scripts can import "${specifier}".`].join('\n')}\n`);
  },
};

/** The package, and the folder from which it is found: DIR may be a link, with other folders above it. */
function locate(specifier: string, dir: string, folder: ProjectFolder): { installed: InstalledPackage; from: string } {
  const isNode = new UsageError(`${describe(specifier)} is part of Node, which scripts do not have.`);
  if (specifier.startsWith('node:')) throw isNode;
  if (!isPackageSpecifier(specifier) || pathProblem(libraryPath(specifier))) {
    throw new CallError(
      `${describe(specifier)} is not a package's name. Give it as a script imports it, with no version, such as simplex-noise or lodash-es/clamp.`,
    );
  }
  const { name } = splitSpecifier(specifier);
  if (name === 'orrery-ecs') throw new CallError('Scripts can import "orrery-ecs" without adding it.');
  for (const from of [folder.root, resolve(dir)]) {
    const installed = findPackage(name, from);
    if (installed) return { installed, from };
  }
  if (isBuiltin(specifier)) throw isNode;
  throw new CallError(`${describe(name)} is not installed at or above ${dir}. Run \`npm install ${name}\` first.`);
}

/** What an earlier call wrote there, if anything. Throws if something else is in the way. */
async function replaceable(folder: ProjectFolder, path: string, dir: string): Promise<string | undefined> {
  const steps = path.split('/');
  const above = steps.map((_, index) => join(dir, ...steps.slice(0, index))).find(isFile);
  if (above) throw new UsageError(`${above} is a file, where libraries need a folder. Nothing was written.`);
  if (!(await folder.has(path))) return undefined;
  const text = new TextDecoder().decode(await folder.read(path)).replaceAll('\r\n', '\n');
  if (isAsAdded(text)) return text;
  throw new UsageError(
    `${join(dir, path)} is not from \`orrery add\`, or has been changed since. Nothing was written. Move it or delete it, and add the package again.`,
  );
}
