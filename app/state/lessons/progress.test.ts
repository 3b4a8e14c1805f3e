import { readFileSync } from 'node:fs';
import { beforeEach, expect, test, vi } from 'vitest';
import { kitIn } from '../../../engine/lessons/kit.ts';
import { servePublic } from './lessons.fixture.ts';
import { keptProgress, progressIn, workStore } from './progress.ts';
import { fetchKit } from './shelf.ts';

const KEY = 'orrery.lesson.order.progress';
const stored = new Map<string, string>();

beforeEach(() => {
  stored.clear();
  servePublic();
  vi.stubGlobal('localStorage', {
    getItem: (key: string) => stored.get(key) ?? null,
    setItem: (key: string, text: string) => stored.set(key, text),
    removeItem: (key: string) => stored.delete(key),
  });
});

test('progress is stored with its version, and read back', async () => {
  const kit = await fetchKit('order');
  const value = { edition: kit.edition, step: 1, done: 2 };
  keptProgress('order').write(value);
  expect(JSON.parse(stored.get(KEY)!)).toEqual({ version: 1, value });
  expect(progressIn(kit)).toEqual(value);
});

test.each([
  ['of another edition', { edition: 'old' }, { step: 1, done: 2 }],
  ['past the last step', { step: 9, done: 9 }, { step: 4, done: 5 }],
  ['ahead of what is done', { step: 3 }, { step: 2, done: 2 }],
  ['damaged', { done: 'two' }, { step: 0, done: 0 }],
])('progress that is %s is kept as far as it fits, with all of its edits', async (_, stray, fitted) => {
  const kit = await fetchKit('order');
  const { edition } = kit;
  stored.set(KEY, JSON.stringify({ version: 1, value: { edition, step: 1, done: 2, ...stray } }));
  stored.set('orrery.lesson.order.work', '{"version":1,"value":[["scripts/race.ts","// mine"]]}');
  expect(progressIn(kit)).toMatchObject(fitted);
  expect((await workStore(kit).read()).get('scripts/race.ts')).toBe('// mine');
});

test('a lesson of format 1 opens with the progress and the edits that were stored for it', async () => {
  const frozen = (name: string) =>
    readFileSync(new URL(`../../../e2e/frozen/lesson-1/${name}`, import.meta.url), 'utf8');
  for (const [key, value] of Object.entries(JSON.parse(frozen('storage.json')))) stored.set(key, JSON.stringify(value));
  const kit = kitIn('aid', new Map(['lesson.json', 'orrery.json'].map((name) => [name, frozen(name)])));
  expect(progressIn(kit)).toEqual({ edition: kit.edition, step: 0, done: 1 });
  expect((await workStore(kit).read()).get('notes.md')).toBe('Mine.');
});
