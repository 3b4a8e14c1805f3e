import engineTypes from 'virtual:engine-types';
import { expect, test, vi } from 'vitest';
import type { ProjectDocument } from '../../../engine/project/document.ts';
import { generateModule } from '../../../engine/project/scripts/gen.ts';
import { renameConfig } from '../../../engine/project/edits/configs.ts';
import { renameDeclared } from '../../../engine/project/edits/definitions.ts';
import { moveEnumValue, renameField } from '../../../engine/project/edits/fields.ts';
import { ZOO } from '../../../engine/project/edits/zoo.fixture.ts';
import type { ScriptName } from './rename-request.ts';
import { rewriteScripts } from './rewrite-scripts.ts';
import { librariesOf, ScriptProgram } from './script-program.ts';

vi.stubGlobal('self', {});
const { ts, libFileMap } = await import('monaco-editor/languages/features/typescript/ts.worker');
const program = new ScriptProgram(ts.typescript, librariesOf(libFileMap, engineTypes));

const START = `import { World, type ValuesOf } from 'orrery-ecs'; import { Bag, configs, Team, Transform, Velocity } from '../orrery.gen';
const world = new World(), e = 1;
`;

/** In `script`, `«old|new»` marks each place that should change. */
function rename(from: ScriptName, to: string, after: ProjectDocument, script: string) {
  const side = (pick: string) => script.replace(/«(.*?)\|(.*?)»/g, pick);
  const generated = { before: generateModule(ZOO), after: generateModule(after) };
  const { scripts, missed } = rewriteScripts(program, { from, to, generated, scripts: { 'scripts/a.ts': side('$1') } });
  expect(scripts['scripts/a.ts'] ?? side('$1')).toBe(side('$2'));
  return missed.map(({ place, message }) => `${place?.line}: ${message}`);
}

const address = (name: string, ...path: (string | number)[]) => ({
  definition: { kind: 'trait', name } as const,
  path,
});

test('a trait is renamed in imports, shorthand and namespaces, and not in comments, text or other scopes', () => {
  const after = renameDeclared(ZOO, { kind: 'trait', name: 'Health' }, 'Life');
  const script = `import { «Health|Life» } from '../orrery.gen'; import * as gen from '../orrery.gen';
    // Health
    export const all = { «Health|Health: Life», text: 'Health', same: gen.«Health|Life» }, { «Health|Life»: H } = gen;
    export { «Health|Life as Health» };
    export const other = (Health: number) => Health + all.text.length;`;
  expect(rename({ kind: 'declared', name: 'Health' }, 'Life', after, script)).toEqual([]);
  const clash = `import { «Health|Life as Health» } from '../orrery.gen'; const Life = 3; export default [Health({ current: Life })];`;
  expect(rename({ kind: 'declared', name: 'Health' }, 'Life', after, clash)).toEqual([]);
});

test("a field is renamed wherever it is reached, and another trait's x stays", () => {
  const script = `${START}
    world.query(Transform, Velocity).each((t, v) => { t.x += v.«x|speed» + v['«x|speed»']; }); // v.x
    world.query(Velocity).each(({ «x|speed: x», y }) => x + y);
    world.query(Velocity, Transform).chunks((start, end, v, { x }) => { v.«x|speed»[start] = x[end]!; });
    const x = world.get(e, Velocity)?.«x|speed» ?? 0, point = { x };
    world.set(e, Velocity, { «x|speed: x» });
    world.spawn(Velocity({ «x|speed»: point.x }), Transform({ x }));
    let taken: ValuesOf<typeof Velocity>['«x|speed»'];
    ({ «x|speed»: taken } = world.get(e, Velocity)!);`;
  const after = renameField(ZOO, address('Velocity', 'x'), 'speed');
  expect(rename({ kind: 'field', path: ['Velocity'], name: 'x' }, 'speed', after, script)).toEqual([]);
});

test('a field inside a list of structs can take a name that is no identifier', () => {
  const script = `${START}
    world.get(e, Bag)!.loot.map((item) => item«.odds|['it\\'s']»);
    world.set(e, Bag, { loot: [{ «odds|'it\\'s'»: 1 }] });`;
  const after = renameField(ZOO, address('Bag', 'loot', 0, 'odds'), "it's");
  expect(rename({ kind: 'field', path: ['Bag', 'loot', 0], name: 'odds' }, "it's", after, script)).toEqual([]);
});

test('a config is renamed after a dot, in brackets and in patterns', () => {
  const script = `${START}
    const { «Fish|'a b': Fish» } = configs, names = { Fish: 1 };
    world.spawn(configs«.Fish|['a b']», configs["«Fish|a b»"], Fish, configs?.«Fish|['a b']»); names.Fish++;`;
  expect(rename({ kind: 'config', name: 'Fish' }, 'a b', renameConfig(ZOO, 'Fish', 'a b'), script)).toEqual([]);
});

test("an enum's value is renamed where it meets its field", () => {
  const script = `${START}
    const { side } = world.get(e, Team)!, colour: string = 'red';
    world.set(e, Team, { side: side === '«red|pink»' ? 'blue' : "«red|pink»" });
    switch (world.get(e, Team)?.side) { case '«red|pink»': break; }
    if (colour === 'red' || ['«red|pink»'].includes(side)) world.spawn(Team({ side: '«red|pink»' }), Bag({ note: 'red' }));`;
  const after = moveEnumValue(ZOO, address('Team', 'side'), 'red', 'pink');
  expect(rename({ kind: 'value', path: ['Team', 'side'], name: 'red' }, 'pink', after, script)).toEqual([]);
});

test('what could not be rewritten is reported by its line', () => {
  const script = `${START}const values = { x: 1 }, loose = JSON.parse('{}');
    world.set(e, Velocity, values);
    loose.x = 2;`;
  const after = renameField(ZOO, address('Velocity', 'x'), 'speed');
  expect(rename({ kind: 'field', path: ['Velocity'], name: 'x' }, 'speed', after, script)).toEqual([
    '5: This x belongs to a value with no type, so it was left as it is.',
    expect.stringMatching(/^4: .*no properties in common/),
  ]);
});
