import { PROJECT_FILE } from '../../../engine/project/document.ts';
import { LIMITS } from '../../../engine/project/limits.ts';
import { isOutsideProject } from '../../../engine/project/names.ts';
import { checkSize } from '../../../engine/project/text/decode-text.ts';
import { checkTotals } from '../../../engine/project/totals.ts';
import type { Picked } from '../../widgets/base/pick-files.ts';

/** What was dropped, with all that is in its folders. Call it during the drop event. */
export async function droppedFiles({ items }: DataTransfer): Promise<Picked> {
  const picked = new Map<string, File>();
  const entries: FileSystemEntry[] = [];
  for (const item of items) {
    const entry = item.webkitGetAsEntry();
    const file = item.getAsFile();
    if (entry?.isDirectory) entries.push(entry);
    else if (file) picked.set(file.name, file);
  }
  for (const entry of entries) {
    if (picked.size > LIMITS.files) break;
    if (isOutsideProject(entry.name)) continue;
    if (entry.isDirectory) entries.push(...(await entriesIn(entry as FileSystemDirectoryEntry)));
    else
      picked.set(
        entry.fullPath.slice(1),
        await new Promise((...settle) => (entry as FileSystemFileEntry).file(...settle)),
      );
  }
  return picked;
}

async function entriesIn(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const entries: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...settle) => reader.readEntries(...settle));
    if (batch.length === 0) return entries;
    entries.push(...batch);
  }
}

/** Checks the limits before it reads any. Throws a ProjectError. */
export async function readPicked(picked: Picked): Promise<Map<string, Uint8Array>> {
  checkTotals([...picked.values()].map(({ size }) => size));
  for (const [path, { size }] of picked) checkSize(path, size);
  const contents = [...picked].map(async ([path, file]) => [path, new Uint8Array(await file.arrayBuffer())] as const);
  return new Map(await Promise.all(contents));
}

export const zipIn = (picked: Picked) =>
  [...picked.values()].find(({ name }) => picked.size === 1 && /\.zip$/i.test(name));

/** Whether these are a whole project, and not files to bring into one. */
export function isProject(picked: Picked): boolean {
  return zipIn(picked) !== undefined || [...picked.keys()].some((path) => inFolder(path) === PROJECT_FILE);
}

/** Several zips that are no project's files are taken for a class's hand-ins. */
export const isClass = (picked: Picked) =>
  !isProject(picked) && [...picked.keys()].filter((path) => /\.zip$/i.test(path)).length > 1;

export const inFolder = (path: string) => path.replace(/^[^/]*\//, '');
