import { counted } from '../../../engine/core/counted.ts';
import type { Point } from '../../../engine/frame/frame.ts';
import type { EntitySpec } from '../../../engine/project/document.ts';
import { insertEntities } from '../../../engine/project/edits/arrange.ts';
import { freeId } from '../../../engine/project/edits/entities.ts';
import { type ImageFile, imageTypeOf, readImage, withImage } from '../../state/assets.ts';
import { pasteEntities } from '../../state/copy-entities.ts';
import { faultsOf, notifyFaults } from '../../state/notices.ts';
import { editProject, withView } from '../../state/project.ts';
import { selectEntities } from '../../state/selection.ts';
import { isRunning } from '../../state/world.ts';

export function areImages(files: FileList): boolean {
  return files.length > 0 && [...files].every(({ name }) => imageTypeOf(name));
}

/** Adds images to the project, and an entity for each, side by side from `at`. */
export async function placeImages(files: readonly File[], at: Point): Promise<void> {
  const read = files.map((file) => readImage(file).catch((error: unknown) => notifyFaults(faultsOf(error))));
  const images = (await Promise.all(read)).filter((image): image is ImageFile => image !== undefined);
  if (images.length === 0) return;
  const running = isRunning();
  const made: EntitySpec[] = [];
  const refusal = editProject(
    `Add ${images.length === 1 ? images[0]!.name : counted(images.length, 'image')}`,
    (start) => {
      let x = at.x - images[0]!.width / 2;
      return images.reduce((before, image) => {
        const { snapshot, path } = withImage(before, image);
        const { name, width, height } = image;
        const traits = {
          Transform: { x: (x += width) - width / 2, y: at.y },
          Appearance: { shape: 'rectangle', width, height, sprite: path },
        };
        return withView(snapshot, (document) => {
          const entity = {
            id: freeId(running ? { orrery: 1, entities: made } : document, name.replace(/\.\w+$/, '')),
            traits,
          };
          made.push(entity);
          return running ? document : insertEntities(document, [entity]);
        });
      }, start);
    },
  );
  if (refusal) notifyFaults(refusal);
  else if (running) await pasteEntities(JSON.stringify({ orrery: 1, entities: made }));
  else selectEntities(made.map(({ id }) => id));
}
