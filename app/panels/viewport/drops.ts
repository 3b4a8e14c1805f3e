import type { DragEvent } from 'react';
import { placeAsset } from '../../state/assets/place-asset.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { ASSET_DRAG } from '../../state/project/assets.ts';
import { CONFIG_DRAG } from '../../state/project/config-actions.ts';
import { pointOn, type Surface } from './gesture.ts';
import { areImages, placeImages } from './place-images.ts';
import type { WorldPoint } from '../../../engine/frame/frame.ts';

const places = new WeakMap<Event, WorldPoint>();

/** Where in three dimensions a drop fell, if the viewport has left it to be imported. */
export const placeOfDrop = (drop: Event) => places.get(drop);

/** Handlers for a canvas that takes configs, assets and images. Other files are left to whoever imports them. */
export function dropHandlers(stage: Surface) {
  function over(event: DragEvent) {
    const { types, items } = event.dataTransfer;
    const allImages = items.length > 0 && [...items].every(({ type }) => type.startsWith('image/'));
    if (!types.includes(CONFIG_DRAG) && !types.includes(ASSET_DRAG) && !allImages) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const at = pointOn(stage.canvas, event);
    stage.sketch({ note: { ...at, text: Object.values(stage.placeAt(at)).join(', ') } });
  }

  return {
    onDragEnter: over,
    onDragOver: over,
    onDragLeave: () => stage.sketch({}),
    onDrop(event: DragEvent) {
      stage.sketch({});
      const { types, files } = event.dataTransfer;
      const at = stage.placeAt(pointOn(stage.canvas, event));
      if (types.includes(CONFIG_DRAG)) entityEditor().create(event.dataTransfer.getData(CONFIG_DRAG), at);
      else if (types.includes(ASSET_DRAG)) void placeAsset(event.dataTransfer.getData(ASSET_DRAG), at);
      else if (areImages(files)) void placeImages([...files], at);
      else {
        if (at.z !== undefined) places.set(event.nativeEvent, at);
        return;
      }
      event.preventDefault();
      event.stopPropagation();
      stage.canvas.focus();
    },
  };
}
