import { Vector3 } from 'three';
import { expect, test } from 'vitest';
import { toDegrees } from '../../../widgets/fields/number-text.ts';
import { placeAsset } from '../../../state/assets/place-asset.ts';
import { authored, openForTest, undoLabels } from '../../../state/editor.fixture.ts';
import { selectedNames, selectEntities } from '../../../state/entities/selection.ts';
import { currentDocument } from '../../../state/project/project.ts';
import { createSpawner } from '../../../state/project/spawner-actions.ts';
import { chooseSpatial } from '../../../state/world/dimensions.ts';
import { dragHandle } from './drag-handle.ts';
import { handleAt, handlesAbout } from './handles.ts';
import { AXES, Lens } from '../../../render/space/lens.ts';
import { eyeOfOrbit } from '../../../render/space/orbit.ts';
import { turning } from './space-edit.ts';
import { HOME } from '../../../render/space/viewpoints.ts';
import { centreOf, editorOfSelection, spawnerInSpace } from './spawner-edit.ts';
import { unseenIn } from '../../../render/space/bodies.ts';
import { connection, loaded } from '../../../state/world/world.ts';
import { choose, refsAt } from '../choosing.ts';
import { currentMarks } from '../on-show.ts';
import { indexAt } from './hits.ts';

const SIZE = { width: 800, height: 600 };
const lens = new Lens(eyeOfOrbit(HOME, SIZE), SIZE);
const onScreen = (...point) => lens.toScreen(new Vector3(...point));

const body = { traits: { Transform3D: {}, Mesh: { model: { asset: 'assets/fox.glb' } } } };
const open = () =>
  openForTest({
    orrery: 1,
    configs: {
      Crate: { traits: { Transform3D: {}, Mesh: {} } },
      Vixen: { traits: { Transform3D: {} }, children: { body } },
    },
    entities: [{ id: 'crate', config: 'Crate' }],
  });

test('a new spawner stands its entities on the ground, and its handles move it in one undo step', async () => {
  await open();
  chooseSpatial(true);
  createSpawner('Crate');
  const placement = () => currentDocument().spawners[0].placement;
  const dragTo = (z) => {
    const { z: start } = placement();
    const handles = handlesAbout(centreOf(spawnerInSpace()), AXES, lens, 'move');
    const from = onScreen(0, 0.5, start + 1);
    const gesture = dragHandle({ sketch() {} }, lens, handles, handleAt(handles, from), from);
    for (const to of [z - 1, z]) gesture.drag(onScreen(0, 0.5, to + 1), { ctrlKey: true });
    return gesture;
  };
  dragTo(2).drop();
  expect(placement()).toEqual({ shape: 'ground', x: 0, y: 0.5, z: 2, width: 10, depth: 10 });
  dragTo(-3).cancel();
  expect(placement().z).toBe(2);
  expect(undoLabels()).toEqual(['Create spawner', 'Move spawner']);
});

test("a model's file places the config that shows it, whatever that is called by now", async () => {
  await open();
  await placeAsset('assets/fox.glb', { x: 1, y: 2, z: 3 });
  await placeAsset('assets/other.glb', { x: 1, y: 2, z: 3 });
  expect(currentDocument().entities.slice(1)).toEqual([
    { id: 'vixen', config: 'Vixen', traits: { Transform3D: { x: 1, y: 2, z: 3 } } },
  ]);
});

test('turns by whole degrees read as whole degrees', async () => {
  await open();
  selectEntities(['crate']);
  for (let degrees = 15; degrees <= 180; degrees += 15) {
    const edit = editorOfSelection()('Rotate');
    edit.to(turning(new Vector3(), AXES[1], 15));
    await edit.end();
    expect(toDegrees(authored('crate').traits.Transform3D.rotationY)).toBe(String(degrees));
  }
});

test('a click on a part selects the whole and then the part, and the empty that holds it has no icon', async () => {
  await open();
  await placeAsset('assets/fox.glb', { x: 3, y: 0, z: 0 });
  selectEntities([]);
  await loaded();
  const frame = await new Promise((resolve) => {
    const subscription = connection().watch('space', currentMarks(), (answer) => {
      subscription.close();
      resolve(answer);
    });
  });
  expect(await refsAt(frame, [...unseenIn(frame)])).toEqual(['vixen']);
  const index = indexAt({ frame, lens, hasIcons: true }, onScreen(3, 0, 0));
  const click = () => choose(frame, index, false, true).then(() => selectedNames('entity'));
  expect([await click(), await click(), await click()]).toEqual([['vixen'], ['vixen/body'], ['vixen/body']]);
});
