import { expect, test } from 'vitest';
import { sessionOf, sourcesOf } from './session.fixture.ts';

const PRELUDE = "import { Input } from './orrery.gen';";
/** Each press adds 100 to the score, and each tick with a key held adds 1. */
const COUNT = `system({ name: 'count', phase: 'input', reads: [Input], writes: [Score], run({ world }) {
  const { held, pressed } = world.get(Input);
  world.set(Score, { value: world.get(Score).value + 100 * pressed.length + held.length });
} })`;

function playing() {
  const driven = sessionOf(sourcesOf(COUNT, { prelude: PRELUDE }));
  driven.step();
  const score = () => {
    const { world } = driven.session;
    return world.get(driven.session.run.program.definitions.byName.get('Score')).value;
  };
  return { ...driven, score, report: (values) => driven.call('setInput', values) };
}

test('a press lasts one tick, however brief, and a held key lasts until it is let go', () => {
  const { report, step, score } = playing();
  report({ held: ['KeyA'], pressed: ['KeyA'] });
  report({ held: [] });
  step(3);
  expect(score()).toBe(100);
  report({ held: ['KeyB'], pressed: ['KeyB'] });
  step(3);
  report({ held: [] });
  step(3);
  expect(score()).toBe(203);
});

test('a replay has the recorded input and takes no other, and the timeline marks no edit', () => {
  const { report, step, call, hash, score, ask } = playing();
  for (let round = 0; round < 100; round++) {
    report({ held: round % 3 ? ['KeyA'] : [], pressed: round % 2 ? ['Space'] : [], x: round / 7 });
    step(3);
  }
  const played = hash();
  const scored = score();
  call('seek', { tick: 2 });
  report({ held: ['KeyZ', 'KeyX'], pressed: ['KeyZ'] });
  step(299);
  expect([hash(), score()]).toEqual([played, scored]);
  expect(ask('timeline')).toMatchObject({ divergence: undefined, marks: [] });
});

test('a key that was down in the past is not stuck after a branch there', () => {
  const { report, step, call, score } = playing();
  report({ held: ['KeyA'] });
  step(10);
  report({ held: [] });
  step();
  call('seek', { tick: 5 });
  call('branch');
  step(10);
  expect(score()).toBe(4);
});

test('input that is typed into the inspector stands until the viewport reports again', () => {
  const { report, step, edit, score } = playing();
  report({ held: [] });
  edit({ op: 'resource', resource: 'Input', values: { held: ['KeyA'] } });
  step(4);
  report({ held: [] });
  step(4);
  expect(score()).toBe(4);
});

test('a project that does not use Input, or has its own, is given none', () => {
  const own = { prelude: PRELUDE, resources: { Score: {}, Input: { fields: { volts: 'f32' } } } };
  const measure = "system({ name: 'measure', writes: [Input], run: ({ world }) => world.set(Input, { volts: 5 }) })";
  for (const sources of [sourcesOf(''), sourcesOf(measure, own)]) {
    const untouched = sessionOf(sources);
    const touched = sessionOf(sources);
    untouched.step(2);
    touched.step();
    touched.call('setInput', { held: ['KeyA'] });
    touched.step();
    expect(touched.session.status).toMatchObject({ tick: 2, readsInput: false, error: undefined });
    expect(touched.hash()).toBe(untouched.hash());
  }
});
