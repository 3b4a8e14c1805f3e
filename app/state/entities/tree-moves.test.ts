import fc from 'fast-check';
import { expect, it } from 'vitest';
import type { Pose } from '../../../engine/core/pose.ts';
import { moveEntities, shiftEntities } from './tree-moves.ts';
import { authored, openForTest, startRunning, undoLabels } from '../editor.fixture.ts';
import { useNotices } from '../ui/notices.ts';
import { currentDocument } from '../project/project.ts';
import { ask, loaded } from '../world/world.ts';
import { entityEditor } from './editor.ts';

const open = () =>
  openForTest({ orrery: 1, entities: ['a', 'b', 'c'].map((id) => ({ id, traits: { Transform: {} } })) });
const ids = () =>
  currentDocument()
    .entities!.map(({ id }) => id)
    .join('');

const tenths = (most: number) => fc.integer({ min: -most, max: most }).map((value) => value / 10);
const scale = fc.constantFrom(-2, -1, 0.5, 1, 3);
const pose = fc.record({ x: tenths(999), y: tenths(999), rotation: tenths(31), scaleX: scale, scaleY: scale });

it.each(['stopped', 'running'])(
  'keeps the world pose under any turned, scaled or mirrored parent, %s',
  async (mode) => {
    await open();
    if (mode === 'running') await startRunning();
    const placed = async () => {
      await loaded();
      return (await ask('placements', { refs: ['c'] }))[0];
    };
    const property = fc.asyncProperty(pose, pose, pose, async (...poses) => {
      poses.forEach((values, index) =>
        entityEditor().edit([{ kind: 'entity', name: 'abc'[index] }], {
          op: 'set',
          trait: 'Transform',
          values: { ...values },
        }),
      );
      const { world } = await placed();
      for (const parent of ['a', 'b', undefined]) {
        await moveEntities(['c'], 'inside', parent);
        const now = await placed();
        expect(now.parent).toBe(parent);
        for (const key of Object.keys(world) as (keyof Pose)[]) expect(now.world[key]).toBeCloseTo(world[key], 1);
      }
    });
    await fc.assert(property, { seed: 4, numRuns: 12 });
  },
);

it('reorders and reparents by keyboard, writes only what changes, and refuses a cycle', async () => {
  await open();
  await shiftEntities(['a'], 'down');
  await shiftEntities(['c', 'a'], 'up');
  expect(ids()).toBe('acb');
  await shiftEntities(['c'], 'in');
  expect(authored('c')!.traits).toEqual({ Transform: {}, ChildOf: { target: 'a' } });
  await moveEntities(['a'], 'inside', 'c');
  expect(useNotices.getState().notices.at(-1)!.text).toContain('cannot be its own ancestor');
  await shiftEntities(['c'], 'out');
  expect([ids(), authored('c')!.traits]).toEqual(['acb', { Transform: {} }]);
  expect(undoLabels()).toEqual(['Reorder a', 'Reorder 2 entities', 'Reparent c', 'Reparent c']);
});
