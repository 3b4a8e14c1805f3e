import { watchFile } from 'node:fs';
import { join } from 'node:path';
import { decodeText } from '../project/text/decode-text.ts';
import { PROJECT_FILE, type ProjectDocument } from '../project/document.ts';
import { ProjectError } from '../project/fault.ts';
import { GEN_FILE, generateModule, isAsGenerated } from '../project/scripts/gen.ts';
import { parseProject } from '../project/text/parse.ts';
import type { Subcommand } from './command.ts';
import { ProjectFolder } from './project-folder.ts';
import { folderOf, readProject } from './read-project.ts';
import { isSystemError } from './system-error.ts';

const WATCH_INTERVAL_MS = 250;

export const gen: Subcommand = {
  usage: 'gen DIR',
  summary: `Writes ${GEN_FILE}, which gives the project's definitions to your own program and code editor.`,
  operands: ['DIR'],
  async run(call) {
    const dir = folderOf(call.operands[0]!);
    const { document } = await readProject(dir);
    const wrote = await writeGen(await ProjectFolder.open(dir), document);
    process.stderr.write(wrote ? `Wrote ${join(dir, GEN_FILE)}.\n` : `${join(dir, GEN_FILE)} is up to date.\n`);
  },
};

/**
 * Returns whether it wrote. A file that is right is left alone, whatever line endings a checkout gave it, and one that
 * someone else wrote or changed is first copied.
 */
export async function writeGen(folder: ProjectFolder, document: ProjectDocument): Promise<boolean> {
  const text = generateModule(document);
  const old = await folder.readIfThere(GEN_FILE);
  const oldText = new TextDecoder().decode(old).replaceAll('\r\n', '\n');
  if (oldText === text) return false;
  if (old?.length && !isAsGenerated(oldText)) {
    const copy = join(folder.root, await folder.keep(GEN_FILE, old));
    process.stderr.write(`${GEN_FILE} was not as Orrery writes it, so what it held is kept as ${copy}.\n`);
  }
  await folder.write(GEN_FILE, text);
  return true;
}

/** Follows `orrery.json`, whoever writes it, until the process ends. While that is malformed, the last module stays. */
export function keepGenCurrent(folder: ProjectFolder): Promise<void> {
  async function update(): Promise<void> {
    try {
      await writeGen(folder, parseProject(decodeText(await folder.read(PROJECT_FILE))));
    } catch (error) {
      if (error instanceof ProjectError || isSystemError(error, 'ENOENT')) return;
      process.stderr.write(`${GEN_FILE} could not be written: ${error instanceof Error ? error.message : error}\n`);
    }
  }
  const options = { interval: WATCH_INTERVAL_MS, persistent: false };
  watchFile(join(folder.root, PROJECT_FILE), options, () => {
    latest = latest.then(update);
  });
  let latest = update();
  return latest;
}
