import { expect, test } from 'vitest';
import { compareWorlds } from '../compare/compare-worlds.ts';
import { renameDeclared } from '../edits/definitions.ts';
import { renameField } from '../edits/fields.ts';
import { drawingWarnings } from './drawing-warnings.ts';

const projectWith = (value, more = {}) => ({
  orrery: 1,
  traits: { Body: { fields: { size: { type: 'struct', fields: { value: 'f32' } } } }, ...more },
  resources: { Score: { fields: { value: 'i32' } } },
  configs: { Sign: { children: { label: { traits: { Text: { value } } } } } },
});
const valueOf = (document) => document.configs.Sign.children.label.traits.Text.value;
const TEXT = '{Score.value:1} {Body.size.value} {{Score.value} Score.value';
const SCORE = { kind: 'resource', name: 'Score' };
const BODY = { kind: 'trait', name: 'Body' };

test.each([
  [{ of: 'definition', from: 'Score', to: 'Won' }, SCORE, '{Won.value:1} {Body.size.value}'],
  [{ of: 'definition', from: 'Body', to: 'Hull' }, BODY, '{Score.value:1} {Hull.size.value}'],
  [{ of: 'field', within: ['Score'], from: 'value', to: 'sum' }, SCORE, '{Score.sum:1} {Body.size.value}'],
  [{ of: 'field', within: ['Body', 'size'], from: 'value', to: 'cm' }, BODY, '{Score.value:1} {Body.size.cm}'],
])('a text follows %j, which is no side effect', (rename, definition, start) => {
  const before = projectWith(TEXT);
  const after = rename.within
    ? renameField(before, { definition, path: [...rename.within.slice(1), rename.from] }, rename.to)
    : renameDeclared(before, definition, rename.to);
  expect(valueOf(after)).toBe(`${start} {{Score.value} Score.value`);
  expect([...compareWorlds(before, after, { renames: [rename] }), ...drawingWarnings(after)]).toEqual([]);
});

test("a project's own Text is plain data", () => {
  const own = projectWith('{Score.value} {Nothing.here}', { Text: { fields: { value: 'string' } } });
  expect(valueOf(renameDeclared(own, SCORE, 'Won'))).toBe('{Score.value} {Nothing.here}');
  expect(drawingWarnings(own)).toEqual([]);
});

test('a name that stands for nothing is a warning', () => {
  const path = ['configs', 'Sign', 'children', 'label', 'traits', 'Text', 'value'];
  expect(drawingWarnings(projectWith('{Scor.value} {Score.valu} {Transform.x}'))).toEqual([
    { path, message: 'Text.value shows {Scor.value}, but there is no resource or trait Scor. Did you mean "Score"?' },
    { path, message: 'Text.value shows {Score.valu}, but Score has no field valu. Did you mean "value"?' },
  ]);
});

test('so is a clip that the entity does not have', () => {
  const configs = { Hero: { traits: { Clips: { list: [{ name: 'walk' }] } } } };
  const entities = ['walk', 'wlak', ''].map((clip, id) => ({
    id: `e${id}`,
    config: 'Hero',
    traits: { Animation: { clip } },
  }));
  expect(drawingWarnings({ orrery: 1, configs, entities })).toMatchObject([
    {
      path: ['entities', 1, 'traits', 'Animation', 'clip'],
      message: expect.stringContaining('"wlak", but Clips has none'),
    },
  ]);
});
