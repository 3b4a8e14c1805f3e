import { expect, test } from 'vitest';
import { EditQueue } from './edit-queue.ts';

const set = (values) => [{ op: 'set', ref: 'nemo', trait: 'Position', values }] as const;

test('skips the values that a later edit of the same fields has overtaken, and no others', async () => {
  const applied = [];
  const queue = new EditQueue(async (edit) => {
    applied.push(edit.values ?? edit.op);
    return edit.ref;
  });
  const remove = [{ op: 'remove', ref: 'nemo', trait: 'Position' }] as const;
  const runs = [set({ x: 1 }), set({ x: 2 }), set({ y: 3 }), remove, remove, set({ y: 4 })];
  expect((await Promise.all(runs.map((edits) => queue.run(edits)))).flat()).toEqual(runs.map(() => 'nemo'));
  expect(applied).toEqual([{ x: 2 }, { y: 3 }, 'remove', 'remove', { y: 4 }]);
});

test('ends a run at a refusal, and goes on with the next', async () => {
  const applied = [];
  const queue = new EditQueue(async ({ values }) =>
    values.x ? Promise.reject(new Error('no')) : applied.push(values),
  );
  await expect(queue.run([...set({ x: 1 }), ...set({ y: 1 })])).rejects.toThrow('no');
  await queue.run(set({ y: 2 }));
  expect(applied).toEqual([{ y: 2 }]);
});
