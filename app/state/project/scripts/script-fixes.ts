import { declare } from '../../../../engine/project/edits/definitions.ts';
import type { Fault } from '../../../../engine/project/fault.ts';
import { fixesFor } from '../../../../engine/project/scripts/fixes.ts';
import { scriptsIn } from '../../../../engine/project/scripts/names/script-name.ts';
import { notifyFaults } from '../../ui/notices.ts';
import type { ShownProblem } from '../problems.ts';
import { editProject, useProject } from '../project.ts';
import { type Snapshot, withDocument, withFile } from '../snapshot.ts';

const fixesIn = (fault: Fault, { document, files }: Snapshot) => fixesFor(fault, document, scriptsIn(files));

/** Each is worked out again as it is made, since the script may have changed by then. */
export function scriptFixes(fault: Fault): NonNullable<ShownProblem['fixes']> {
  function fixed(snapshot: Snapshot, label: string): Snapshot {
    const fix = fixesIn(fault, snapshot).find((each) => each.label === label);
    if (!fix) return snapshot;
    const { document } = snapshot;
    const declared = fix.trait === undefined ? document : declare(document, { kind: 'trait', name: fix.trait });
    return withDocument(withFile(snapshot, fix.file, fix.text), declared);
  }
  return fixesIn(fault, useProject.getState().snapshot).map(({ label }) => ({
    label,
    run: () => notifyFaults(editProject(label, (snapshot) => fixed(snapshot, label))),
  }));
}
