import { expect, onTestFinished, test, vi } from 'vitest';
import { attachTimeline, seek, useTimeline } from './debugger.ts';
import { openForTest, when } from '../editor.fixture.ts';
import { connection, step } from '../world/world.ts';

test('of the seeks asked for during one, only the latest is made', async () => {
  await openForTest({ orrery: 1 });
  onTestFinished(attachTimeline(connection()));
  for (let tick = 0; tick < 9; tick++) await step();
  const call = vi.spyOn(connection(), 'call');
  await Promise.all([8, 7, 6, 5, 4].map((tick) => seek({ tick })));
  expect(call.mock.calls).toEqual([
    ['seek', { tick: 8 }],
    ['seek', { tick: 4 }],
  ]);
  await when(useTimeline, ({ target, timeline }) => !target && timeline?.now.tick === 4);
  expect(useTimeline.getState().timeline).toMatchObject({ last: 9, inPast: true });
});
