import { Download, Link, LogOut, RotateCw, Trash2, Upload, Users } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import { download } from '../../player/download.ts';
import { markFiles, markLinks } from '../../state/lessons/read-hand-ins.ts';
import { goHome } from '../../state/lessons/learners-work.ts';
import { clearClass, isLearnersWork, markAgain, useMarking, type Rubric } from '../../state/lessons/marking.ts';
import { useLibrary } from '../../state/library/library.ts';
import { faultsOf } from '../../state/ui/notices.ts';
import { Button, IconButton } from '../../widgets/base/button.tsx';
import { InlineError } from '../../widgets/base/inputs.tsx';
import { Banner, EmptyState, Panel, PanelBody, Spacer, Strip } from '../../widgets/base/panel.tsx';
import { pickFiles } from '../../widgets/base/pick-files.ts';
import { FormDialog } from '../../widgets/forms/form-dialog.tsx';
import { classCsv } from './class-csv.ts';
import { ClassTable, Legend } from './class-table.tsx';
import styles from './class.module.css';

/** For a class in which no hand-in could be read. */
const NO_LESSON: Rubric = { title: 'Class', steps: [], tests: [], files: new Map() };

export default function ClassPanel() {
  const { rows, busy, rubric = NO_LESSON } = useMarking();
  const isAway = isLearnersWork(useLibrary(({ current }) => current));
  const [pasting, setPasting] = useState(false);
  const { title, tests, files } = rubric;
  const adders = (
    <>
      <Button
        icon={Upload}
        onClick={() => pickFiles({ multiple: true, accept: '.zip' }, (picked) => markFiles(picked.values()))}
      >
        Add files…
      </Button>
      <Button icon={Link} onClick={() => setPasting(true)}>
        Add links…
      </Button>
    </>
  );
  return (
    <Panel>
      {rows.length === 0 ? (
        <EmptyState icon={Users} title="Mark a class" action={adders}>
          Drop the files that your learners handed in. If the lesson is your own, open its project first: its tests are
          run on each.
        </EmptyState>
      ) : (
        <>
          <Strip>
            <strong className={styles.title}>{title}</strong>
            <span role="status" aria-label="Marking" aria-busy={busy} className={styles.muted}>
              {busy ? 'Marking ' : ''}
              {counted(rows.length, 'hand-in')}
            </span>
            <Spacer />
            {isAway && (
              <Button icon={LogOut} onClick={() => void goHome()}>
                Back to my project
              </Button>
            )}
            {adders}
            <IconButton
              icon={RotateCw}
              label="Mark again"
              hint="Mark again, with your tests as they are now"
              onClick={() => void markAgain()}
            />
            <IconButton
              icon={Download}
              label="Export as CSV"
              disabled={busy}
              onClick={() => download(`${title} - marks.csv`, classCsv(rows, rubric), 'text/csv')}
            />
            <IconButton icon={Trash2} label="Clear the table" onClick={clearClass} />
          </Strip>
          {!files && (
            <Banner tone="warning">
              No tests were run. Open the project that holds this lesson, and press Mark again.
            </Banner>
          )}
          <PanelBody tabIndex={0} role="group" aria-label="Marks">
            <ClassTable rows={rows} rubric={rubric} />
          </PanelBody>
          <Legend hasTests={tests.length > 0} />
        </>
      )}
      {pasting && <LinksDialog onClose={() => setPasting(false)} />}
    </Panel>
  );
}

function LinksDialog({ onClose }: { onClose(): void }) {
  const [text, setText] = useState('');
  const [error, setError] = useState<string>();
  function add() {
    try {
      void markLinks(text);
      onClose();
    } catch (error) {
      setError(faultsOf(error)[0]!.message);
    }
  }
  return (
    <FormDialog title="Add links" verb="Add" className={styles.links} onSubmit={add} onClose={onClose}>
      <textarea
        aria-label="Links"
        placeholder="Paste any number of links. Other text between them does no harm."
        rows={8}
        autoFocus
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
      {error && <InlineError>{error}</InlineError>}
    </FormDialog>
  );
}
