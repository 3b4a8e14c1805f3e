import { useState } from 'react';
import { isWord, type Word, WORDS } from '../../../engine/lessons/vocabulary.ts';
import { ENGINES, GLOSSARY } from '../../state/ui/glossary.ts';
import { Dialog } from '../../widgets/base/dialog.tsx';
import { FilterInput } from '../../widgets/base/inputs.tsx';
import { Counterpart } from '../../widgets/help/word-card.tsx';
import styles from './glossary.module.css';
import { Message } from '../../widgets/base/message.tsx';

/** One of our own words comes first, before the entries that only mention it. */
function wordsLike(filter: string): Word[] {
  const wanted = filter.trim().toLowerCase();
  const mentions = (word: Word) => [word, ...GLOSSARY[word].elsewhere].join('\n').toLowerCase().includes(wanted);
  return [...new Set([...(isWord(wanted) ? [wanted] : []), ...WORDS.filter(mentions)])];
}

export default function Glossary({ first, onClose }: { first: string; onClose(): void }) {
  const [filter, setFilter] = useState(first);
  const words = wordsLike(filter);
  return (
    <Dialog title="Glossary" className={styles.glossary} onClose={onClose}>
      <FilterInput label="Find a word" placeholder="Our word, or your engine’s" value={filter} onChange={setFilter} />
      <div role="group" aria-label="Words" tabIndex={0} className={styles.words}>
        <table>
          <thead>
            <tr>
              {['Orrery', ...ENGINES].map((engine) => (
                <th key={engine} scope="col">
                  {engine}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {words.map((word) => (
              <tr key={word}>
                <th scope="row">
                  <strong>{word}</strong> <Message text={GLOSSARY[word].meaning} />
                </th>
                {GLOSSARY[word].elsewhere.map((term, index) => (
                  <td key={index}>
                    <Counterpart term={term} />
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
        {words.length === 0 && <p role="status">No word is like that.</p>}
      </div>
    </Dialog>
  );
}
