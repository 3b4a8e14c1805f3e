import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readProject } from '../../../cli/read-project.ts';
import { namesLost } from './lost-names.ts';
import { missingNames } from './missing-names.ts';
import { readScripts } from './read-scripts.ts';

const folders = ['public/examples', 'public/lessons'].flatMap((shelf) =>
  readdirSync(shelf, { withFileTypes: true }).flatMap((entry) => (entry.isDirectory() ? `${shelf}/${entry.name}` : [])),
);

test.each(folders)('the scripts of %s are read, and name nothing that is missing', async (folder) => {
  const project = await readProject(folder);
  expect(readScripts(project).unread).toEqual([]);
  expect(missingNames(project)).toEqual([]);
});

test('emptying an example lists the ids and configs that its scripts name', async () => {
  const project = await readProject('public/examples/towers');
  const emptied = { ...project, document: { ...project.document, entities: [], configs: {}, scenes: {} } };
  const lost = namesLost(project, emptied).map(({ text }) => text);
  expect(lost).toEqual(expect.arrayContaining(['road', 'keep']));
});
