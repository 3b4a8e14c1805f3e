import { readFileSync } from 'node:fs';
import { strFromU8, unzipSync } from 'fflate';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Hash } from '../core/saving/hash.ts';
import { serveProjectShares } from '../project/scripts/thread-program.ts';
import { ThreadPool } from '../schedule/threads/pool.ts';
import { sessionOf, sourcesOf } from './session.fixture.ts';

function opened(text, threading?) {
  const editor = sessionOf(sourcesOf(''), threading);
  editor.load(editor.call('readRecording', { text }));
  editor.call('openRecording', { text });
  return editor;
}

function frozen(name) {
  const zip = readFileSync(new URL(`../../e2e/frozen/${name}`, import.meta.url));
  return strFromU8(unzipSync(zip)['.recording/history.json']);
}

/** The hashes at ticks 15, 20 and 25 of a chaotic recording that ends at 20. */
function hashesOf(text) {
  const { call, step, hash } = opened(text);
  call('seek', { tick: 10 });
  return [1, 2, 3].map(() => {
    step(5);
    return hash();
  });
}

const exportedAgain = (text) => opened(text).call('exportRecording');

// The first release made it in Node 20, and went on to tick 25.
test.runIf(process.versions.node.startsWith('20.'))(
  'a chaotic recording of format 1 replays and goes on as it did',
  () => {
    const text = frozen('recording-1-chaos.zip');
    const hashes = ['fa28979c01209e00', '3679dbef0afcf8d6', 'c72f216838d132a9'];
    expect([hashesOf(text), hashesOf(exportedAgain(text))]).toEqual([hashes, hashes]);
  },
);

test('a chaotic recording of format 2 replays and goes on as it did', () => {
  const text = frozen('recording-2.zip');
  const hashes = ['2996e07fd623e095', '930bd1fc67a637f9', 'f2a272ef09030a73'];
  expect([hashesOf(text), hashesOf(exportedAgain(text))]).toEqual([hashes, hashes]);
});

const TELLING = `system({ name: 'tell', run: () => tell(Math) })`;
const PRELUDE = { prelude: 'tell(Math);' };

/** A recording of format 1, and a way to ask which maths its script had when it last loaded or ran. */
function tellingRecording() {
  let latest;
  vi.stubGlobal('tell', (given) => (latest = given.sin === Math.sin ? 'native' : 'portable'));
  onTestFinished(() => void vi.unstubAllGlobals());
  const { step, call } = sessionOf(sourcesOf(TELLING, PRELUDE));
  step(3);
  const text = call('exportRecording').replace('"orreryRecording":2', '"orreryRecording":1');
  function mathsOf(action) {
    latest = undefined;
    action();
    return latest;
  }
  return { text, mathsOf };
}

test("format 1 keeps the browser's maths through play and live edits, until a script is edited or it stops", () => {
  const { text, mathsOf } = tellingRecording();
  const { step, edit, load, call } = opened(text);
  expect(mathsOf(step)).toBe('native');
  edit({ op: 'flag', ref: 'hero', flag: 'Hurt', on: true });
  expect(mathsOf(step)).toBe('native');
  load(sourcesOf(`${TELLING},`, PRELUDE));
  expect(mathsOf(() => step(2))).toBe('portable');

  const again = opened(call('exportRecording'));
  expect([2, 6].map((tick) => mathsOf(() => again.call('seek', { tick })))).toEqual(['native', 'portable']);

  const stopped = opened(text);
  stopped.call('stop');
  expect(mathsOf(stopped.step)).toBe('portable');
});

test("a helper thread has its program's maths", () => {
  const { text, mathsOf } = tellingRecording();
  const pool = new ThreadPool(2, () => ({ postMessage: serveProjectShares() }));
  const { step, load } = opened(text, { pool });
  step();
  expect(mathsOf(() => pool.prepare())).toBe('native');
  load(sourcesOf(`${TELLING},`, PRELUDE));
  step();
  expect(mathsOf(() => pool.prepare())).toBe('portable');
});

test("opening says so only of a recording that needs a browser's own maths", () => {
  const logOf = (name) => opened(frozen(name)).session.log.take();
  expect(logOf('recording-1.zip')).toMatchObject([{ text: expect.stringContaining("a browser's own maths") }]);
  expect(logOf('recording-2.zip')).toEqual([]);
});

test('a recording of format 2 that names no known maths is refused', () => {
  const data = JSON.parse(frozen('recording-2.zip').replace('"portable"', '"other"')).data;
  const text = JSON.stringify({ orreryRecording: 2, check: String(new Hash().add(JSON.stringify(data))), data });
  expect(() => opened(text)).toThrow('This recording is damaged: its parts do not fit together.');
});
