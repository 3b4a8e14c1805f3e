import { unzipProject } from '../../../engine/interchange/zips/project-zip.ts';
import { throwFault } from '../../../engine/project/fault.ts';
import { unpackLink } from '../../storage/link.ts';
import { markHandIns } from './marking.ts';
import { readZipFile } from '../../storage/zip-file.ts';

export function markFiles(files: Iterable<File>): Promise<void> {
  const read = async (file: File) => unzipProject(await readZipFile(file));
  return markHandIns([...files].map((file) => ({ source: file.name, read: () => read(file) })));
}

/** Finds the links in any text, even where a mail program has wrapped them. */
export function markLinks(text: string): Promise<void> {
  const packed = text.split('#project=').slice(1);
  if (packed.length === 0) throwFault('This holds no link. A hand-in’s link has #project= in it.');
  return markHandIns(
    packed.map((each, at) => ({ source: `link ${at + 1}`, read: async () => (await unpackLink(each)).files })),
  );
}
