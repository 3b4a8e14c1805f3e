import { useRef } from 'react';
import { useTimeline } from '../../state/debugger/debugger.ts';
import { faultsOf, notifyFaults } from '../../state/ui/notices.ts';
import { connection } from '../../state/world/world.ts';
import { LinkButton } from '../../widgets/base/button.tsx';

/** Holds a recording's zip beside the run on show. */
export function CompareWith() {
  const input = useRef<HTMLInputElement>(null);
  const holdsOld = useTimeline(({ timeline }) => timeline?.other?.held && timeline.other.name === undefined);
  if (holdsOld) return null;
  return (
    <>
      <LinkButton onClick={() => input.current!.click()}>With a recording…</LinkButton>
      <input
        ref={input}
        hidden
        type="file"
        accept=".zip"
        onChange={({ target }) => {
          const file = target.files?.[0];
          target.value = '';
          if (file) void compareWith(file);
        }}
      />
    </>
  );
}

async function compareWith(file: File): Promise<void> {
  try {
    const { runInZip } = await import('../../../engine/host/run-in-zip.ts');
    const run = runInZip(new Uint8Array(await file.arrayBuffer()));
    await connection().call('compareWith', { name: file.name, run });
  } catch (error) {
    // A fault's place is in the recording's project, and not in the one on show.
    notifyFaults(faultsOf(error).map(({ message }) => ({ message: `${file.name}: ${message}` })));
  }
}
