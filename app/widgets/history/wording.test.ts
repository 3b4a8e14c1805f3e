import { expect, onTestFinished, test } from 'vitest';
import { useWorld } from '../../state/world/world.ts';
import { changeTexts, conditionText, entityQuery, withUnit } from './wording.ts';

test('a change shows as many digits as tell its two values apart', () => {
  expect(changeTexts(1 / 3, 2 / 3)).toEqual(['0.33333', '0.66667']);
  expect(changeTexts(1.00000011, 1.00000022)).toEqual(['1.0000001', '1.0000002']);
  expect(changeTexts(null, 'NaN')).toEqual(['none', 'NaN']);
  expect(changeTexts('calm', [1])).toEqual(['"calm"', '[1]']);
});

test('a breakpoint reads as a phrase, with any id quoted as a query needs', () => {
  const query = entityQuery('old jack');
  expect(conditionText({ on: 'change', path: 'Health.current', query })).toBe('Health.current of "old jack" changes');
  expect(conditionText({ on: 'remove', subject: 'Fed', query: entityQuery('#2.0') })).toBe('#2.0 loses Fed');
  expect(conditionText({ on: 'despawn', query: ' ' })).toBe('Anything is despawned');
});

test("only Orrery's own rotation is an angle with a unit", () => {
  const { status } = useWorld.getState();
  onTestFinished(() => useWorld.setState({ status }));
  expect(withUnit('Transform.rotation')).toBe('Transform.rotation (rad)');
  useWorld.setState({ status: { ...status, axes: { x: 'Transform.x', y: 'Transform.y' } } });
  expect(withUnit('Transform.rotation')).toBe('Transform.rotation');
});
