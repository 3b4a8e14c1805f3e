import { describe, expect, it } from 'vitest';
import { compareWorlds } from '../compare/compare-worlds.ts';
import { buildWorld } from '../world/build-world.ts';
import { checkDocument } from '../check/check-document.ts';
import { defineProject } from '../world/definitions.ts';
import type { ProjectDocument } from '../document.ts';
import { findProblems } from '../check/problems.ts';
import { TANKS } from '../tanks.fixture.ts';
import { traitsOf } from '../schema.ts';
import { applyItem } from './apply.ts';
import { deleteChild, renameChild } from './children.ts';
import { deleteConfig, renameConfig } from './configs.ts';
import { deleteDeclared, renameDeclared } from './definitions.ts';
import { renameEntity } from './entities.ts';
import { renameField, retypeField } from './fields.ts';
import { makeConfig } from './make-config.ts';
import { addTrait, revertValue, setTraitValues } from './recipes.ts';
import { applyRemedy } from './remedies.ts';
import { pasteTraits, readTraitClip, writeTraitClip } from './trait-clip.ts';
import { ZOO } from './zoo.fixture.ts';

const entity = (name: string) => ({ kind: 'entity', name }) as const;
const config = (name: string, ...child: string[]) =>
  ({ kind: 'config', name, ...(child.length > 0 && { child }) }) as const;
const field = (name: string, ...path: string[]) => ({ definition: { kind: 'trait', name } as const, path });

/** The traits and flags of each entity that has an id, as the world has them. */
function worldOf(document: ProjectDocument) {
  expect(checkDocument(document)).toEqual([]);
  const world = buildWorld(document, defineProject(document));
  const views = [...world.state.storage.labels.entities].map(([id, handle]) => [id, world.debug(handle)!] as const);
  return Object.fromEntries(views.map(([id, { traits, flags }]) => [id, { ...traits, flags }]));
}

describe('overrides', () => {
  it('stay overrides where they equal their base, when that changes', () => {
    const equal = setTraitValues(TANKS, entity('one/turret'), 'Gun', { ammo: 20 });
    const world = worldOf(setTraitValues(equal, config('Tank', 'turret'), 'Gun', { ammo: 30 }));
    expect([world['one/turret'], world['boss/turret']]).toMatchObject([{ Gun: { ammo: 20 } }, { Gun: { ammo: 30 } }]);
  });

  it('leave no trace on a child once reverted', () => {
    const edited = setTraitValues(TANKS, entity('one/turret/barrel'), 'Aims', { with: 'two' });
    expect(edited.entities![0]!.children).toEqual({
      turret: { children: { barrel: { traits: { Aims: { with: 'two' } } } } },
    });
    expect(revertValue(edited, entity('one/turret/barrel'), ['Aims', 'with'])).toEqual(TANKS);
  });

  it('do not keep a trait that is added to a config from any instance', () => {
    const world = worldOf(addTrait(TANKS, config('Turret'), 'Name'));
    expect(Object.keys(world).filter((id) => 'Name' in world[id]!)).toEqual([
      'one/turret',
      'two/turret',
      'boss/turret',
    ]);
  });

  it('move into any config of the lineage, and stay where one between would win', () => {
    const item = { path: ['Gun', 'ammo'] };
    const near = applyItem(TANKS, entity('two/turret'), config('Tank', 'turret'), item);
    expect([near.entities![1], worldOf(near)['one/turret']]).toMatchObject([{ id: 'two' }, { Gun: { ammo: 1 } }]);
    expect(near.entities![1]).not.toHaveProperty('children');
    const far = applyItem(TANKS, entity('two/turret'), config('Turret'), item);
    expect(far.configs!.Turret!.traits!.Gun).toEqual({ ammo: 1, range: 5 });
    expect(far.entities).toBe(TANKS.entities);
  });

  it('that point inside their instance do so in each, once applied', () => {
    const aimed = setTraitValues(TANKS, entity('one'), 'Aims', { with: 'one/turret/barrel' });
    const applied = applyItem(aimed, entity('one'), config('Tank'), { path: ['Aims'] });
    expect(applied.entities).toEqual(TANKS.entities);
    expect(worldOf(applied).two).toMatchObject({ Aims: { with: 'two/turret/barrel' } });
  });
});

describe('uses in children and in other scenes', () => {
  const scenes = {
    cave: {
      entities: TANKS.entities,
      spawners: [{ id: 's', count: 1, configs: { Turret: 1 }, random: { 'Gun.range': [1, 2.5] as const } }],
    },
  };
  const start: ProjectDocument = { ...TANKS, scenes };

  it.each([
    ['Gun', 'Cannon', () => renameDeclared(start, { kind: 'trait', name: 'Gun' }, 'Cannon')],
    ['range', 'reach', () => renameField(start, field('Gun', 'range'), 'reach')],
    ['ammo', 'shots', () => renameField(start, field('Gun', 'ammo'), 'shots')],
    ['Turret', 'Dome', () => renameConfig(start, 'Turret', 'Dome')],
    ['turret', 'dome', () => renameChild(start, config('Tank', 'turret'), 'dome')],
    ['barrel', 'tube', () => renameChild(start, config('Turret', 'barrel'), 'tube')],
  ])('follow when %s becomes %s', (from, to, rename) => {
    const text = JSON.stringify(rename(), (key, value) => (key === 'seededAs' ? undefined : value));
    expect(text).toBe(JSON.stringify(start).replaceAll(from, to));
  });

  it('are listed before they are lost', () => {
    expect(compareWorlds(start, retypeField(start, field('Gun', 'range'), 'i32'))).toEqual([
      { kind: 'spawner', name: 's', scene: 'cave', change: 'loses its random range for Gun.range' },
    ]);
    const deleted = deleteDeclared(start, { kind: 'trait', name: 'Gun' });
    expect(compareWorlds(start, deleted)).toContainEqual({ kind: 'config', name: 'Boss/turret', change: 'loses Gun' });
  });

  it("follow a child's id when its parent or its own name changes", () => {
    const aimed = setTraitValues(TANKS, entity('boss'), 'Aims', { with: 'one/turret/barrel' });
    const renamed = renameChild(renameEntity(aimed, 'one', 'uno'), config('Tank', 'turret'), 'dome');
    expect(worldOf(renamed).boss).toMatchObject({ Aims: { with: 'uno/dome/barrel' } });
  });
});

