import { useProject } from '../../state/project/project.ts';
import type { Review } from '../../state/project/refactors/refactor.ts';
import { Button } from '../../widgets/base/button.tsx';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { Message } from '../../widgets/base/message.tsx';
import { sentencesOf } from './sentences.ts';
import styles from './review.module.css';

const MOST_LISTED = 500;

/** Lists what else a refactor would change, before it is made. */
export default function ReviewDialog({ review }: { review: Review }) {
  const { label, verb, differences, lost, answer } = review;
  const sentences = sentencesOf(differences, useProject.getState().snapshot.document);
  return (
    <Dialog title={`${label}?`} className={styles.dialog} onClose={() => answer(false)}>
      <p className={styles.lead}>
        {differences.length > 0
          ? 'This also changes the following.'
          : `This may break the following${lost.every(({ place }) => place) ? ' places in scripts' : ''}.`}
      </p>
      <ul className={styles.list} aria-label="What else changes" tabIndex={0}>
        {lost.slice(0, MOST_LISTED).map(({ message, place }, index) => (
          <li key={`script ${index}`}>
            <b>{place && `${place.file}:${place.line}`}</b> <Message text={message} />
          </li>
        ))}
        {lost.length > MOST_LISTED && <li>And {(lost.length - MOST_LISTED).toLocaleString('en')} more places.</li>}
        {sentences.slice(0, MOST_LISTED).map(({ who, all, what }, index) => (
          <li key={index}>
            <b title={all}>{who}</b> {what}
          </li>
        ))}
        {sentences.length > MOST_LISTED && <li>And {(sentences.length - MOST_LISTED).toLocaleString('en')} more.</li>}
      </ul>
      <div className={styles.buttons}>
        <span>Undo brings it all back.</span>
        <Button onClick={() => answer(false)}>Cancel</Button>
        <Button variant={/^(Delete|Remove)$/.test(verb) ? 'danger' : 'primary'} onClick={() => answer(true)}>
          {verb}
        </Button>
      </div>
    </Dialog>
  );
}
