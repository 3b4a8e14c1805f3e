import { FileArchive, FileCode } from 'lucide-react';
import { useState } from 'react';
import { missingFiles, missingTileImages } from '../../../engine/project/check/missing-files.ts';
import { findAllProblems } from '../../../engine/project/check/problems.ts';
import { withTileMapProblems } from '../../../engine/project/check/tile-map-problems.ts';
import { gameAsFolder, gameAsPage } from '../../../engine/project/export/page.ts';
import type { Fault } from '../../../engine/project/fault.ts';
import { formatSize } from '../../../engine/project/limits.ts';
import { MAIN_SCENE, sceneNames } from '../../../engine/project/scenes.ts';
import { download } from '../../player/download.ts';
import { useExported } from '../../state/project/exported.ts';
import { useProject } from '../../state/project/project.ts';
import { sceneTitle } from '../../state/project/scenes.ts';
import { filesOf, tileMapsOf } from '../../state/project/snapshot.ts';
import { commitDrafts } from '../../state/ui/drafts.ts';
import { faultsOf, notify } from '../../state/ui/notices.ts';
import { loaded, useWorld } from '../../state/world/world.ts';
import { zipProject } from '../../storage/write-zip.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Select } from '../../widgets/base/inputs.tsx';
import { Banner } from '../../widgets/base/panel.tsx';
import { closeOverlay } from '../commands/overlay.ts';
import { FaultList } from '../fault-list.tsx';
import styles from '../share/share-dialog.module.css';

export default function ExportDialog() {
  const shown = useProject((project) => project.snapshot);
  const { document } = shown;
  const ofWorld = useWorld(({ status }) => status.faults);
  const [scene, setScene] = useState(MAIN_SCENE);
  const [failure, setFailure] = useState<readonly Fault[]>([]);
  const [busy, setBusy] = useState(false);
  const name = document.name || 'Untitled';
  const problems = findAllProblems(document, withTileMapProblems(tileMapsOf(shown)));
  const isListed = ({ message }: Fault) => problems.some((problem) => problem.message === message);
  const faults = [...problems, ...ofWorld.filter((fault) => !isListed(fault)), ...failure];
  const hasFile = (path: string) => shown.files.has(path);
  const missing = [
    ...findAllProblems(document, (view) => missingFiles(view, hasFile)),
    ...missingTileImages(tileMapsOf(shown), hasFile),
  ];
  const scenes = sceneNames(document).map((value) => ({ value, label: sceneTitle(value) }));

  async function save(as: 'page' | 'zip') {
    setBusy(true);
    try {
      commitDrafts();
      await loaded();
      const { snapshot } = useProject.getState();
      const project = { document: snapshot.document, files: filesOf(snapshot), scene };
      const file = as === 'page' ? new Blob([await gameAsPage(project)]) : zipProject(await gameAsFolder(project));
      const fileName = as === 'page' ? `${name}.html` : `${name} (game).zip`;
      download(fileName, file, as === 'page' ? 'text/html' : 'application/zip');
      useExported.setState({ snapshot });
      notify({ kind: 'info', text: `Exported ${fileName}, which takes ${formatSize(file.size)}.` });
      closeOverlay();
    } catch (error) {
      setFailure(faultsOf(error));
    }
  }

  return (
    <Dialog title={`Export ${name} as a game`} className={styles.dialog} onClose={closeOverlay}>
      {faults.length > 0 ? (
        <section className={styles.way} role="alert">
          <p>
            <strong>It cannot be exported yet.</strong> Mend these first.
          </p>
          <div onClick={({ target }) => target instanceof Element && target.closest('button, a') && closeOverlay()}>
            <FaultList faults={faults} linked />
          </div>
        </section>
      ) : (
        <>
          <section className={styles.way}>
            {missing.length > 0 && (
              <Banner tone="warning" label="Missing files" className={styles.local}>
                {missing[0]!.message}
                {missing.length > 1 && ' The Problems panel lists the other missing files.'}
              </Banner>
            )}
            {scenes.length > 1 && (
              <label className={styles.labelled}>
                Starts in <Select value={scene} options={scenes} onChange={setScene} />
              </label>
            )}
            <div className={styles.labelled}>
              <Button variant="primary" icon={FileCode} autoFocus disabled={busy} onClick={() => void save('page')}>
                One HTML file
              </Button>
              To send to a friend. It plays when it is opened.
            </div>
            <div className={styles.labelled}>
              <Button icon={FileArchive} disabled={busy} onClick={() => void save('zip')}>
                A zip
              </Button>
              For a static host, such as itch.io.
            </div>
          </section>
          <section className={styles.way}>
            <p>
              A player who meets a bug can press <strong>F8</strong> to save a recording. Drop that on the editor to
              rewind their game. For this, the page holds your scripts as you wrote them.
            </p>
          </section>
        </>
      )}
    </Dialog>
  );
}
