import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { PROJECT_FILE } from '../project/document.ts';
import { SCRIPT_PATH } from '../project/names.ts';
import type { ScriptedProject } from '../project/scripts/names/script-name.ts';
import { decodeText } from '../project/text/decode-text.ts';
import { parseProject } from '../project/text/parse.ts';
import { CallError } from './command.ts';
import { ProjectFolder } from './project-folder.ts';
import { isTileMap } from '../core/tiles/tile-map.ts';
import type { Assets } from '../core/tiles/tile-maps.ts';

export interface ProjectOnDisk extends ScriptedProject {
  /** The text of `orrery.json`. */
  readonly text: string;
  readonly assets: Assets;
  readonly folder: ProjectFolder;
}

/** People name a project by its folder, or by its `orrery.json`. */
export function folderOf(operand: string): string {
  return basename(operand) === PROJECT_FILE ? dirname(operand) : operand;
}

/** Throws a ProjectError if the project is malformed, and a CallError if there is none. */
export async function readProject(operand: string): Promise<ProjectOnDisk> {
  const dir = folderOf(operand);
  if (!existsSync(dir)) throw new CallError(`There is no folder ${dir}.`);
  if (!existsSync(join(dir, PROJECT_FILE))) throw new CallError(`${dir} is not a folder with an ${PROJECT_FILE}.`);
  const folder = await ProjectFolder.open(dir);
  const text = decodeText(await folder.read(PROJECT_FILE));
  const document = parseProject(text);
  const scripts: Record<string, string> = {};
  const assets: Record<string, string> = {};
  const paths = await folder.list();
  for (const path of paths) {
    if (SCRIPT_PATH.test(path)) scripts[path] = decodeText(await folder.read(path), path);
    if (isTileMap(path)) assets[path] = decodeText(await folder.read(path), path);
  }
  return { text, document, scripts, assets, paths, folder };
}
