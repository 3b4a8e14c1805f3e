import { describe, UsageError } from '../core/errors.ts';
import { suggest } from '../core/nearest.ts';
import { unzipRecording } from '../interchange/zips/recording-zip.ts';
import { ProjectError } from '../project/fault.ts';
import { decodeText } from '../project/text/decode-text.ts';
import { SpecError } from './variant.ts';

export const isRecordingPath = (path: string) => /\.(?:play\.json|zip)$/.test(path);

/** How the editor and the command line each reach a project's files. */
export interface RecordingSource {
  readonly paths: Iterable<string>;
  read(path: string): Uint8Array | Promise<Uint8Array>;
  /** The play in the text of an editor's history. */
  playOf(history: string): string | Promise<string>;
}

/** The play in a spec's `recording`, which is a play's own file or either kind of recording's zip. Throws a SpecError. */
export async function playAt(path: string | undefined, source: RecordingSource): Promise<string | undefined> {
  if (path === undefined) return undefined;
  try {
    const paths = [...source.paths];
    if (!paths.includes(path))
      throw new UsageError(`There is no such file.${suggest(path, paths.filter(isRecordingPath))}`);
    const bytes = await source.read(path);
    if (!path.endsWith('.zip')) return decodeText(bytes, path);
    const recorded = unzipRecording(bytes);
    if (!recorded) throw new UsageError('This zip holds no recording.');
    return 'play' in recorded ? recorded.play : await source.playOf(recorded.history);
  } catch (error) {
    if (!(error instanceof UsageError || error instanceof ProjectError)) throw error;
    throw new SpecError({ message: `The recording ${describe(path)}: ${error.message}`, path: ['recording'] });
  }
}
