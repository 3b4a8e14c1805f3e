// The files in a project that give a test or an experiment its input.
import { readPlay } from '../../../engine/debug/history/play.ts';
import { listed, type Specs } from '../../../engine/experiments/specs.ts';
import { unzipRecording } from '../../../engine/interchange/zips/recording-zip.ts';
import { freeName } from '../../../engine/project/edits/free-name.ts';
import { throwFault } from '../../../engine/project/fault.ts';
import { type Snapshot, withFile } from '../project/snapshot.ts';
import { connection } from '../world/world.ts';
import { readZipFile } from '../../storage/zip-file.ts';

/** The input in a recording's zip of either kind, and the scene that it starts in. Rejects if there is none. */
export async function playInFile(file: File): Promise<{ play: string; scene: string }> {
  const recorded = unzipRecording(await readZipFile(file)) ?? throwFault('This zip holds no recording.');
  const { play } =
    'play' in recorded ? recorded : await connection().call('recordedInput', { history: recorded.history });
  readPlay(play);
  return { play, scene: recorded.scene };
}

export function freePlayPath({ files }: Snapshot, folder: keyof Specs, name: string): string {
  const stem =
    name
      .replace(/[^\p{L}\p{N}]+/gu, '-')
      .replace(/^-|-$/g, '')
      .slice(0, 60)
      .toLowerCase() || 'play';
  const pathOf = (stem: string) => `${folder}/${stem}.play.json`;
  return pathOf(freeName(stem, (stem) => files.has(pathOf(stem))));
}

/** Takes away a play that the editor made for a test or an experiment, unless one still uses it. */
export function withoutUnusedPlay(snapshot: Snapshot, path: unknown): Snapshot {
  const isMade = typeof path === 'string' && /^(?:tests|experiments)\/.*\.play\.json$/.test(path);
  const specs = [...listed(snapshot.document, 'tests'), ...listed(snapshot.document, 'experiments')];
  return isMade && specs.every(({ spec }) => spec.recording !== path) ? withFile(snapshot, path, undefined) : snapshot;
}
