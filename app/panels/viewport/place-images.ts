import { counted } from '../../../engine/core/counted.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import { imageTypeOf } from '../../render/images.ts';
import { type ImageFile, readImage, withImage } from '../../state/project/assets.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';

export function areImages(files: FileList): boolean {
  return files.length > 0 && [...files].every(({ name }) => imageTypeOf(name));
}

/** Adds images to the project, and an entity for each, side by side from `at`. */
export async function placeImages(files: readonly File[], at: Point): Promise<void> {
  const read = files.map((file) => readImage(file).catch((error: unknown) => notifyFaults(faultsOf(error))));
  const images = (await Promise.all(read)).filter((image): image is ImageFile => image !== undefined);
  if (images.length === 0) return;
  await entityEditor().insert(
    `Add ${images.length === 1 ? images[0]!.name : counted(images.length, 'image')}`,
    (start) => {
      let snapshot = start;
      let left = at.x - images[0]!.width / 2;
      const entities = images.map((image) => {
        const { name, width, height } = image;
        const stored = withImage(snapshot, image);
        const Transform = { x: left + width / 2, y: at.y };
        snapshot = stored.snapshot;
        left += width;
        const Appearance = { shape: 'rectangle', width, height, sprite: stored.path };
        return { id: name.replace(/\.\w+$/, ''), traits: { Transform, Appearance } };
      });
      return { snapshot, entities };
    },
  );
}
