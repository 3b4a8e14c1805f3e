import fc from 'fast-check';
import { expect, it } from 'vitest';
import { declare } from '../../../engine/project/edits/definitions.ts';
import { addField, setDefault } from '../../../engine/project/edits/fields.ts';
import { setFlag } from '../../../engine/project/edits/recipes.ts';
import { seek, stepSystem } from '../debugger/debugger.ts';
import { deleteDefined } from '../project/definition-actions.ts';
import { openForTest, startRunning, undoLabels, when } from '../editor.fixture.ts';
import { currentDocument, editDocument, redo, replaceProject, undo, useProject } from '../project/project.ts';
import {
  answerReviews,
  choosers,
  definitionRefactors,
  MENAGERIE,
  unusedName,
  worldOf,
} from '../project/refactors/refactor.fixture.ts';
import { renameDefined } from '../project/refactors/rename-actions.ts';
import { connection, editWorld, isRunning, step, useWorld } from './world.ts';

const SCRIPTS = {
  'main.ts': `import { system } from 'orrery-ecs';
export default ['a', 'b'].map((name) => system({ name, run() {} }));`,
};

const PLACES = {
  'the present': async () => {},
  'the past': () => seek({ tick: 1 }),
  'a tick': stepSystem,
};

async function liveView(ref) {
  let subscription;
  const { view } = await new Promise((resolve) => (subscription = connection().watch('entity', { ref }, resolve)));
  subscription.close();
  const { config, flags, traits } = view;
  return { config, flags, traits };
}

function editsOf(choose) {
  const document = currentDocument();
  const name = unusedName();
  const address = { definition: { kind: 'trait', name: choose(Object.keys(document.traits)) }, path: [name] };
  const config = { kind: 'config', name: choose(Object.keys(document.configs)) };
  const edit = (label, change) => editDocument(label, change);
  return {
    ...definitionRefactors(choose),
    addFlag: () => edit('Add flag', (start) => declare(start, { kind: 'flag', name })),
    addField: () => edit('Add field', (start) => setDefault(addField(start, address), address, 4)),
    setFlag: () => document.flags?.[0] && edit('Set', (start) => setFlag(start, config, choose(start.flags), true)),
    undo,
    redo,
  };
}

it.each(Object.keys(PLACES))(
  'a world that stands in %s follows any run of edits as the project does',
  async (place) => {
    await openForTest(MENAGERIE, SCRIPTS);
    const start = useProject.getState().snapshot;
    answerReviews();
    const property = fc.asyncProperty(choosers, fc.integer({ min: 1, max: 6 }), async (choose, edits) => {
      replaceProject(start);
      await when(useWorld, () => !isRunning());
      await startRunning();
      await step();
      await PLACES[place]();
      const done = [];
      for (let count = 0; count < edits; count++) {
        await choose(Object.values(editsOf(choose)))();
        done.push(undoLabels().at(-1));
      }
      await step();
      const world = worldOf(currentDocument());
      for (const [id, entity] of world.state.storage.labels.entities) {
        const { config, flags, traits } = world.debug(entity);
        expect(await liveView(id), `${id} after ${done}`).toEqual({ config, flags, traits });
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 25, endOnFailure: true });
  },
);

it('takes no deletion and addition for a rename, and keeps live values through real renames', async () => {
  await openForTest({ orrery: 1, flags: ['Dead', 'Wet'], entities: [{ id: 'orc' }] }, SCRIPTS);
  answerReviews();
  await startRunning();
  for (const flag of ['Dead', 'Wet']) await editWorld({ op: 'flag', ref: 'orc', flag, on: true });
  await step();
  await step();
  await seek({ tick: 2 });
  await deleteDefined({ kind: 'flag', name: 'Dead' });
  editDocument('Add', (start) => declare(start, { kind: 'flag', name: 'Boss' }));
  renameDefined({ kind: 'flag', name: 'Wet' }, 'Damp');
  renameDefined({ kind: 'flag', name: 'Damp' }, 'Dead');
  await step();
  expect((await liveView('orc')).flags).toEqual(['Dead']);
});
