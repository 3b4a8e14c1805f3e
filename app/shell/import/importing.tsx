import { FileInput } from 'lucide-react';
import { useEffect, useState } from 'react';
import { useSavedReport } from '../../state/library/saved-sources.ts';
import { onDemand } from '../../widgets/base/on-demand.tsx';
import { droppedFiles } from '../project/picked-files.ts';
import styles from './import.module.css';
import { closeOffer, offerFiles, useOffer } from './offer.ts';
import { placeOfDrop } from '../../panels/viewport/drops.ts';

const ImportDialog = onDemand('The import', () => import('./import-dialog.tsx'), closeOffer);
const closeReport = () => useSavedReport.setState({ shown: undefined });
const ReportDialog = onDemand('The report', () => import('./report-dialog.tsx'), closeReport);

/** Takes the files that are dropped on the page. A panel keeps a drop by stopping it: the dock prevents the default of all. */
export function Importing() {
  const files = useOffer((offer) => offer.files);
  const saved = useSavedReport(({ shown }) => shown);
  const [dragging, setDragging] = useState(false);

  useEffect(() => {
    const listening = new AbortController();
    const { signal } = listening;
    const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files') === true;
    function over(event: DragEvent) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      setDragging(true);
      // The drop goes to this element even if it has left the page by then, and so cannot bubble to the window.
      if (event.target instanceof Element) event.target.addEventListener('drop', dropOnRemoved, { signal });
    }
    function drop(event: DragEvent) {
      if (!hasFiles(event)) return;
      event.preventDefault();
      void offerFiles(droppedFiles(event.dataTransfer!), placeOfDrop(event));
    }
    function dropOnRemoved(event: Event) {
      if (event.currentTarget !== event.target || (event.target as Element).isConnected) return;
      setDragging(false);
      drop(event as DragEvent);
    }
    // A drop is refused unless the latest of these two was accepted, which is dragenter on a newly reached element.
    window.addEventListener('dragenter', over, { signal });
    window.addEventListener('dragover', over, { signal });
    window.addEventListener('dragleave', (event) => event.relatedTarget ?? setDragging(false), { signal });
    window.addEventListener('drop', () => setDragging(false), { signal, capture: true });
    window.addEventListener('drop', drop, { signal });
    return () => listening.abort();
  }, []);

  return (
    <>
      {dragging && (
        <div className={styles.dropHint}>
          <span>
            <FileInput aria-hidden /> Drop tables, LDtk or Tiled files, models, images, a project or a recording
          </span>
        </div>
      )}
      {files && <ImportDialog files={files} />}
      {saved && <ReportDialog {...saved} onClose={closeReport} />}
    </>
  );
}
