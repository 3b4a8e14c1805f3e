import { expect, test, vi } from 'vitest';
import { optional, trait, World } from '../../index.ts';
import { Frozen, Health, Position, runAs } from '../../kit.fixture.ts';

test('queries work the same where a content security policy forbids generated code', () => {
  const refused = vi.fn(function () {
    throw new EvalError('Refused by the policy');
  });
  vi.stubGlobal('eval', refused);
  const Body = trait('Body', { on: 'bool', size: { type: 'struct', fields: { width: 'f32' } } });
  const world = new World();
  const plain = world.spawn(Body, Position);
  const hurt = world.spawn(Body, Position, Health, Frozen);
  world.query(Body, optional(Health)).each((body, health) => {
    body.on = !health;
    body.size.width = health?.current ?? 1;
  });
  const found = world.query(Body, Frozen).find((body) => body.size.width === 10);
  const misuse = () =>
    runAs(world, { reads: [Position] }, () => world.query(Position).each((position) => position.x++));
  expect(misuse).toThrow('wrote Position.x but only reads Position');
  vi.unstubAllGlobals();

  expect([world.get(plain, Body), found]).toEqual([{ on: true, size: { width: 1 } }, hurt]);
  expect(refused).toHaveBeenCalledTimes(1);
});
