import { Zip, ZipDeflate, ZipPassThrough } from 'fflate';
import type { ProjectFiles } from '../../engine/project/document.ts';
import { asBytes } from '../../engine/project/file-content.ts';

/** Text is compressed. Images already are. */
export function zipProject(files: ProjectFiles): Blob {
  const chunks: BlobPart[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    chunks.push(chunk.slice());
  });
  for (const [path, content] of files) {
    const entry = typeof content === 'string' ? new ZipDeflate(path) : new ZipPassThrough(path);
    zip.add(entry);
    entry.push(asBytes(content), true);
  }
  zip.end();
  return new Blob(chunks, { type: 'application/zip' });
}
