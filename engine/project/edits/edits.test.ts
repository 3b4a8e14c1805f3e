import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import type { Path } from '../../core/errors.ts';
import { FIELD_TYPES } from '../../core/field-types.ts';
import { checkDocument } from '../check/check-document.ts';
import { compareWorlds } from '../compare/compare-worlds.ts';
import type { ProjectDocument } from '../document.ts';
import { resolveRecipe } from '../inheritance.ts';
import { findProblems } from '../check/problems.ts';
import { deleteConfig, descendantsOf, renameConfig } from './configs.ts';
import { ITEM } from './definition.ts';
import { deleteDeclared, renameDeclared, setRelation } from './definitions.ts';
import { removeEntities, renameEntity } from './entities.ts';
import { deleteField, moveEnumValue, renameField, retypeField } from './fields.ts';
import { freeName } from './free-name.ts';
import { getAt, setAt } from './paths.ts';
import { addTrait, removeTrait, revertValue, setFlag, setTraitValues } from './recipes.ts';
import { ZOO } from './zoo.fixture.ts';

const entity = (document: ProjectDocument, id: string) => document.entities!.find((other) => other.id === id)!;
const field = (name: string, ...path: Path) => ({ definition: { kind: 'trait', name }, path }) as const;
const bruce = { kind: 'entity', name: 'bruce' } as const;

const changes = (after: ProjectDocument, before = ZOO) =>
  compareWorlds(before, after).map(({ name, change }) => `${name} ${change}`);

function sound(document: ProjectDocument): ProjectDocument {
  expect([...checkDocument(document), ...findProblems(document)]).toEqual([]);
  return document;
}

describe('paths', () => {
  it('treats __proto__ as any other key, and shares what it does not touch', () => {
    const before = { kept: {} };
    const after = setAt(before, ['__proto__', 'constructor'], 1);
    expect(JSON.stringify(after)).toBe('{"kept":{},"__proto__":{"constructor":1}}');
    expect(after.kept).toBe(before.kept);
    expect(getAt(before, ['constructor'])).toBeUndefined();
  });

  it('counts on from the number that a taken name ends in', () => {
    expect(freeName('fish-2', (name) => ['fish-2', 'fish-3'].includes(name))).toBe('fish-4');
    expect(freeName('Trait19', (name) => name === 'Trait19', '')).toBe('Trait20');
  });
});

describe('recipes', () => {
  it('keeps an override that equals its base when the base changes', () => {
    const overridden = setTraitValues(ZOO, bruce, 'Velocity', { y: 5 });
    const rebased = setTraitValues(overridden, { kind: 'config', name: 'Shark' }, 'Velocity', { y: 9 });
    expect(resolveRecipe(rebased, entity(rebased, 'bruce')).traits.get('Velocity')).toEqual({ x: 1.5, y: 5 });
  });

  it('leaves no trace of a reverted value, a restored trait or a reverted flag', () => {
    expect(revertValue(setTraitValues(ZOO, bruce, 'Velocity', { y: 1 }), bruce, ['Velocity', 'y'])).toEqual(ZOO);
    expect(setFlag(setFlag(ZOO, bruce, 'Burning', false), bruce, 'Burning', undefined)).toEqual(ZOO);
    const removed = removeTrait(ZOO, bruce, 'Health');
    expect(entity(removed, 'bruce').traits!.Health).toBeNull();
    expect(addTrait(removed, bruce, 'Health')).toEqual(ZOO);
  });

  it('adds what a trait requires', () => {
    const document = sound(addTrait(ZOO, { kind: 'entity', name: 'fin' }, 'Velocity'));
    expect(entity(document, 'fin').traits).toMatchObject({ Transform: {}, Velocity: {} });
  });
});

describe('entities', () => {
  it('renames every reference: relations, lists and defaults', () => {
    const text = JSON.stringify(sound(renameEntity(ZOO, 'nemo', 'a "b".c')));
    expect(text).toBe(JSON.stringify(ZOO).replaceAll('"nemo"', JSON.stringify('a "b".c')));
  });

  it('deletes children with their parent, and leaves nothing dangling', () => {
    const document = removeEntities(ZOO, ['nemo']);
    expect(sound(document).entities).toEqual([
      { id: 'bruce', config: 'Shark', traits: { Bag: { friends: ['bruce'] } } },
    ]);
  });
});

describe('configs', () => {
  it('renames every use', () => {
    expect(JSON.stringify(sound(renameConfig(ZOO, 'Fish', '__proto__')))).toBe(
      JSON.stringify(ZOO).replaceAll('"Fish"', '"__proto__"'),
    );
  });

  it.each(['Fish', 'Shark'])('leaves every entity as it was when %s is deleted', (name) => {
    const document = deleteConfig(ZOO, name);
    for (const before of ZOO.entities!) {
      expect(resolveRecipe(sound(document), entity(document, before.id))).toEqual(resolveRecipe(ZOO, before));
    }
  });

  it('says which spawners lose a deleted config', () => {
    expect(changes(deleteConfig(ZOO, 'Fish'))).toEqual(['school is deleted', 'Fish is deleted']);
  });

  it('knows which configs would close a cycle', () => {
    expect([...descendantsOf(ZOO, 'Fish')]).toEqual(['Fish', 'Shark']);
  });
});

