import { expect, test } from 'vitest';
import { RecordingPace } from './pace.ts';

/** A game at 60 frames a second with seven systems, on a clock of the test's. Gives what recording takes of each frame. */
function play(pace, capture, frames = 400) {
  let now = 0;
  let spent = 0;
  const spend = (milliseconds) => {
    pace.spend(milliseconds);
    spent += milliseconds;
  };
  for (let frame = -frames; frame < frames; frame++) {
    if (frame === 0) spent = 0;
    if (pace.betweenTicks((now += 1000 / 60)) && pace.every > 0) spend(capture);
    for (let system = 0; system < 8; system++) if (pace.recordsEachSystem) spend(capture);
  }
  return spent / frames;
}

test.each([
  [0.3, 0],
  [2, 1],
  [30, 8],
])('with captures of %f ms it records every %i ticks, within its share', (capture, every) => {
  const pace = new RecordingPace();
  expect(play(pace, capture)).toBeLessThan(pace.share * 17);
  expect(pace.every).toBe(every);
});

test('it tells systems apart again once the world is smaller, or the share larger', () => {
  const pace = new RecordingPace();
  play(pace, 2);
  play(pace, 0.2);
  expect(pace.every).toBe(0);
  play(pace, 2);
  pace.setShare(1);
  play(pace, 2);
  expect(pace.every).toBe(0);
});

test('a slow start does not leave it coarse for good', () => {
  const pace = new RecordingPace();
  for (let frame = 0; frame < 200; frame++) {
    pace.betweenTicks((frame * 1000) / 60);
    pace.spend(pace.every > 0 ? 0.5 : frame < 9 ? 20 : 1.5);
    if (frame === 20) expect(pace.every).toBe(1);
  }
  expect(pace.every).toBe(0);
});

test('a game that is slow by itself has long frames, and a single pause is none', () => {
  const pace = new RecordingPace();
  for (const now of [0, 10, 5000, 5010]) pace.betweenTicks(now);
  expect(pace.frame).toBeCloseTo(1000 / 60);
  for (let tick = 1; tick < 40; tick++) pace.betweenTicks(5010 + 200 * tick);
  expect(pace.frame).toBeGreaterThan(90);
});

test('heavy lists turn coarse first, as far as they must, and come back once they are light', () => {
  const pace = new RecordingPace(() => true);
  let now = 0;
  function playWithLists(capture, lists) {
    for (let frame = 0; frame < 200; frame++) {
      pace.betweenTicks((now += 1000 / 60));
      if (pace.defersLists && pace.areListsDue) pace.spendOnLists(lists);
      pace.spend(pace.every > 0 ? capture + lists : 8 * (capture + (pace.defersLists ? 0 : lists)));
    }
    return [pace.every, pace.listsEvery];
  }
  expect(playWithLists(0.25, 10)).toEqual([0, 5]);
  expect(pace.cost).toBeLessThan(pace.share * pace.frame);
  expect(playWithLists(1, 10)[0]).toBe(3);
  expect(playWithLists(0.05, 0.05)).toEqual([0, 0]);
});
