import { expect, test } from 'vitest';
import { mapOf } from '../../core/tiles/tiles.fixture.ts';
import { missingFiles, missingTileImages } from './missing-files.ts';

test('an image that tiles or sprites name and the project lacks is named once, with its place', () => {
  const maps = { 'a.tiles.json': mapOf(['c']), 'b.tiles.json': mapOf(['g']) };
  const message = 'The project has no image assets/sheet.png. Its tiles are not drawn.';
  expect(missingTileImages(maps, () => false)).toEqual([{ message, place: { file: 'a.tiles.json', line: 9 } }]);
  expect(missingTileImages(maps, () => true)).toEqual([]);
  const entities = ['here.png', 'gone.png', 'gone.png'].map((sprite) => ({
    id: 'e',
    traits: { Appearance: { sprite } },
  }));
  expect(missingFiles({ orrery: 1, entities }, (path) => path === 'here.png')).toMatchObject([
    { path: ['entities', 1, 'traits', 'Appearance', 'sprite'] },
  ]);
});

test('so is a model, a texture or a panorama, unless the trait is one of the project', () => {
  const Mesh = { model: { asset: 'fox.glb' } };
  const configs = { Fox: { traits: { Model: { asset: 'fox.glb' } }, children: { tail: { traits: { Mesh } } } } };
  const traits = { Material: { textures: { normal: 'bumps.png' } }, Light: { image: 'sky.hdr' } };
  const document = { orrery: 1, configs, entities: [{ id: 'e', traits }] };
  expect(missingFiles(document, () => false).map(({ message, path }) => `${path.join('.')}: ${message}`)).toEqual([
    'configs.Fox.traits.Model.asset: The project has no model fox.glb. Import it again, or choose another.',
    'entities.0.traits.Material.textures.normal: The project has no image bumps.png. The material is drawn without it.',
    'entities.0.traits.Light.image: The project has no image sky.hdr. The environment gives no light.',
  ]);
  const own = { ...document, traits: { Light: { fields: { image: 'string' } } } };
  expect(missingFiles(own, (path) => path !== 'sky.hdr')).toEqual([]);
});
