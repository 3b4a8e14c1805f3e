import { expect, it } from 'vitest';
import { type Frame, MARKED } from '../../../engine/frame/frame.ts';
import { authored, openForTest, undoLabels } from '../../state/editor.fixture.ts';
import { entityEditor } from '../../state/entities/editor.ts';
import { useNotices } from '../../state/ui/notices.ts';
import { currentDocument, undo } from '../../state/project/project.ts';
import { ask, connection } from '../../state/world/world.ts';
import { examplesFor } from './examples.ts';

const open = () =>
  openForTest({
    orrery: 1,
    flags: ['Burning'],
    traits: { Health: { fields: { 'hit points': 'i32' } }, Wet: {} },
    configs: { '<Mob>': { traits: { Transform: {}, Health: {} } } },
    entities: [
      { id: 'hero', config: '<Mob>' },
      { id: 'rock', traits: { Transform: {} } },
    ],
    spawners: [{ id: 'horde', count: 3, configs: { '<Mob>': 1 } }],
  });

it('edits the authored matches in one undo step each, and says what it left alone', async () => {
  await open();
  await entityEditor().editMatches('Transform', { op: 'set', trait: 'Health', values: { 'hit points': 4 } });
  expect([authored('hero')!.traits, authored('rock')!.traits]).toEqual([
    { Health: { 'hit points': 4 } },
    { Transform: {} },
  ]);
  expect(useNotices.getState().notices.at(-1)!.text).toMatch(/: 1 entity\. Left alone: 3 entities from spawners/);

  await entityEditor().editMatches('Transform', { op: 'flag', flag: 'Burning', on: true });
  await entityEditor().editMatches('Burning', { op: 'add', trait: 'Wet' });
  await entityEditor().editMatches('hero', { op: 'remove', trait: 'Wet' });
  await entityEditor().editMatches('Wet', { op: 'despawn' });
  expect([currentDocument().entities!.map(({ id }) => id), undoLabels().length]).toEqual([['hero'], 5]);
  undo();
  expect(authored('rock')).toMatchObject({ traits: { Wet: {} }, flags: { Burning: true } });
});

it('offers examples that run, whatever the names', async () => {
  await open();
  const answers = examplesFor(currentDocument()).map(({ query }) => ask('exportMatches', { query }));
  expect((await Promise.all(answers)).map((table) => table?.total)).toEqual([4, 4, 0, 4, 0]);
});

it.each([
  ['horde', 3],
  ['horde,,', 0],
])('marks the matches of %s in the scene', async (matching, count) => {
  await open();
  const area = { left: -999, top: -999, right: 999, bottom: 999 };
  const { state } = await new Promise<Frame>((resolve) =>
    connection().watch('scene', { area, selected: [], matching }, resolve),
  );
  expect([state.length, state.filter((bits) => bits & MARKED).length]).toEqual([5, count]);
});
