import type { Path } from '../core/errors.ts';
import { holderOf } from './built-ins.ts';
import type { ProjectDocument } from './document.ts';

export type FileKind = 'sprite' | 'frame' | 'tile map' | 'model' | 'texture' | 'panorama' | 'sound';

/** The fields by which built-in traits name the files that they draw or play. */
export const FILE_FIELDS: ReadonlyMap<string, FileKind> = new Map([
  ['Appearance.sprite', 'sprite'],
  ['Clips.list.frames.image', 'frame'],
  ['TileLayer.asset', 'tile map'],
  ['Mesh.model.asset', 'model'],
  ['Model.asset', 'model'],
  ['Material.textures.color', 'texture'],
  ['Material.textures.normal', 'texture'],
  ['Material.textures.metalRough', 'texture'],
  ['Material.textures.emission', 'texture'],
  ['Light.image', 'panorama'],
  ['Sound.asset', 'sound'],
]);

/** `path` starts with a trait's name. A project's own trait of that name draws nothing. */
export function fileKindOf(document: ProjectDocument, path: Path): FileKind | undefined {
  const names = path.filter((step) => typeof step === 'string');
  const kind = FILE_FIELDS.get(names.join('.'));
  return kind && !holderOf(names[0]!, document) ? kind : undefined;
}
