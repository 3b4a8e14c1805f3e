import { expect, test } from 'vitest';
import type { Named, ProjectDocument } from '../../document.ts';
import { renameChild } from '../../edits/children.ts';
import { renameConfig } from '../../edits/configs.ts';
import { renameDeclared } from '../../edits/definitions.ts';
import { renameEntity } from '../../edits/entities.ts';
import { moveEnumValue, renameField } from '../../edits/fields.ts';
import type { Rename } from '../../edits/renames.ts';
import { ZOO } from '../../edits/zoo.fixture.ts';
import { namesLost } from './lost-names.ts';
import { type Renamed, rewriteNames } from './rewrite-names.ts';

const START = `import { World, type ValuesOf } from 'orrery-ecs'; import { Bag, configs, Team, Transform, Velocity } from '../orrery.gen';
const world = new World(), e = 1;
`;

const projectOf = (document: ProjectDocument, scripts: Named<string>) => ({
  document,
  scripts,
  paths: Object.keys(scripts),
});

/** In `script`, `«old|new»` marks each place that should change. Gives the places that are listed instead. */
function follow(renamed: Renamed, before: ProjectDocument, after: ProjectDocument, script: string) {
  const side = (pick: string) => ({ 'scripts/a.ts': script.replace(/«(.*?)\|(.*?)»/g, pick) });
  const start = projectOf(before, side('$1'));
  const scripts = { ...side('$1'), ...rewriteNames(start, projectOf(after, side('$1')), renamed) };
  expect(scripts).toEqual(side('$2'));
  return namesLost(start, projectOf(after, scripts)).map(({ place, message }) => `${place.line}: ${message}`);
}

const rename = (made: Rename, after: ProjectDocument, script: string) =>
  follow({ renames: [made] }, ZOO, after, script);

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
  expect(rename({ of: 'definition', from: 'Health', to: 'Life' }, after, script)).toEqual([]);
  const clash = `import { «Health|Life as Health» } from '../orrery.gen'; const Life = 3; export default [Health({ current: Life })];`;
  expect(rename({ of: 'definition', from: 'Health', to: 'Life' }, after, clash)).toEqual([]);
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
  expect(rename({ of: 'field', within: ['Velocity'], from: 'x', to: 'speed' }, after, script)).toEqual([]);
});

test('a field inside a list of structs can take a name that is no identifier', () => {
  const script = `${START}
    world.get(e, Bag)!.loot.map((item) => item«.odds|['it\\'s']»);
    world.set(e, Bag, { loot: [{ «odds|'it\\'s'»: 1 }] });`;
  const after = renameField(ZOO, address('Bag', 'loot', 0, 'odds'), "it's");
  expect(rename({ of: 'field', within: ['Bag', 'loot', 0], from: 'odds', to: "it's" }, after, script)).toEqual([]);
});

test('a config is renamed after a dot, in brackets and in patterns', () => {
  const script = `${START}
    const { «Fish|'a b': Fish» } = configs, names = { Fish: 1 };
    world.spawn(configs«.Fish|['a b']», configs["«Fish|a b»"], Fish, configs?.«Fish|['a b']»); names.Fish++;`;
  expect(rename({ of: 'config', from: 'Fish', to: 'a b' }, renameConfig(ZOO, 'Fish', 'a b'), script)).toEqual([]);
});

test("an enum's value is renamed where it meets its field", () => {
  const script = `${START}
    const { side } = world.get(e, Team)!, colour: string = 'red';
    world.set(e, Team, { side: side === '«red|pink»' ? 'blue' : "«red|pink»" });
    switch (world.get(e, Team)?.side) { case '«red|pink»': break; }
    if (colour === 'red' || ['«red|pink»'].includes(side)) world.spawn(Team({ side: '«red|pink»' }), Bag({ note: 'red' }));`;
  const after = moveEnumValue(ZOO, address('Team', 'side'), 'red', 'pink');
  expect(rename({ of: 'value', within: ['Team', 'side'], from: 'red', to: 'pink' }, after, script)).toEqual([]);
});

