import styles from './message.module.css';

/** A name in double quotes is a user's, and is passed over whatever it holds. */
const QUOTED_OR_CODE = /("[^"\n]*"|`[\w: ]+`)/;

/** One of the engine's messages, with what it has in backticks set as code. */
export function Message({ text }: { text: string }) {
  return text.split(QUOTED_OR_CODE).map((part, index) =>
    index % 2 === 1 && part[0] === '`' ? (
      <code key={index} className={styles.code}>
        {part.slice(1, -1)}
      </code>
    ) : (
      part
    ),
  );
}
