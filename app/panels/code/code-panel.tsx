import { useEffect, useLayoutEffect, useMemo } from 'react';
import { PROJECT_FILE } from '../../../engine/project/document.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { locate } from '../../../engine/project/text/locate.ts';
import { currentChecks, useCodeProblems } from '../../state/project/scripts/code-problems.ts';
import { useDraft } from '../../state/ui/drafts.ts';
import { useLibrary } from '../../state/library/library.ts';
import { useOpenFile } from '../../state/ui/navigation.ts';
import { useDocument, useProject } from '../../state/project/project.ts';
import { useMissingNames } from '../../state/project/scripts/use-missing-names.ts';
import { fileText } from '../../state/project/snapshot.ts';
import { useFaults } from '../../state/project/use-faults.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Banner, Panel } from '../../widgets/base/panel.tsx';
import { PlaceLink } from '../../widgets/base/place-link.tsx';
import { CodeEditor } from './code-editor.tsx';
import { applyDraft, discardDraft, flushDraft, resumeDraft, useDocumentDraft } from './document-draft.ts';
import { FileList } from './file-list.tsx';
import { syncModels } from './models.ts';
import { shownFile } from './open-file.ts';
import styles from './code-panel.module.css';
import { FixBanner } from './fix-banner.tsx';

export default function CodePanel() {
  const chosen = useOpenFile((open) => open.chosen);
  const snapshot = useProject((project) => project.snapshot);
  const path = shownFile(snapshot, chosen);
  const project = useLibrary((library) => library.current?.id);
  const document = useDocument();
  const worldFaults = useFaults();
  const missing = useMissingNames();
  const draftFaults = useDocumentDraft(({ draft }) => draft?.faults);
  const checks = currentChecks(useCodeProblems(), snapshot);

  useLayoutEffect(resumeDraft, [project, document]);
  useLayoutEffect(syncModels, []);
  useEffect(() => flushDraft, []);
  useDraft(flushDraft);

  const faults = useMemo(() => {
    const inFile = worldFaults.filter((fault) => fileOf(fault) === path);
    if (path !== PROJECT_FILE) return inFile;
    return draftFaults ?? locate(fileText(useProject.getState().snapshot, path)!, inFile);
  }, [path, worldFaults, draftFaults]);

  return (
    <Panel className={styles.code}>
      <FileList
        shown={path}
        faulty={
          new Set([...worldFaults, ...(draftFaults ?? []), ...checks.flatMap(({ faults }) => faults)].map(fileOf))
        }
      />
      <div className={styles.column}>
        <div className={styles.editor}>
          <CodeEditor path={path} faults={faults} missing={missing} />
        </div>
        <FixBanner
          faults={[...faults, ...checks.flatMap(({ faults }) => faults).filter((fault) => fileOf(fault) === path)]}
        />
        <DraftBanner />
      </div>
    </Panel>
  );
}

function fileOf({ place, path }: Fault): string | undefined {
  return place?.file ?? (path && PROJECT_FILE);
}

function DraftBanner() {
  const { draft } = useDocumentDraft();
  const [fault] = draft?.faults ?? [];
  if (!fault && !draft?.outdated) return null;
  const actions = (
    <>
      {!fault && <Button onClick={applyDraft}>Use this text</Button>}
      <Button onClick={discardDraft}>Discard the text</Button>
    </>
  );
  return (
    <Banner tone={fault ? 'error' : 'warning'} label="Text not applied" action={actions}>
      <strong>Not applied.</strong> {fault?.place && <PlaceLink place={fault.place} />} {fault?.message}{' '}
      {draft?.outdated && 'The project has changed since this text was begun, and using it would undo that change.'}
    </Banner>
  );
}
