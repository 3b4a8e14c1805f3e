import { spansOf } from '../../../engine/lessons/markup.ts';
import { isWord } from '../../../engine/lessons/vocabulary.ts';
import { showGlossary } from '../../state/ui/help.ts';
import { Defined } from './defined.tsx';
import styles from './help.module.css';

/** One line of a lesson's markup. */
export function Phrase({ text: line }: { text: string }) {
  return (
    <span className={styles.phrase}>
      {spansOf(line).map((span, index) => {
        const { kind, text } = span;
        if (kind === 'code') return <code key={index}>{text}</code>;
        if (kind === 'strong') return <strong key={index}>{text}</strong>;
        if (kind !== 'term' || !isWord(span.word)) return text;
        return (
          <Defined key={index} word={span.word}>
            <button type="button" className={styles.term} onClick={() => showGlossary(span.word)}>
              {text}
            </button>
          </Defined>
        );
      })}
    </span>
  );
}

export function Prose({ paragraphs }: { paragraphs: readonly string[] }) {
  return paragraphs.map((text, index) => (
    <p key={index} className={styles.paragraph}>
      <Phrase text={text} />
    </p>
  ));
}
