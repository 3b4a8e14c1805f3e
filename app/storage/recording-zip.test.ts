import { expect, test } from 'vitest';
import { unzipRecording } from '../../engine/interchange/zips/recording-zip.ts';
import { zipProject } from './write-zip.ts';
import { unzipProject } from '../../engine/interchange/zips/project-zip.ts';
import { zipRecording } from './recording-zip.ts';

const files = new Map([['orrery.json', '{"orrery":1}']]);
const bytesOf = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer());

test('a recording’s zip is also its project’s, and a project’s zip is no recording', async () => {
  const recorded = { scene: 'cave é', history: '{"ticks":"…"}' };
  const bytes = await bytesOf(zipRecording(files, recorded));
  expect(unzipRecording(bytes)).toEqual(recorded);
  expect(unzipProject(bytes)).toEqual(files);
  expect(unzipRecording(await bytesOf(zipProject(files)))).toBeUndefined();
});

test.each([
  [{ 'about.json': '{"orreryRecordingZip":1,"scene":""}' }, 'it lacks .recording/history.json'],
  [{ 'about.json': '{"orrery', 'history.json': '{}' }, 'is not whole JSON'],
  [{ 'about.json': 'null', 'history.json': '{}' }, 'lacks its version or its scene'],
  [{ 'about.json': '{"orreryRecordingZip":3}', 'history.json': '{}' }, 'has format 3, and this Orrery reads up to 2'],
])('a recording with %j is refused', async (parts, message) => {
  const entries = Object.entries(parts).map(([name, text]) => [`.recording/${name}`, text] as const);
  const bytes = await bytesOf(zipProject(new Map([...files, ...entries])));
  expect(() => unzipRecording(bytes)).toThrow(message);
});