const SPEED = { of: 'field', within: ['Velocity'], from: 'x', to: 'speed' } as const;
const WITH_SPEED = renameField(ZOO, address('Velocity', 'x'), 'speed');

test('a field is followed into functions, and into objects that are built apart', () => {
  const script = `${START}const values = { «x|speed»: 1 }, brake = (v) => (v.«x|speed» *= Math.max(values.«x|speed», 0));
    world.set(e, Velocity, values);
    world.query(Velocity).each(brake);
    class Mover { push(e) { this.world.set(e, Velocity, { «x|speed»: 2 }); } }`;
  expect(rename(SPEED, WITH_SPEED, script)).toEqual([]);
});

test('what stands for something else too, or cannot be followed, is listed by its line', () => {
  const script = `${START}const length = (point) => Math.abs(point.x);
    world.query(Transform, Velocity).each((t, v) => length(t) + length(v));
    JSON.parse('{}').x = 2;
    const brake = (v: { x: number }) => v.«x|speed»--;
    world.query(Velocity).each(brake);`;
  expect(rename(SPEED, WITH_SPEED, script)).toEqual([
    '3: The script names the field "x" of Velocity.',
    '5: The script may name the field "x" of Velocity.',
    '6: A type may name the field "x" of Velocity.',
  ]);
  expect(rename(SPEED, WITH_SPEED, `${START}world.get(e, Velocity).x = (;`)).toEqual([
    '3: The script could not be read, and may name the field "x" of Velocity.',
  ]);
});

test('a trait is renamed in types, and keeps its old name for those who import it from a script', () => {
  const made = { of: 'definition', from: 'Health', to: 'Life' } as const;
  const after = renameDeclared(ZOO, { kind: 'trait', name: 'Health' }, 'Life');
  for (const imported of [
    'type { «Health|Life», Bag }',
    '{ Bag, type «Health|Life» }',
    '{ type «Health|Life», type Bag }',
  ]) {
    const script = `import ${imported} from '../orrery.gen'; import * as gen from '../orrery.gen';
      type Both = [typeof «Health|Life», typeof gen.«Health|Life», { Health: 1 }];
      export { «Health|Life as Health», «Health|Life» as Other } from '../orrery.gen';`;
    expect(rename(made, after, script)).toEqual([]);
  }
});

test('an id is renamed where it is looked up, and listed where it may be', () => {
  const script = `${START}const HERO = \`«nemo|it's \\\`me\\\`»\`, label = 'nemo';
    for (const id of ['«nemo|it\\'s \`me\`»', 'bruce']) console.log('nemo', world.find(id), world.find(HERO));
    new Map([[1, 2]]).get('nemo');
    world.find('ne' + label);`;
  const to = "it's `me`";
  expect(rename({ of: 'entity', from: 'nemo', to }, renameEntity(ZOO, 'nemo', to), script)).toEqual([
    '5: The script may name the entity "nemo".',
    '6: The script may name the entity "nemo".',
  ]);
});

test('an id stays while another scene has it', () => {
  const scenes = { cave: { entities: [{ id: 'nemo' }] } };
  const renames = [{ of: 'entity', from: 'nemo', to: 'dory' }] as const;
  const after = { ...renameEntity(ZOO, 'nemo', 'dory'), scenes };
  expect(follow({ renames }, { ...ZOO, scenes }, after, `${START}world.find('nemo');`)).toEqual([
    '3: The script names the entity "nemo", which it will not find in the main scene.',
  ]);
});

test("a child is renamed in ids, references and parts, and another config's stays", () => {
  const armed = { children: { turret: { children: { barrel: {} } } } };
  const entities = [
    { id: 'one', config: 'Tank' },
    { id: 'two', config: 'Boat' },
  ];
  const before = { orrery: 1, configs: { Tank: armed, Boat: { ...armed } }, entities } as const;
  const after = renameChild(before, { kind: 'config', name: 'Tank', child: ['turret'] }, 'gun');
  const script = `import { child, ChildOf } from 'orrery-ecs'; import { configs } from '../orrery.gen';
    export function make(world) {
      world.find('one/«turret|gun»/barrel') + world.find('two/turret');
      world.spawn(configs.Tank, child('«turret|gun»', child('barrel')), (find) => [ChildOf({ target: find('#/«turret|gun»') })]);
      world.spawn(configs.Boat, child('turret'));
    }`;
  expect(follow({ renames: [{ of: 'child', from: 'turret', to: 'gun' }] }, before, after, script)).toEqual([]);
});

