// What only a frame with cuts or details needs. It is fetched when the first such frame comes.
export { Details } from './details/details.ts';
export { drawCut } from './draw-cut.ts';
export { LayerPictures } from './tiles/layer-pictures.ts';
