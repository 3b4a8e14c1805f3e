import { expect, onTestFinished, test, vi } from 'vitest';
import { Rest } from './rest.ts';

test('a huge reply is refused unread, and not asked for again', async () => {
  const headers = { 'content-length': String(300 * 2 ** 20) };
  const fetch = vi.spyOn(globalThis, 'fetch').mockImplementation(async () => new Response('[]', { headers }));
  onTestFinished(() => fetch.mockRestore());
  const rest = new Rest('game.invalid', new AbortController().signal);
  await expect(rest.tables()).rejects.toThrow('The reply is 300 MB, and the limit is 256 MB.');
  expect(fetch).toHaveBeenCalledOnce();
});
