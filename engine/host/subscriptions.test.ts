import { expect, onTestFinished, test, vi } from 'vitest';
import { Subscriptions } from './subscriptions.ts';

test('while ticks alone change the world, text is answered less often than what is drawn', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const sent = [];
  const subscriptions = new Subscriptions({ postMessage: ({ id }) => sent.push(id) }, expect.unreachable);
  let revision = 0;
  subscriptions.watch(1, null, () => ({ answer: () => ({ revision }) }));
  subscriptions.watch(2, null, () => ({ answer: () => ({ x: Float32Array.of(revision) }) }));
  const answeredAfter = (milliseconds, ticksFrom) => {
    vi.advanceTimersByTime(milliseconds);
    revision++;
    for (const drawn of [false, true]) subscriptions.publish(drawn, revision, ticksFrom);
    for (const id of sent) subscriptions.taken(id);
    return sent.splice(0);
  };
  expect([answeredAfter(0, 1), answeredAfter(60, 1), answeredAfter(60, 1)]).toEqual([[1, 2], [2], [1, 2]]);
  expect(answeredAfter(1, revision + 1), 'after a call').toEqual([1, 2]);
  expect(answeredAfter(1, undefined), 'once paused').toEqual([1, 2]);
});

test('a slow drawing gives way to a world that is behind, but is still answered ten times a second', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const answersInASecond = (cost, behind) => {
    let answers = 0;
    const subscriptions = new Subscriptions({ postMessage: () => answers++ }, expect.unreachable);
    const answer = () => {
      vi.advanceTimersByTime(cost);
      return { x: Float32Array.of(0) };
    };
    subscriptions.watch(1, null, () => ({ answer }));
    subscriptions.publish(false, 0);
    for (let revision = 1, end = performance.now() + 1000; performance.now() < end; revision++) {
      vi.advanceTimersByTime(1);
      subscriptions.taken(1);
      subscriptions.publish(true, revision, 0, behind);
    }
    return answers - 1;
  };
  expect([answersInASecond(2, false), answersInASecond(2, true), answersInASecond(20, true)]).toEqual([167, 24, 10]);
});
