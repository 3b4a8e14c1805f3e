import { useTimeline } from '../../state/debugger/debugger.ts';
import { notifyFileFaults } from '../../state/ui/notices.ts';
import { connection } from '../../state/world/world.ts';
import { readZipFile } from '../../storage/zip-file.ts';
import { LinkButton } from '../../widgets/base/button.tsx';
import { pickFile } from '../../widgets/base/pick-files.ts';

/** Holds a recording's zip beside the run on show. */
export function CompareWith() {
  const holdsOld = useTimeline(({ timeline }) => timeline?.other?.held && timeline.other.name === undefined);
  if (holdsOld) return null;
  return <LinkButton onClick={() => pickFile('.zip', compareWith)}>With a recording…</LinkButton>;
}

async function compareWith(file: File): Promise<void> {
  try {
    const { runInZip } = await import('../../../engine/host/run-in-zip.ts');
    const run = runInZip(await readZipFile(file));
    await connection().call('compareWith', { name: file.name, run });
  } catch (error) {
    notifyFileFaults(file, error);
  }
}
