import { expect, onTestFinished, test, vi } from 'vitest';
import { AT_REST } from '../protocol/constants.ts';
import { ActivityReporter } from './activity-reporter.ts';
import { ProjectSession } from './project-session.ts';
import { sourcesOf } from './session.fixture.ts';
import { addDebugger } from './parts/debugger.ts';

const SOURCES = sourcesOf(['a', 'b', 'c'].map((name) => `system({ name: '${name}', run() {} })`).join());

/** The messages of a first tick, and of a second. */
function twoTicks(cell?: Int32Array, now = () => 0, afterTick?: (reporter: ActivityReporter) => void) {
  vi.spyOn(performance, 'now').mockImplementation(now);
  onTestFinished(() => void vi.restoreAllMocks());
  const sent = [];
  const reporter = new ActivityReporter((activity) => activity?.loading || sent.push(activity), cell);
  const session = new ProjectSession(reporter, () => {});
  addDebugger(session);
  session.load(SOURCES);
  return [1, 2].map(() => {
    session.step();
    reporter.rest(true);
    afterTick?.(reporter);
    return sent.splice(0);
  });
}

test('with no shared memory, every run of a system is a message', () => {
  const [first, second] = twoTicks();
  expect(second.map((activity) => activity?.subject)).toEqual(['System "a"', 'System "b"', 'System "c"', undefined]);
  expect(second).toEqual(first);
});

test('with a cell, systems that are known take no message, and the cell names each in turn', () => {
  const cell = new Int32Array(1);
  const stores = vi.spyOn(Atomics, 'store');
  const [first, second] = twoTicks(cell);
  expect(second).toEqual([]);
  expect(stores.mock.calls.slice(-8, -2).map(([, , noted]) => noted)).toEqual(
    first.flatMap(({ serial }) => [serial, AT_REST]),
  );
});

test('slow systems are each heard of, so that their sum does not pass for a hang', () => {
  let time = 0;
  const [first, second] = twoTicks(new Int32Array(1), () => (time += 500));
  expect(second).toEqual(first);
});

test('a world that has just sent something else need not say that it is alive', () => {
  const messagesAfterAWait = (sendsOther) => {
    let time = 0;
    const wait = (reporter) => {
      time += 500;
      if (sendsOther) reporter.noteMessage();
    };
    return twoTicks(new Int32Array(1), () => time, wait)[1].length;
  };
  expect([messagesAfterAWait(false), messagesAfterAWait(true)]).toEqual([1, 0]);
});