describe('deleting', () => {
  it('a child drops what overrides it or points at it, and says so', () => {
    const document = deleteChild(TANKS, config('Tank', 'turret'));
    const listed = compareWorlds(TANKS, document).map(({ name, change }) => `${name} ${change}`);
    expect(listed).toContain('Boss/turret is deleted');
    expect(listed).toContain('two/turret is deleted');
    expect(listed).toContain('two gets nothing for Aims.with in place of "two/turret"');
    expect([Object.keys(worldOf(document)), findProblems(document)]).toEqual([['one', 'two', 'boss'], []]);
  });

  it('an inherited child takes it from that instance alone', () => {
    const ids = Object.keys(worldOf(deleteChild(TANKS, entity('two/turret'))));
    expect(ids.filter((id) => id.endsWith('turret'))).toEqual(['one/turret', 'boss/turret']);
  });

  it.each(['Turret', 'Tank', 'Boss'])('the config %s leaves its users and their children as they were', (name) => {
    expect(worldOf(deleteConfig(TANKS, name))).toEqual(worldOf(TANKS));
  });
});

describe('a config made from an entity', () => {
  const placed = setTraitValues(ZOO, entity('nemo'), 'Transform', { x: 5, scaleX: 2 });

  it('takes all but its place, and changes nothing in the world', () => {
    const made = makeConfig(placed, 'nemo', 'Nemo', false);
    expect(made.entities![0]).toEqual({ id: 'nemo', config: 'Nemo', traits: { Transform: { x: 5 } } });
    expect(made.configs!.Nemo).toMatchObject({ extends: ['Fish'], traits: { Transform: { scaleX: 2 } } });
    expect(worldOf(made)).toEqual(worldOf(placed));
  });

  it('can take its children, and then each instance points at its own', () => {
    const made = makeConfig(placed, 'nemo', 'Nemo', true);
    const world = worldOf({ ...made, entities: [...made.entities!, { id: 'twin', config: 'Nemo' }] });
    expect(world.bruce).toMatchObject({ Bag: { friends: ['nemo/fin', 'bruce'] } });
    expect([world.twin, world['twin/fin']]).toMatchObject([
      { Bag: { owner: 'twin/fin' } },
      { Bag: { friends: ['twin', 'bruce'] } },
    ]);
  });
});

describe('pasting traits', () => {
  const clip = readTraitClip(writeTraitClip(traitsOf(TANKS), { Gun: { ammo: 3 }, Aims: { with: 'two' } }));

  it('brings missing definitions along, and says what does not fit', () => {
    const { document, losses } = pasteTraits(ZOO, [entity('fin')], clip);
    expect(document.traits!.Gun).toEqual(TANKS.traits!.Gun);
    expect(worldOf(document).fin).toMatchObject({ Transform: {}, Gun: { ammo: 3 }, Aims: { with: null } });
    expect(losses).toEqual(['Aims pointed at "two", which is not here.']);
    const other = pasteTraits(
      { ...ZOO, traits: { ...ZOO.traits, Gun: { fields: { ammo: 'bool' } } } },
      [entity('fin')],
      clip,
    );
    expect(other.losses[0]).toBe('Gun.ammo must be true or false, not 3.');
  });

  it.each(['', '[1]', '{"Gun": 3}', '{"traits": {"A": {}}, "definitions": {"A": {"fields": 1}}}'])(
    'refuses %j',
    (text) => {
      expect(() => readTraitClip(text)).toThrow(/no traits|damaged/);
    },
  );
});

it("every problem's first remedy mends it", () => {
  let document: ProjectDocument = {
    ...TANKS,
    entities: [
      {
        id: 'one',
        config: 'Tank',
        children: { turret: { traits: { Transform: null, Gun: { ammo: 99 }, Aims: { with: 'on' } } } },
      },
    ],
    configs: { ...TANKS.configs, Bare: { traits: { Gun: {} } } },
    spawners: [{ id: 's', count: 1, configs: { Bare: 1 }, random: { 'Gun.ammo': [60, 70] } }],
  };
  expect(findProblems(document)).toHaveLength(6);
  for (
    let round = 0, [problem] = findProblems(document);
    problem && round < 6;
    round++, [problem] = findProblems(document)
  ) {
    document = applyRemedy(document, problem.path!, problem.remedies![0]!);
  }
  expect([checkDocument(document), findProblems(document)]).toEqual([[], []]);
});
