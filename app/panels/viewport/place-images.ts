import { counted } from '../../../engine/core/counted.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';
import { imageTypeOf } from '../../render/images.ts';
import { type ImageFile, readImage, withAsset } from '../../state/project/assets.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { imageTraits } from '../../state/entities/standing.ts';

export function areImages(files: FileList): boolean {
  return files.length > 0 && [...files].every(({ name }) => imageTypeOf(name));
}

/** Adds images to the project, and an entity for each, side by side from `at`. */
export async function placeImages(files: readonly File[], at: WorldPoint): Promise<void> {
  const read = files.map((file) => readImage(file).catch((error: unknown) => notifyFaults(faultsOf(error))));
  const images = (await Promise.all(read)).filter((image): image is ImageFile => image !== undefined);
  if (images.length === 0) return;
  await entityEditor().insert(
    `Add ${images.length === 1 ? images[0]!.name : counted(images.length, 'image')}`,
    (start) => {
      let snapshot = start;
      const widthOf = ({ width, height }: ImageFile) => (at.z === undefined ? width : width / height);
      let left = at.x - widthOf(images[0]!) / 2;
      const entities = images.map((image) => {
        const stored = withAsset(snapshot, image);
        const traits = imageTraits(stored.path, image, { ...at, x: left + widthOf(image) / 2 });
        snapshot = stored.snapshot;
        left += widthOf(image);
        return { id: image.name.replace(/\.\w+$/, ''), traits };
      });
      return { snapshot, entities };
    },
  );
}
