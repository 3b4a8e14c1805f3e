import { expect, test } from 'vitest';
import { memoryProject } from './memory.fixture.ts';
import type { ProjectStore } from './store.ts';

const never = () => new Promise<void>(() => {});

function conflictsOf(page: ProjectStore) {
  const found: unknown[] = [];
  page.watch(new AbortController().signal, { onChanges: () => [], onConflict: ({ theirs }) => found.push(theirs) });
  return found;
}

test('writes that a closing page never finished are stored by the next, and are no conflict with one another', async () => {
  const { files, notes, openPage } = memoryProject([['old.ts', 'old']]);
  let onStored: () => void;
  const closing = openPage(undefined, () => {
    onStored();
    return never();
  });
  await closing.read();
  await new Promise<void>((resolve) => {
    onStored = resolve;
    void closing.write(new Map([['new.ts', 'one']]));
  });
  void closing.write(new Map(Object.entries({ 'new.ts': 'two', 'old.ts': null })));

  const next = openPage();
  expect([...(await next.read())]).toEqual([['new.ts', 'two']]);
  expect([[...files], notes.size, conflictsOf(next)]).toEqual([[['new.ts', 'two']], 0, []]);
});

test('such a write is a conflict with what someone else stored in between', async () => {
  const { files, openPage } = memoryProject([['a.ts', 'old']]);
  const closing = openPage(never);
  await closing.read();
  void closing.write(new Map([['a.ts', 'mine']]));
  files.set('a.ts', 'theirs');
  const next = openPage();
  await next.read();
  expect(conflictsOf(next)).toEqual(['theirs']);
});

test('a long text is noted only when the page may go away', () => {
  const { notes, openPage } = memoryProject([]);
  const page = openPage(never);
  void page.write(new Map([['a.ts', 'x'.repeat(1e6)]]));
  expect(notes.size).toBe(0);
  expect([page.secure(), notes.size]).toEqual([true, 1]);
  void page.write(new Map([['a.png', Uint8Array.of(1)]]));
  expect(page.secure()).toBe(false);
});

test('a long text that was noted stays so until it is stored', async () => {
  const { files, notes, openPage } = memoryProject([]);
  const full = () => Promise.reject(new Error('Full.'));
  const closing = openPage(never);
  void closing.write(new Map([['a.ts', 'x'.repeat(3e5)]]));
  closing.secure();
  await openPage(full).read();
  await openPage().read();
  expect([files.get('a.ts')?.length, notes.size]).toEqual([3e5, 0]);
});

test('a failed write is reported, still read, and stored with the next', async () => {
  const { files, openPage } = memoryProject([]);
  let full = true;
  const page = openPage(async () => {
    if (full) throw new Error('Full.');
  });
  await expect(page.write(new Map([['a.ts', 'a']]))).rejects.toThrow('Full.');
  expect((await page.read()).get('a.ts')).toBe('a');
  full = false;
  await page.write(new Map([['b.ts', 'b']]));
  expect([...files.keys()]).toEqual(['a.ts', 'b.ts']);
});
