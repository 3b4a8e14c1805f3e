import { Download } from 'lucide-react';
import { useEffect, useMemo, useState } from 'react';
import * as z from 'zod/mini';
import { LONGEST_NAME, STEP_MARKS, withHandIn } from '../../../engine/lessons/hand-in.ts';
import { download } from '../../player/download.ts';
import type { OpenLesson } from '../../state/lessons/lesson.ts';
import { marksOf } from '../../state/lessons/progress.ts';
import { preference } from '../../state/preference.ts';
import { useProject } from '../../state/project/project.ts';
import { filesOf } from '../../state/project/snapshot.ts';
import { addressOf, packLink } from '../../storage/link.ts';
import { zipProject } from '../../storage/write-zip.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Copyable } from '../../widgets/base/copyable.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { TextInput } from '../../widgets/base/inputs.tsx';
import styles from './lessons.module.css';

const keptName = preference('learner', 1, z.string());

export function HandInDialog({ open, onClose }: { open: OpenLesson; onClose(): void }) {
  const { kit } = open;
  const snapshot = useProject((project) => project.snapshot);
  const [typed, setTyped] = useState(() => keptName.read() ?? '');
  const name = typed.trim();
  const marks = useMemo(() => marksOf(open), [open]);
  const files = useMemo(() => withHandIn(filesOf(snapshot), kit, name, marks), [snapshot, kit, name, marks]);
  const [link, setLink] = useState<{ readonly files: unknown; readonly packed?: string }>();
  useEffect(() => {
    let isLatest = true;
    void packLink({ files, selection: [] }).then((packed) => isLatest && setLink({ files, packed }));
    return () => {
      isLatest = false;
    };
  }, [files]);

  function type(text: string) {
    setTyped(text);
    keptName.write(text);
  }
  const save = () => download(`${name} - ${kit.lesson.title}.hand-in.zip`, zipProject(files), 'application/zip');
  return (
    <Dialog title="Hand in" className={styles.handIn} onClose={onClose}>
      <label>
        Your name
        <TextInput autoFocus maxLength={LONGEST_NAME} value={typed} onChange={({ target }) => type(target.value)} />
      </label>
      <p className={styles.summary}>
        Your teacher gets your project as it is now, and this list. Nothing is sent from here.
      </p>
      <ol aria-label="Steps">
        {kit.lesson.steps.map(({ title }, index) => (
          <li key={index}>
            {title} <span className={styles.note}>{STEP_MARKS[marks[index] ?? 'open']}</span>
          </li>
        ))}
      </ol>
      <Button variant="primary" icon={Download} lack={name ? undefined : 'Type your name first'} onClick={save}>
        Download the file
      </Button>
      {name && link?.packed && <Copyable label="Link" text={link.files === files ? addressOf(link.packed) : ''} />}
      {link && !link.packed && <p className={styles.summary}>This work is too large for a link.</p>}
    </Dialog>
  );
}
