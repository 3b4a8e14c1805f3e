import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputLog, readPlay } from '../debug/history/play.ts';

const keys = fc.array(fc.string());
const change = fc.record({ after: fc.nat(), held: keys, pressed: keys, x: fc.float(), y: fc.float() });

function written(changes) {
  const log = new InputLog();
  for (const { after, ...values } of changes) log.add(after, values);
  return log.write(7, 'abc');
}

test('any input is read back as it was logged', () => {
  fc.assert(
    fc.property(fc.array(change), (changes) => {
      expect(readPlay(written(changes))).toEqual({ ticks: 7, hash: 'abc', changes });
    }),
    { seed: 1 },
  );
});

test('a long play is read back whole', () => {
  const changes = Array.from({ length: 3000 }, (_, after) => ({ after, held: [], pressed: [], x: after / 2, y: -1 }));
  expect(readPlay(written(changes)).changes).toEqual(changes);
});

test('a play that is cut off, changed or newer is refused in words', () => {
  const text = written([{ after: 3, held: ['KeyA'], pressed: [], x: 0, y: 0 }]);
  expect(() => readPlay(text.slice(0, -5))).toThrow('it was cut off');
  expect(() => readPlay(text.replace('KeyA', 'KeyB'))).toThrow('does not match its checksum');
  expect(() => readPlay(text.replace('"orreryPlay":1', '"orreryPlay":2'))).toThrow('Update Orrery');
});
