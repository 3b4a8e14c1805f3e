import { expect, test, vi } from 'vitest';
import { LIMITS } from '../../../engine/project/limits.ts';
import { playInFile } from './plays.ts';

test('a recording that is too large is refused before it is read', async () => {
  const file = { size: LIMITS.projectSize + 1, arrayBuffer: vi.fn() };
  await expect(playInFile(file)).rejects.toThrow('256 MB');
  expect(file.arrayBuffer).not.toHaveBeenCalled();
});
