import { spawn } from 'node:child_process';
import { existsSync } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, UsageError } from '../core/errors.ts';
import { DEFAULT_PORT } from '../protocol/socket.ts';
import { PROJECT_FILE } from '../project/document.ts';
import { newProject } from '../project/new-project.ts';
import { CallError, type Subcommand } from './command.ts';
import { keepGenCurrent } from './gen.ts';
import { ProjectFolder } from './project-folder.ts';
import { folderOf } from './read-project.ts';
import { startServer } from './server.ts';
import { isSystemError } from './system-error.ts';

export const serve: Subcommand = {
  usage: '[DIR] [--port N] [--no-open] [--allow-origin LIST]',
  summary:
    'Serves the editor on this computer. With DIR it edits that folder, and otherwise projects stay in the browser.',
  operands: ['[DIR]'],
  options: {
    port: { value: 'N', help: `The port to listen on: ${DEFAULT_PORT} unless given, any free one if 0.` },
    'no-open': { help: 'Print the URL without opening a browser.' },
    'allow-origin': {
      value: 'LIST',
      help: 'Origins, joined by commas, whose games may attach beside those on this computer.',
    },
  },
  async run(call) {
    const port = call.integer('port', { min: 0, max: 65535 }) ?? DEFAULT_PORT;
    const origins = call.text('allow-origin')?.split(',').map(originOf);
    const editor = join(dirname(fileURLToPath(import.meta.url)), '../editor');
    if (!existsSync(join(editor, 'index.html'))) throw new UsageError('The editor is not built. Run `npm run build`.');
    const [dir] = call.operands;
    const folder = dir === undefined ? undefined : await openFolder(folderOf(dir));
    const { url } = await startServer({ editor, port, folder, origins }).catch((error: unknown) => {
      if (!isSystemError(error, 'EADDRINUSE')) throw error;
      throw new CallError(
        `Port ${port} is taken, perhaps by an Orrery that is still running. Stop that, or choose another with --port. ` +
          'The browser keeps its projects apart for each port.',
      );
    });
    if (folder) await keepGenCurrent(folder);
    process.stderr.write(`${folder ? `Editing ${folder.root}` : 'Orrery is running'}. Press Ctrl+C to stop.\n`);
    process.stdout.write(`${url}\n`);
    if (!call.has('no-open')) openBrowser(url);
  },
};

function originOf(text: string): string {
  const { origin } = URL.canParse(text) ? new URL(text) : { origin: '' };
  if (origin.startsWith('http')) return origin;
  throw new CallError(`--allow-origin takes origins such as https://example.com, not ${describe(text)}.`);
}

async function openFolder(dir: string): Promise<ProjectFolder> {
  await mkdir(dir, { recursive: true }).catch((error: unknown) => {
    throw isSystemError(error, 'EEXIST', 'ENOTDIR', 'ENOENT') ? new CallError(`"${dir}" is not a folder.`) : error;
  });
  const folder = await ProjectFolder.open(dir);
  await folder.list();
  if (!(await folder.has(PROJECT_FILE))) {
    for (const [path, content] of newProject(basename(folder.root))) await folder.write(path, content);
    process.stderr.write(`Made a new project, ${join(dir, PROJECT_FILE)}.\n`);
  }
  return folder;
}

function openBrowser(url: string): void {
  const opener = process.platform === 'darwin' ? 'open' : process.platform === 'win32' ? 'rundll32' : 'xdg-open';
  const args = process.platform === 'win32' ? ['url.dll,FileProtocolHandler', url] : [url];
  spawn(opener, args, { stdio: 'ignore', detached: true })
    .on('error', () => process.stderr.write('Open that URL in a browser.\n'))
    .unref();
}
