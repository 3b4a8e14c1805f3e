import { questionOf } from '../debug/causes/steps.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

/** Ways to ask a world that has run for some ticks. */
export function after(ticks, sources) {
  const host = sessionOf(sources);
  host.step(ticks);
  const link = (asked, index) => host.ask('cause', { asked, index, reads: 1000 });
  const latest = (ref, path) => host.ask('writes', { subject: { ref, path }, first: 0, count: 1 }).writes[0];
  function writes(ref, path) {
    const { at, by } = latest(ref, path);
    const asked = { subject: { ref, path }, at, by };
    return Array.from({ length: link(asked).total }, (_, index) => link(asked, index).step);
  }
  const behind = (step, name, entity) => {
    const reading = step.read.find(
      (each) => (each.field ?? each.event) === name && (!entity || each.entity === entity),
    );
    return link(questionOf(reading, step.by.name)).step;
  };
  const log = (line, expression, more) =>
    host.ask('lineLog', { file: 'main.ts', line, expression, first: 0, count: 100, ...more });
  return { ...host, writes, why: (ref, path) => writes(ref, path).at(-1), behind, log };
}

export const HURT = sourcesOf(`system({ name: 'hurt', updates: [Health], run({ world, tick }) {
    world.query(Health).each((health) => {
      health.current -= tick;
    });
    world.query(Health).chunks((start, end, { current }) => { for (let row = start; row < end; row++) current[row] += 0; });
  } })`);
