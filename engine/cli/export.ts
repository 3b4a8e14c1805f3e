import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { UsageError } from '../core/errors.ts';
import { gameAsFolder, gameAsPage, isAsExported, PAGE_FILE } from '../project/export/page.ts';
import { formatSize } from '../project/limits.ts';
import { isOutsideProject } from '../project/names.ts';
import { MAIN_SCENE } from '../project/scenes.ts';
import { printWarnings, refuseAnyScene } from './check.ts';
import { CallError, type Subcommand } from './command.ts';
import { followLinks, ProjectFolder } from './project-folder.ts';
import { folderOf } from './read-project.ts';
import { startProject } from './start-project.ts';
import { isSystemError } from './system-error.ts';

export const exportCommand: Subcommand = {
  usage: 'export DIR OUT [--scene NAME]',
  summary: 'Writes the game as a folder for any static host, or as one page if OUT ends in .html.',
  operands: ['DIR', 'OUT'],
  options: { scene: { value: 'NAME', help: 'Start the game in this scene, not in the main one.' } },
  async run(call) {
    const [dir, out] = call.operands as [string, string];
    const scene = call.text('scene') ?? MAIN_SCENE;
    const started = await startProject(dir, { scene });
    refuseAnyScene(started);
    const folder = await ProjectFolder.open(folderOf(dir));
    const isPage = /\.html$/i.test(out);
    if (!isPage) await refuseInside(folder, out);
    printWarnings(started);

    const files = new Map<string, Uint8Array>();
    for (const path of await folder.list()) files.set(path, await folder.read(path));
    const project = { document: started.document, files, scene };
    const made = isPage
      ? new Map([[out, await gameAsPage(project)]])
      : new Map([...(await gameAsFolder(project))].map(([name, content]) => [join(out, name), content]));
    for (const file of made.keys()) await refuseToReplace(file);
    await mkdir(isPage ? dirname(out) : out, { recursive: true });
    for (const [file, content] of made) await writeFile(file, content);
    const bytes = [...made.values()].reduce((sum, content) => sum + Buffer.byteLength(content), 0);
    process.stderr.write(`Exported ${formatSize(bytes)}. Open ${isPage ? out : join(out, PAGE_FILE)} to play.\n`);
  },
};

/** The game's scripts would become the project's own. */
async function refuseInside({ root }: ProjectFolder, out: string): Promise<void> {
  const path = relative(root, await followLinks(resolve(out)));
  if (isAbsolute(path) || path.split(sep).some(isOutsideProject)) return;
  const beside = join(dirname(root), `${basename(root)}-game`);
  throw new CallError(`${out} is inside the project, and would become part of it. Export to ${beside}, say.`);
}

async function refuseToReplace(file: string): Promise<void> {
  const held = await readFile(file, 'utf8').catch((error: unknown) => {
    if (isSystemError(error, 'ENOENT')) return undefined;
    if (isSystemError(error, 'ENOTDIR')) throw new UsageError(`${dirname(file)} is not a folder. Nothing was written.`);
    if (isSystemError(error, 'EISDIR')) return '';
    throw error;
  });
  if (held === undefined || isAsExported(held)) return;
  throw new UsageError(
    `${file} is not from an earlier export, or has been changed since. Nothing was written. Move it, or export to another place.`,
  );
}
