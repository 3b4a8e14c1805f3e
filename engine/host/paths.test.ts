import { expect, test } from 'vitest';
import { Samples } from '../debug/history/samples.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

function walking(trait) {
  const walk = `system({ name: 'walk', writes: [${trait}], run({ world, tick }) {
    world.set(world.find('cart'), ${trait}, { x: tick });
    if (tick === 4) world.defer.despawn(world.find('rider'));
  } })`;
  const entities = [
    { id: 'cart', traits: { [trait]: { scaleY: 2 } } },
    { id: 'rider', traits: { [trait]: { y: 5 }, ChildOf: { target: 'cart' } } },
  ];
  return sessionOf(sourcesOf(walk, { entities, prelude: `import { ${trait} } from 'orrery-ecs';` }));
}

test.each(['Transform', 'Transform3D'])(
  'a path by %s follows its parent through past and future, until it dies',
  (trait) => {
    const { step, call, ask } = walking(trait);
    step(300);
    call('seek', { tick: 2 });
    const spatial = trait === 'Transform3D';
    expect(ask('paths', { refs: ['rider'], from: 2, to: 4, spatial })).toEqual({
      paths: [{ ref: 'rider', first: 2, points: [2, 10, 0, 3, 10, 0, NaN, NaN, NaN] }],
      done: true,
    });
    const [{ points }] = ask('paths', { refs: ['cart'], from: -50, to: 900, spatial }).paths;
    expect(points).toEqual(Array.from({ length: 301 }, (_, tick) => [tick, 0, 0]).flat());
  },
);

test('what was read at each tick is forgotten with the ticks that history drops', () => {
  const { session, step } = walking('Transform');
  step();
  const { timeline, replica } = session.run;
  timeline.recording.budget = 50_000;
  const samples = new Samples(timeline.recording, replica, () => () => 0);
  const ticks = Array.from({ length: 2000 }, (_, index) => index + 2);
  for (const tick of ticks) {
    step();
    samples.set(tick, tick);
  }
  const { first } = timeline.recording;
  expect(first).toBeGreaterThan(2);
  expect(ticks.filter((tick) => samples.at(tick) !== undefined)).toEqual(ticks.filter((tick) => tick >= first));
});