describe('definitions', () => {
  it.each([
    ['trait', 'Velocity'],
    ['flag', 'Burning'],
    ['resource', 'Score'],
  ] as const)('renames the %s %s everywhere, in place', (kind, name) => {
    const renamed = sound(renameDeclared(ZOO, { kind, name }, '体力'));
    const text = JSON.stringify(renamed, (key, value) => (key === 'seededAs' ? undefined : value));
    expect(text).toBe(JSON.stringify(ZOO).replaceAll(name, '体力'));
  });

  it('lists the uses of a deleted trait', () => {
    const document = deleteDeclared(ZOO, { kind: 'trait', name: 'Velocity' });
    expect(JSON.stringify(sound(document))).not.toContain('Velocity');
    expect(changes(document)).toEqual([
      'nemo loses Velocity',
      'bruce loses Velocity',
      'school loses its random range for Velocity.x',
      'school loses Velocity',
      'Fish loses Velocity',
      'Shark loses Velocity',
    ]);
  });

  it('drops the targets of what is no longer a relation', () => {
    const document = setRelation(ZOO, 'Hunts', undefined);
    expect(entity(sound(document), 'bruce').traits!.Hunts).toEqual({});
    expect(changes(document)).toContain('bruce loses Hunts.target, which was "nemo"');
  });
});

describe('fields', () => {
  it('renames a field inside a list, in values and in the default around it', () => {
    const text = JSON.stringify(sound(renameField(ZOO, field('Bag', 'loot', ITEM, 'kind'), 'a.b')));
    expect(text).toBe(JSON.stringify(ZOO).replaceAll('"kind"', '"a.b"'));
  });

  it("renames a field in its trait's debug text", () => {
    const described = setAt(ZOO, ['traits', 'Bag', 'debug'], 'size {size.w} by {size.h}, {sized}');
    expect(renameField(described, field('Bag', 'size'), 'box').traits!.Bag!.debug).toBe(
      'size {box.w} by {box.h}, {sized}',
    );
  });

  it('refuses a name that another field has', () => {
    expect(() => renameField(ZOO, field('Velocity', 'x'), 'y')).toThrow('There is already a field named "y".');
  });

  it('says what a new type loses', () => {
    const listed = changes(retypeField(ZOO, field('Velocity', 'x'), 'i32'));
    expect(listed).toContain('Fish gets 2 for Velocity.x in place of 1.5');
    expect(listed).toContain('school loses its random range for Velocity.x');
  });

  it.each(['f64', 'i64', 'string', 'enum', 'list', 'struct'] as const)(
    'loses nothing on the way to %s and back',
    (type) => {
      const there = retypeField(ZOO, field('Velocity', 'y'), type);
      const back = retypeField(sound(there), field('Velocity', 'y'), 'f32');
      expect([...changes(there), ...changes(back, there)]).toEqual([]);
      expect(back).toEqual(ZOO);
    },
  );

  it('renames an enum value in its uses, and lists them when it is deleted', () => {
    const kind = field('Bag', 'loot', ITEM, 'kind');
    expect(JSON.stringify(moveEnumValue(ZOO, kind, 'gem', 'ruby'))).toBe(JSON.stringify(ZOO).replaceAll('gem', 'ruby'));
    const listed = changes(moveEnumValue(ZOO, kind, 'gem'));
    expect(listed.map((sentence) => sentence.split(' ')[0])).toEqual(['nemo', 'fin', 'bruce', 'Bag']);
    expect(listed[0]).toMatch(/gets .*"coin".* for Bag.loot in place of .*"gem"/);
  });

  it('never leaves the document malformed, through any run of new types and a deletion', () => {
    const addresses = [
      field('Velocity', 'x'),
      field('Health', 'current'),
      field('Bag', 'loot', ITEM, 'kind'),
      field('Bag', 'loot', ITEM, 'odds'),
      ...Object.keys(ZOO.traits!.Bag!.fields!).map((name) => field('Bag', name)),
    ];
    const property = fc.property(
      fc.constantFrom(...addresses),
      fc.array(fc.constantFrom(...FIELD_TYPES)),
      (address, types) => {
        let document = ZOO;
        for (const type of types) {
          document = retypeField(document, address, type);
          expect(checkDocument(document)).toEqual([]);
        }
        expect(checkDocument(deleteField(document, address))).toEqual([]);
      },
    );
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});
