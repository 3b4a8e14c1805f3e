import type { DragEvent } from 'react';
import type { Point } from '../../../engine/frame/frame.ts';
import { toWorld } from '../../render/camera.ts';
import { CONFIG_DRAG } from '../../state/project/config-actions.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { currentView } from './camera-store.ts';
import { areImages, placeImages } from './place-images.ts';
import type { Stage } from './stage.ts';
import { settled } from './view-settings.ts';
import { ASSET_DRAG } from '../../state/project/assets.ts';
import { placeAsset } from '../../state/assets/place-asset.ts';

/** Where something that is put down at this point of the screen goes in the world. */
export function placeAt(screen: Point): Point {
  return settled(toWorld(currentView(), screen), currentView().zoom);
}

/** Handlers for a canvas that takes configs, assets and images. Other files are left to whoever imports them. */
export function dropHandlers(stage: Stage) {
  function over(event: DragEvent) {
    const { types, items } = event.dataTransfer;
    const allImages = items.length > 0 && [...items].every(({ type }) => type.startsWith('image/'));
    if (!types.includes(CONFIG_DRAG) && !types.includes(ASSET_DRAG) && !allImages) return;
    event.preventDefault();
    event.dataTransfer.dropEffect = 'copy';
    const at = stage.pointOf(event);
    const { x, y } = placeAt(at);
    stage.sketch({ note: { ...at, text: `${x}, ${y}` } });
  }

  return {
    onDragEnter: over,
    onDragOver: over,
    onDragLeave: () => stage.sketch({}),
    onDrop(event: DragEvent) {
      stage.sketch({});
      const { types, files } = event.dataTransfer;
      const at = placeAt(stage.pointOf(event));
      if (types.includes(CONFIG_DRAG)) entityEditor().create(event.dataTransfer.getData(CONFIG_DRAG), at);
      else if (types.includes(ASSET_DRAG)) void placeAsset(event.dataTransfer.getData(ASSET_DRAG), at);
      else if (areImages(files)) void placeImages([...files], at);
      else return;
      event.preventDefault();
      event.stopPropagation();
      stage.canvas.focus();
    },
  };
}
