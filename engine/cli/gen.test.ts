import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { writeGen } from './gen.ts';
import { ProjectFolder } from './project-folder.ts';

test('orrery.gen.ts is copied before it is written over, unless it is as it was generated', async () => {
  const dir = mkdtempSync(join(tmpdir(), 'orrery-'));
  const said = vi.spyOn(process.stderr, 'write').mockReturnValue(true);
  onTestFinished(() => {
    said.mockRestore();
    rmSync(dir, { recursive: true });
  });
  const folder = await ProjectFolder.open(dir);
  const file = join(dir, 'orrery.gen.ts');

  await writeGen(folder, { orrery: 1 });
  writeFileSync(file, readFileSync(file, 'utf8').replaceAll('\n', '\r\n'));
  await writeGen(folder, { orrery: 1, flags: ['Wet'] });
  expect(readdirSync(dir)).toEqual(['orrery.gen.ts']);

  const changed = `// Mine.\n${readFileSync(file, 'utf8')}`;
  for (let time = 0; time < 2; time++) {
    writeFileSync(file, changed);
    await writeGen(folder, { orrery: 1 });
  }
  expect(readdirSync(dir)).toEqual(['orrery.gen.ts', 'orrery.gen.ts.kept-1']);
  expect(readFileSync(`${file}.kept-1`, 'utf8')).toBe(changed);
  expect(said).toHaveBeenCalledWith(expect.stringContaining('orrery.gen.ts.kept-1'));
  expect(await folder.list()).toEqual([]);
});
