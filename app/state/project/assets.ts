import { UsageError } from '../../../engine/core/errors.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { formatCount, formatSize, LIMITS } from '../../../engine/project/limits.ts';
import { decodeImage, isHdr } from '../../render/images.ts';
import { type Snapshot, withFile } from './snapshot.ts';
import { isSound } from '../../../engine/core/sound-fields.ts';
import { sameContent } from '../../../engine/project/file-content.ts';

/** The type under which an asset's path is dragged. */
export const ASSET_DRAG = 'application/x-orrery-asset';

export interface AssetFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export interface ImageFile extends AssetFile {
  readonly width: number;
  readonly height: number;
}

async function bytesOf(file: File): Promise<Uint8Array> {
  const { name, size } = file;
  if (size > LIMITS.fileSize) {
    throw new UsageError(`${name} is ${formatSize(size)}, and the limit is ${formatSize(LIMITS.fileSize)}.`);
  }
  return new Uint8Array(await file.arrayBuffer());
}

/** An image or a sound. Throws a UsageError that names the file. */
export async function readAsset(file: File): Promise<AssetFile> {
  const { name } = file;
  if (!isSound(name) && !isHdr(name)) return readImage(file);
  const bytes = await bytesOf(file);
  if (isSound(name)) await (await import('../../player/sound-files.ts')).decodeSound(name, bytes);
  else if (String.fromCharCode(...bytes.subarray(0, 2)) !== '#?')
    throw new UsageError(`${name} is not a Radiance HDR image.`);
  return { name, bytes };
}

/** Throws a UsageError that names the file. */
export async function readImage(file: File): Promise<ImageFile> {
  const { name } = file;
  const bytes = await bytesOf(file);
  const image = await decodeImage(name, bytes);
  return { name, bytes, width: image.naturalWidth, height: image.naturalHeight };
}

/** Stores a file under `assets/`. One that is there already is used again, and no other file is written over. */
export function withAsset(snapshot: Snapshot, { name, bytes }: AssetFile): { snapshot: Snapshot; path: string } {
  const dot = name.lastIndexOf('.');
  const stem = name.slice(0, dot).replace(/^\.|[\p{Cc}:/\\]/gu, '_') || 'asset';
  const pathOf = (stem: string) => `assets/${stem}${name.slice(dot)}`;
  const taken = new Set([...snapshot.files.keys()].map((path) => path.toLowerCase()));
  const isSame = (path: string) => sameContent(snapshot.files.get(path), bytes);
  const path = pathOf(freeName(stem, (stem) => taken.has(pathOf(stem).toLowerCase()) && !isSame(pathOf(stem))));
  if (isSame(path)) return { snapshot, path };
  const total = [...snapshot.files.values()].reduce((sum, { length }) => sum + length, bytes.length);
  if (total > LIMITS.projectSize || snapshot.files.size + 1 >= LIMITS.files) {
    const most = total > LIMITS.projectSize ? formatSize(LIMITS.projectSize) : `${formatCount(LIMITS.files)} files`;
    throw new UsageError(`There is no room for ${name}: a project holds at most ${most}. Remove an asset first.`);
  }
  return { snapshot: withFile(snapshot, path, bytes), path };
}
