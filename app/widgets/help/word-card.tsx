import { Fragment } from 'react';
import type { Word } from '../../../engine/lessons/vocabulary.ts';
import { ENGINES, GLOSSARY } from '../../state/ui/glossary.ts';
import { Message } from '../base/message.tsx';
import styles from './help.module.css';

export default function WordCard({ word }: { word: Word }) {
  const { meaning, elsewhere } = GLOSSARY[word];
  return (
    <div className={styles.card}>
      <strong>{word}</strong>
      <p>
        <Message text={meaning} />
      </p>
      <dl>
        {ENGINES.map((engine, index) => (
          <Fragment key={engine}>
            <dt>{engine}</dt>
            <dd>
              <Counterpart term={elsewhere[index]} />
            </dd>
          </Fragment>
        ))}
      </dl>
    </div>
  );
}

export function Counterpart({ term }: { term: string | null | undefined }) {
  return term ?? <i className={styles.none}>none built in</i>;
}
