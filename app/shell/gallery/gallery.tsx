import { useId } from 'react';
import { openExample } from '../../state/library/library.ts';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { closeOverlay } from '../commands/overlay.ts';
import { type Exhibit, EXHIBITS, introduce } from './exhibits.ts';
import styles from './gallery.module.css';

const PICTURES = import.meta.glob<string>('./pictures/*.webp', { eager: true, import: 'default' });

async function open(exhibit: Exhibit) {
  closeOverlay();
  if (await openExample(exhibit.name)) introduce(exhibit);
}

export default function Gallery() {
  return (
    <Dialog title="Examples" className={styles.dialog} onClose={closeOverlay}>
      <ul className={styles.cards}>
        {EXHIBITS.map((exhibit) => (
          <li key={exhibit.name}>
            <Card exhibit={exhibit} />
          </li>
        ))}
      </ul>
      <p className={styles.note}>Each opens as a new project of your own, beside those that you have.</p>
    </Dialog>
  );
}

function Card({ exhibit }: { exhibit: Exhibit }) {
  const { name, title, summary, topics } = exhibit;
  const id = useId();
  return (
    <button className={styles.card} aria-label={title} aria-describedby={id} onClick={() => void open(exhibit)}>
      <img src={PICTURES[`./pictures/${name}.webp`]} alt="" />
      <strong>{title}</strong>
      <span id={id}>
        {summary} <small>{topics}</small>
      </span>
    </button>
  );
}
