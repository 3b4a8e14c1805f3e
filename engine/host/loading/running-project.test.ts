import { describe, expect, test } from 'vitest';
import type { AnyTrait } from '../../core/definitions.ts';
import type { Entity } from '../../core/handle.ts';
import type { ProjectDocument } from '../../project/document.ts';
import { TANKS } from '../../project/tanks.fixture.ts';
import { applyEdit } from '../../debug/live-edits.ts';
import { Log } from '../log.ts';
import { startProject } from './running-project.ts';
import { swapProject } from './swap-project.ts';

const POND: ProjectDocument = {
  orrery: 1,
  flags: ['Calm', 'Wet'],
  traits: {
    Swim: { fields: { speed: 'f32', turn: 'f32', mood: { type: 'enum', values: ['shy', 'bold'] } } },
    Bag: {
      fields: {
        loot: { type: 'list', of: { type: 'struct', fields: { kind: { type: 'enum', values: ['coin', 'gem'] } } } },
      },
    },
    Fins: {},
  },
  resources: { Score: { fields: { value: 'i32' } } },
  configs: { Fish: { traits: { Swim: { speed: 1, turn: 2 }, Bag: {} }, flags: { Wet: true } } },
  entities: [
    { id: 'nemo', config: 'Fish' },
    { id: 'dory', config: 'Fish', traits: { Swim: { speed: 1 } } },
  ],
  spawners: [{ id: 'school', count: 1, configs: { Fish: 1 }, random: { 'Swim.turn': [7, 7] } }],
};

/** Plays a project. `edit` replaces text in it, as an edit of the file would. */
function play(document: ProjectDocument, script = 'export default [];') {
  const host = { console: new Log(() => 0).console, onLoad: () => undefined };
  let text = JSON.stringify({ ...document, scripts: ['main.ts'] });
  const sources = () => ({ document: JSON.parse(text), scripts: { 'main.ts': script } });
  let project = startProject(sources(), host);
  project.world.tick(1 / 60);
  return {
    now: () => project,
    view: (entity: Entity | string) =>
      project.world.debug(typeof entity === 'string' ? project.world.find(entity) : entity)!,
    edit(...pairs: [from: string, to: string][]) {
      for (const [from, to] of pairs) text = text.replaceAll(from, to);
      const swapped = swapProject(project, sources(), host);
      expect([swapped.faults, swapped.losses]).toEqual([[], []]);
      project = swapped;
    },
  };
}

describe('editing a config while playing', () => {
  test('updates the instances that do not override the field', () => {
    const { now, view, edit } = play(POND);
    const { world, definitions } = now();
    const [, , spawned] = world.query().entities();
    const [plain, own] = world.spawnMany(2, [definitions.configs.Fish!]);
    world.set(own!, definitions.byName.get('Swim') as AnyTrait, { speed: 9 } as never);
    edit(['"speed":1,"turn":2', '"speed":3,"turn":4']);
    expect(['nemo', 'dory', spawned!, plain!, own!].map((entity) => view(entity).traits.Swim)).toMatchObject([
      { speed: 3, turn: 4 },
      { speed: 1, turn: 4 },
      { speed: 3, turn: 7 },
      { speed: 3, turn: 4 },
      { speed: 9, turn: 4 },
    ]);
  });

  test('leaves each entity where a spawner placed it in three dimensions', () => {
    const { now, view, edit } = play({
      orrery: 1,
      configs: { Gull: { traits: { Transform3D: { x: 1, y: 1, z: 1, scaleZ: 1 } } } },
      spawners: [{ id: 'flock', count: 1, configs: { Gull: 1 }, placement: { shape: 'sphere', z: 50, radius: 9 } }],
    });
    const [gull] = now().world.query().entities();
    const placed = view(gull!).traits.Transform3D;
    edit(['"x":1,"y":1,"z":1,"scaleZ":1', '"x":2,"y":2,"z":2,"scaleZ":2']);
    expect(view(gull!).traits.Transform3D).toEqual({ ...placed, scaleZ: 2 });
  });

  test('gives and takes traits and flags, and tells no observer', () => {
    const script = `import { observer } from 'orrery-ecs'; import { Fins, Score } from './orrery.gen';
      export default [observer({ name: 'o', on: 'add', trait: Fins, run: ({ world }) => world.set(Score, { value: 1 }) })];`;
    const { now, view, edit } = play(POND, script);
    edit(['"Bag":{}', '"Fins":{}'], ['"Wet":true', '"Calm":true']);
    now().world.tick(1 / 60);
    expect([Object.keys(view('nemo').traits), view('nemo').flags]).toEqual([['Swim', 'Fins'], ['Calm']]);
    expect(now().world.get(now().definitions.byName.get('Score') as never)).toEqual({ value: 0 });
  });

  test('reaches children, authored or spawned, and keeps references inside each instance', () => {
    const { now, view, edit } = play(TANKS);
    const tank = now().world.spawn(now().definitions.configs.Tank!);
    const turret = tank + 1;
    edit(['"ammo":20', '"ammo":30'], ['"with":"#/barrel"', '"with":"#/"']);
    expect(['one/turret', 'two/turret', turret].map((entity) => view(entity).traits)).toMatchObject([
      { Gun: { ammo: 30 }, Aims: { with: 'one/turret' } },
      { Gun: { ammo: 1 }, Aims: { with: 'two/turret' } },
      { Gun: { ammo: 30 }, Aims: { with: view(turret).handle } },
    ]);
  });
});

test('renaming while playing keeps the running values, and so does renaming back', () => {
  const { now, view, edit } = play(POND);
  const live = (change: Parameters<typeof applyEdit>[2]) => applyEdit(now().world, {}, change);
  live({ op: 'set', ref: 'nemo', trait: 'Swim', values: { speed: 5, turn: 6, mood: 'bold' } });
  live({ op: 'set', ref: 'nemo', trait: 'Bag', values: { loot: [{ kind: 'gem' }] } });
  live({ op: 'flag', ref: 'nemo', flag: 'Calm', on: true });
  const before = view('nemo');
  const names = Object.entries({
    Swim: 'Dive',
    turn: '7',
    bold: 'brave',
    kind: 'sort',
    gem: 'ruby',
    Calm: 'Still',
    Fish: 'a b',
  });
  edit(...names);
  expect(view('nemo')).toMatchObject({
    config: 'a b',
    flags: ['Still', 'Wet'],
    traits: { Dive: { speed: 5, 7: 6, mood: 'brave' }, Bag: { loot: [{ sort: 'ruby' }] } },
  });
  edit(...names.map(([from, to]): [string, string] => (to === '7' ? ['7"', `${from}"`] : [to, from])));
  expect(view('nemo')).toEqual(before);
});
