import type * as z from 'zod/mini';
import { formatFault, ProjectError } from '../../project/fault.ts';
import type { Importing } from '../importing.ts';
import { numbered } from '../names.ts';
import { baseName, plainName, resolvePath, type SourceFiles, stemOf } from '../sources.ts';
import { WORLD } from './format.ts';
import { TILED } from './import-tiled.ts';
import { readTiled } from './read-tiled.ts';

type World = z.infer<typeof WORLD>;

export const isTiledWorld = (path: string) => /\.world$/i.test(path);

/** Each of a world's maps is imported as a file of its own, whose record says where the world puts it. */
export function importWorld(importing: Importing, sources: SourceFiles, path: string, bytes: Uint8Array): void {
  const { leftOut, notes, ledger } = importing;
  const file = plainName(path);
  const { maps, patterns, properties } = readTiled(path, bytes, 'a Tiled world', WORLD);
  if (properties.length > 0) leftOut.add('The properties of worlds', file);
  const matched = patterns.flatMap((pattern) => {
    const found = matchesOf(pattern, sources.beside(path).sort());
    if (!found?.length)
      leftOut.add(`Patterns of ${file} that ${found ? 'match no file' : 'cannot be used'}`, pattern.regexp);
    return found ?? [];
  });
  const placed = new Map([...maps, ...matched].map((map) => [resolvePath(path, map.fileName), map]));
  const stems = new Set<string>();
  const names = new Set<string>();
  for (const [mapPath, { x, y }] of placed) {
    const own = stemOf(mapPath);
    const stem = numbered(own, ' ', (stem) => !stems.has(stem));
    stems.add(stem);
    const name = stem === own ? undefined : stem + plainName(mapPath).slice(own.length);
    try {
      const map = sources.read(mapPath);
      if (map) {
        const world = { file, source: sources.inProject?.(path), x, y };
        names.add(importing.add(TILED, mapPath, map, { name, world }));
        continue;
      }
      leftOut.addMissing(`Maps of ${file} that are missing`, baseName(mapPath));
    } catch (error) {
      if (!(error instanceof ProjectError)) throw error;
      leftOut.add(`A map of ${file}, as it cannot be read: ${formatFault(error.faults[0]!)}`);
    }
    names.add(name ?? plainName(mapPath));
  }
  for (const head of ledger.headsOf(TILED.name)) {
    if (head.world?.file !== file || names.has(head.file)) continue;
    notes.add(`Maps that are no longer in ${file}, and stay until you delete them`, head.file);
  }
}

/** Undefined for a pattern that is broken, or that repeats a group, which can take for ever to match. */
function matchesOf(pattern: World['patterns'][number], names: readonly string[]): World['maps'] | undefined {
  if (/(?<!\\)\)[*+{]/.test(pattern.regexp)) return undefined;
  let regexp: RegExp;
  try {
    regexp = new RegExp(pattern.regexp);
  } catch {
    return undefined;
  }
  return names.flatMap((fileName) => {
    const [, column, row] = regexp.exec(fileName) ?? [];
    const x = Number(column) * pattern.multiplierX + pattern.offsetX;
    const y = Number(row) * pattern.multiplierY + pattern.offsetY;
    // A pattern need not reach the end of a name, and so would match the copies that editors leave too.
    return Number.isFinite(x + y) && /\.(tmx|tmj|json|xml)$/i.test(fileName) ? [{ fileName, x, y }] : [];
  });
}
