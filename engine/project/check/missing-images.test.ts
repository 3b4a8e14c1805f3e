import { expect, test } from 'vitest';
import { mapOf } from '../../core/tiles/tiles.fixture.ts';
import { missingSprites, missingTileImages } from './missing-images.ts';

test('an image that tiles or sprites name and the project lacks is named once, with its place', () => {
  const maps = { 'a.tiles.json': mapOf(['c']), 'b.tiles.json': mapOf(['g']) };
  const message = 'The project has no image assets/sheet.png. Its tiles are not drawn.';
  expect(missingTileImages(maps, () => false)).toEqual([{ message, place: { file: 'a.tiles.json', line: 9 } }]);
  expect(missingTileImages(maps, () => true)).toEqual([]);
  const entities = ['here.png', 'gone.png', 'gone.png'].map((sprite) => ({
    id: 'e',
    traits: { Appearance: { sprite } },
  }));
  expect(missingSprites({ orrery: 1, entities }, (path) => path === 'here.png')).toMatchObject([
    { path: ['entities', 1, 'traits', 'Appearance', 'sprite'] },
  ]);
});
