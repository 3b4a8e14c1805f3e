import { expect, it } from 'vitest';
import { findProblems } from '../../../engine/project/check/problems.ts';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { clipOf } from '../../../engine/project/edits/entity-clip.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import { authored, openForTest, startRunning, undoLabels } from '../editor.fixture.ts';
import { useNotices } from '../ui/notices.ts';
import { currentDocument } from '../project/project.ts';
import { answerReviews } from '../project/refactors/refactor.fixture.ts';
import { selectedNames } from './selection.ts';
import { ask } from '../world/world.ts';
import { entityEditor, pasteEntities } from './editor.ts';

const ids = () => currentDocument().entities?.map(({ id }) => id);
const notice = () => useNotices.getState().notices.at(-1)?.text;
const clip = (...wanted: string[]) =>
  JSON.stringify(
    clipOf(
      ZOO,
      ZOO.entities!.filter(({ id }) => wanted.includes(id)),
    ),
  );

const TANKS: ProjectDocument = {
  orrery: 1,
  traits: { Aims: { fields: { at: 'entity' } } },
  configs: {
    Tank: { traits: { Transform: {} }, children: { turret: { traits: { Aims: { at: '#/' } } } } },
    Scout: { traits: { Aims: { at: 'tank/turret' } } },
  },
  entities: [
    { id: 'tank', config: 'Tank' },
    { id: 'scout', config: 'Scout' },
  ],
};

it('points links inside a copy at the copies, and leaves the others', async () => {
  await openForTest(ZOO);
  await entityEditor().duplicate(['nemo']);
  expect(ids()).toEqual(['nemo', 'fin', 'nemo-2', 'fin-2', 'bruce']);
  expect(authored('nemo-2')!.traits!.Bag!.owner).toBe('fin-2');
  expect(authored('fin-2')!.traits).toEqual({ ChildOf: { target: 'nemo-2' }, Bag: { friends: ['nemo-2', 'bruce'] } });
  expect(authored('bruce')).toEqual(ZOO.entities![2]);
  expect([selectedNames('entity'), undoLabels()]).toEqual([['nemo-2'], ['Duplicate nemo']]);
});

it("follows a link that comes from a config to a copy's child, and takes such a child from one instance", async () => {
  await openForTest(TANKS);
  await entityEditor().duplicate(['tank', 'scout']);
  expect(authored('scout-2')!.traits).toEqual({ Aims: { at: 'tank-2/turret' } });
  answerReviews();
  await entityEditor().delete(['tank-2/turret']);
  expect(authored('tank-2')!.children).toEqual({ turret: null });
  expect([currentDocument().configs, findProblems(currentDocument())]).toEqual([TANKS.configs, []]);
});

it('brings definitions into another project, and explains what clashes or is left behind', async () => {
  await openForTest({ orrery: 1, traits: { Velocity: { fields: { x: 'i32', y: 'i32' } } } });
  await pasteEntities(clip('fin', 'bruce'), { x: 5, y: 7 });
  expect(findProblems(currentDocument())).toEqual([]);
  expect(authored('fin')!.traits).toEqual({ Bag: { friends: ['bruce'] } });
  expect(authored('bruce')!.traits!.Transform).toEqual({ x: 5, y: 7 });
  expect(notice()).toBe(
    'Burning, Health, Hunts, Team, Bag and 2 more came along. This project defines Velocity otherwise, and keeps its own. ' +
      'Values of Velocity.x do not fit here, and were left out. ' +
      'References to "nemo" were cleared: there is no such entity here.',
  );
  expect(undoLabels()).toEqual(['Paste 2 entities']);
});

it('refuses text that is no clip, and a name that is of another kind here', async () => {
  await openForTest({ orrery: 1, flags: ['Bag'] });
  for (const text of ['hello', 'null', '{}']) {
    await pasteEntities(text);
    expect(notice()).toBe('The clipboard holds no entities. Copy some first.');
  }
  await pasteEntities('{"orrery":1,"entities":[{"id":"a","config":"Gone"}]}');
  expect(notice()).toContain('"Gone" is not a config');
  await pasteEntities(clip('fin'));
  expect(notice()).toContain('need the trait Bag, but "Bag" is already the name of a flag');
  expect(undoLabels()).toEqual([]);
});

it("makes a spawner's entity one of the project's, and pastes into a running world alone", async () => {
  await openForTest(ZOO);
  await entityEditor().duplicate(['#4.0']);
  expect(authored('entity-4')!.traits!.Health).toEqual({ current: 10 });

  await startRunning();
  await pasteEntities(clip('nemo', 'fin'));
  const [nemo, fin] = (await ask('specs', { refs: selectedNames('entity') }))!;
  expect(nemo!.traits).toMatchObject({ Velocity: { x: 1.5 }, Bag: { owner: fin!.id } });
  expect(fin!.traits).toMatchObject({ ChildOf: { target: nemo!.id }, Bag: { friends: [nemo!.id, 'bruce'] } });
  expect(undoLabels()).toHaveLength(1);
});
