import { expect, test } from 'vitest';
import { ModelMaker } from '../../../engine/interchange/gltf/model.fixture.ts';
import { authored, openForTest, undoLabels } from '../../state/editor.fixture.ts';
import { selectedNames } from '../../state/entities/selection.ts';
import { useProject } from '../../state/project/project.ts';
import { applyImport, preview } from './apply-import.ts';

function drop(node, at) {
  const files = new Map([['flag.glb', new ModelMaker({ nodes: [{ name: node, mesh: 0 }] }).glb()]]);
  return applyImport(preview(useProject.getState().snapshot, files, {}), 'flag.glb', at);
}

test('a new model stands where it was dropped, and stays there when it is dropped again', async () => {
  await openForTest({ orrery: 1 });
  const at = { x: 1, y: 2, z: 3 };
  expect(drop('Cloth', at)).toBeUndefined();
  expect(selectedNames('entity')).toEqual(['flag']);
  expect(undoLabels()).toEqual(['Import flag.glb']);
  expect(drop('Banner', { x: 9, y: 9, z: 9 })).toBeUndefined();
  expect(authored('flag').traits).toEqual({ Transform3D: at });
});