test('a system is renamed where it is declared, ordered and switched, unless its name is taken or computed', () => {
  const script = `import { system } from 'orrery-ecs';
    export default [
      system({ name: '«swim|dive»', run() {} }),
      system({ name: 'eat', after: ['«swim|dive»'], run: ({ world }) => world.enable("«swim|dive»", false) }),
      system({ name: 'wave ' + 1, run() {} }),
    ];`;
  const renameSystem = (from: string, to: string) =>
    follow({ inScripts: [{ of: 'system', from, to }] }, ZOO, ZOO, script);
  expect(renameSystem('swim', 'dive')).toEqual([]);
  expect(() => renameSystem('swim', 'eat')).toThrow('There is already a system named "eat".');
  expect(() => renameSystem('wave 1', 'surf')).toThrow('its name is computed');
});

test('a config that is chosen by an enum, or by any computed key, is listed', () => {
  const before = { ...ZOO, configs: { ...ZOO.configs, red: {} } };
  const script = `${START}world.query(Team).each(({ side }) => configs[side]);
    configs[String(e)];
    configs['Fi' + e];`;
  const renames = [{ of: 'config', from: 'red', to: 'pink' }] as const;
  expect(follow({ renames }, before, renameConfig(before, 'red', 'pink'), script)).toEqual([
    '3: The script names the config "red".',
    '4: The script may name the config "red".',
  ]);
  const after = moveEnumValue(ZOO, address('Team', 'side'), 'red', 'pink');
  expect(rename({ of: 'value', within: ['Team', 'side'], from: 'red', to: 'pink' }, after, script)).toEqual([
    '3: The script names the value "red" of Team.side.',
  ]);
});

test("a string that is both a system's name and its phase is not rewritten", () => {
  const script = `import { system } from 'orrery-ecs';
    export default ['input', 'update'].map((phase) => system({ name: phase, phase, run() {} }));`;
  const inScripts = [{ of: 'system', from: 'input', to: 'keys' }] as const;
  expect(() => follow({ inScripts }, ZOO, ZOO, script)).toThrow('is used for something else too');
});

test('a scene is renamed where a program loads it', () => {
  const script = `import { loadFolder } from 'orrery-ecs/node'; await loadFolder('.', { scene: '«cave|den»' });`;
  const inScripts = [{ of: 'scene', from: 'cave', to: 'den' }] as const;
  expect(follow({ inScripts }, { ...ZOO, scenes: { cave: {} } }, { ...ZOO, scenes: { den: {} } }, script)).toEqual([]);
});

test('the imports of a moved script, and those in it, lead where they did', () => {
  const user = `import './b'; import type { T } from "./b.js"; export * from './b.ts'; import './c';`;
  const moved = `import '../orrery.gen'; import './c'; import './lost'; import 'orrery-ecs';`;
  const before = projectOf(ZOO, { 'scripts/a.ts': user, 'scripts/b.ts': moved, 'scripts/c/index.ts': '' });
  const after = projectOf(ZOO, { 'scripts/a.ts': user, 'd.ts': moved, 'scripts/c/index.ts': '' });
  expect(rewriteNames(before, after, { inScripts: [{ of: 'file', from: 'scripts/b.ts', to: 'd.ts' }] })).toEqual({
    'scripts/a.ts': `import '../d'; import type { T } from "../d.js"; export * from '../d.ts'; import './c';`,
    'd.ts': `import './orrery.gen'; import './scripts/c'; import './scripts/lost'; import 'orrery-ecs';`,
  });
});
