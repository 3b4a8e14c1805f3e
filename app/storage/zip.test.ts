import { strToU8, zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { mapValues } from '../../engine/core/json.ts';
import { zipProject } from './write-zip.ts';
import { unzipProject } from '../../engine/interchange/zips/project-zip.ts';

const zipOf = (files: Record<string, string>) => zipSync(mapValues(files, (text) => strToU8(text)));

test('a project comes back from its zip as it was', async () => {
  const files = new Map<string, string | Uint8Array>([
    ['orrery.json', '{\r\n}'],
    ['scripts/größe.ts', '体力'],
    ['__proto__', Uint8Array.of(0, 255)],
  ]);
  expect(unzipProject(new Uint8Array(await zipProject(files).arrayBuffer()))).toEqual(files);
});

test('a zipped folder is found, without what systems and tools add to it', () => {
  const names = ['pond/orrery.json', 'pond\\a.ts', 'pond/orrery.gen.ts', 'pond/.git/HEAD', '__MACOSX/pond/orrery.json'];
  const files = unzipProject(zipOf(Object.fromEntries(names.map((name) => [name, '']))));
  expect([...files.keys()]).toEqual(['orrery.json', 'a.ts']);
});

test.each(['../a.ts', 'x/../../a.ts', '..\\a.ts', '/a.ts', 'C:/a.ts'])('the path %s is refused', (path) => {
  expect(() => unzipProject(zipOf({ 'orrery.json': '', [path]: '' }))).toThrow('leaves the project');
});

test('what is too large, no project or no zip is refused', () => {
  const large = zipSync({ 'orrery.json': new Uint8Array(), 'big.bin': new Uint8Array(65 * 2 ** 20) }, { level: 1 });
  expect(() => unzipProject(large)).toThrow('big.bin:1: The file is 65 MB, and the limit is 64 MB.');
  expect(() => unzipProject(zipOf({ 'a.ts': '' }))).toThrow('The zip holds no orrery.json.');
  expect(() => unzipProject(strToU8('text'))).toThrow('This is not a zip');
});
