import { expect, test } from 'vitest';
import { observer, relation, World } from '../../index.ts';
import { Health, Hunts, STEP, worldWith } from '../../kit.fixture.ts';
import { ChildOf } from '../built-ins.ts';

test('when a target is despawned, both ends of the index forget it', () => {
  const world = new World();
  const prey = world.spawn();
  const hunter = world.spawn(Hunts({ target: prey }));
  world.despawn(prey);
  const heir = world.spawn();
  expect([world.alive(hunter), world.has(hunter, Hunts)]).toEqual([true, false]);
  expect([world.query(Hunts.to(prey)).count(), world.query(Hunts.to(heir)).count()]).toEqual([0, 0]);
  expect(world.state.storage.registry.trait(Hunts).links.size).toBe(0);
});

test("set retargets, and keeps the relation's own fields", () => {
  const world = new World();
  const [a, b] = world.spawnMany(2, []);
  const hunter = world.spawn(Hunts({ target: a, hunger: 3 }));
  world.set(hunter, Hunts, { target: b });
  world.despawn(a);
  expect([world.query(Hunts.to(b)).entities(), world.get(hunter, Hunts)]).toEqual([[hunter], { target: b, hunger: 3 }]);
});

test('an entity cannot become its own ancestor, and the error names the cycle', () => {
  const world = new World();
  const root = world.spawn();
  const leaf = world.spawn(ChildOf({ target: world.spawn(ChildOf({ target: root })) }));
  expect(() => world.add(root, ChildOf({ target: leaf }))).toThrow(
    '#1.0 would be its own ancestor, in the ChildOf cycle #1.0 → #3.0 → #2.0 → #1.0.',
  );
  expect(() => world.add(world.query(), ChildOf({ target: leaf }))).toThrow('its own ancestor');
  expect(world.has(root, ChildOf)).toBe(false);
});

test('a chain 100,000 deep despawns without overflowing the stack', () => {
  let heard = 0;
  const world = worldWith(observer({ name: 'count', on: 'remove', trait: ChildOf, run: () => heard++ }));
  const root = world.spawn();
  let last = root;
  for (let depth = 0; depth < 100_000; depth++) last = world.spawn(ChildOf({ target: last }));
  expect(() => world.add(root, ChildOf({ target: last }))).toThrow('→ … →');
  world.despawn(root);
  expect([world.query().count(), heard]).toEqual([0, 100_000]);
});

test('entities that despawn with each other all go', () => {
  const Bound = relation('Bound', {}, { onTargetDespawn: 'despawn' });
  const world = new World();
  const [a, b] = world.reserve(2);
  world.create(a, Bound({ target: b }));
  world.create(b, Bound({ target: a }));
  world.despawn(a);
  expect(world.query().count()).toBe(0);
});

test('a relation cannot point at the dead, and a deferred one is as if its target had died just after', () => {
  const world = new World();
  const [dead, hunter] = world.spawnMany(2, []);
  world.defer.despawn(dead);
  world.defer.add(hunter, Hunts({ target: dead }), Health);
  const orphan = world.defer.spawn(ChildOf({ target: dead }));
  world.tick(STEP);
  expect([world.debug(hunter).traits, world.alive(orphan)]).toEqual([{ Health: { current: 10 } }, false]);
  expect(() => world.spawn(Hunts({ target: dead }))).toThrow('Hunts cannot point at #1.0, which is dead.');
});
