import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import type { Field } from '../core/field.ts';
import type { Json } from '../core/json.ts';
import type { ProjectDocument } from '../project/document.ts';
import { measureParts, measureText, targetChoices, targetText, type Varied } from './choices.ts';
import { valuesAround } from './first-values.ts';
import { Sweep } from './sweep.ts';
import { targetOf } from './targets.ts';

describe('the values to start with', () => {
  it.each<[Field, Json, unknown]>([
    [{ type: 'f32' }, 7, { from: 3, to: 13, step: 2 }],
    [{ type: 'f32', min: 0, max: 1 }, 0.8, { from: 0.4, to: 1, step: 0.1 }],
    [{ type: 'f32' }, -10, { from: -20, to: -6, step: 2 }],
    [{ type: 'u8' }, 0, { from: 0, to: 10, step: 1 }],
    [{ type: 'u8' }, 250, { from: 110, to: 250, step: 20 }],
    [{ type: 'i32', min: 1 }, 1, { from: 1, to: 2, step: 1 }],
    [{ type: 'f32' }, 'NaN', ['NaN']],
    [{ type: 'bool' }, true, [false, true]],
    [{ type: 'enum', values: ['a', 'b'] }, 'b', ['a', 'b']],
    [{ type: 'string' }, '12', ['12']],
  ])('of %j at %j lie round it, within its bounds', (field, value, values) => {
    expect(valuesAround({ field, value })).toEqual(values);
  });
});

describe('what is offered to vary', () => {
  it('can be run as it is offered', () => {
    const towers = JSON.parse(readFileSync('public/examples/towers/orrery.json', 'utf8')) as ProjectDocument;
    const offered = targetChoices(towers, ['shoot']).map(({ text }) => text);
    expect(offered).toEqual(expect.arrayContaining(['Archer:Gun.damage', 'scale(Gun.damage)', 'copse:count']));
    for (const text of offered.filter((text) => !/:(?!count)/.test(text) || /^(Archer|keep):/.test(text)))
      expect(
        new Sweep(towers, { ticks: 1, vary: { [text]: valuesAround(targetOf(towers, text)) } }).total,
      ).toBeGreaterThan(0);
  });

  it("is named so that it is found again, whatever the owner's name", () => {
    const view: ProjectDocument = {
      orrery: 1,
      configs: { 'a: b': { traits: { Transform: { x: 1 } } } },
      entities: [{ id: 'a: b', traits: { Transform: { x: 2 } } }],
      spawners: [
        {
          id: 's',
          count: 9,
          configs: { 'a: b': 4 },
          placement: { shape: 'grid', spacing: 1 },
          random: { 'Transform.y': [5, 6] },
        },
      ],
    };
    const all: Varied[] = [
      { kind: 'config', name: 'a: b', path: ['Transform', 'x'] },
      { kind: 'entity', name: 'a: b', path: ['Transform', 'x'] },
      { kind: 'spawner', name: 's', path: ['placement', 'columns'] },
      { kind: 'spawner', name: 's', path: ['configs', 'a: b'] },
      { kind: 'spawner', name: 's', path: ['random', 'Transform.y', 0] },
      { kind: 'scale', name: 'a: b', path: ['Transform', 'x'] },
    ];
    expect(all.map((varied) => targetOf(view, targetText(view, varied)).value)).toEqual([1, 2, 3, 4, 5, 1]);
  });
});

it.each([
  ['hero:Health.current', 'field', 'hero:Health.current', ''],
  ['count(Fish, !Fed)', 'count', '', 'Fish, !Fed'],
  ['max(Gun."a,b", Archer, Gun.range > 1)', 'max', 'Gun."a,b"', 'Archer, Gun.range > 1'],
  ['sum(Gun.damage)', 'sum', 'Gun.damage', ''],
])('takes the measure %s apart for its form, and puts it together again', (text, kind, field, query) => {
  expect(measureParts(text)).toEqual({ kind, field, query });
  expect(measureText(measureParts(text))).toBe(text);
});
