import { ArrowLeft } from 'lucide-react';
import { useState } from 'react';
import { questionOf, type Reading } from '../../../engine/debug/causes/steps.ts';
import type { Asked } from '../../../engine/protocol/cause-shapes.ts';
import { useWhy } from '../../state/debugger/debugger.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import styles from './chain.module.css';
import { type Followed, Link } from './link.tsx';
import listStyles from './who-wrote.module.css';

/** A trail that is longer than this is given up, and can be taken up again from its end. */
const LONGEST_HUNT = 50;

interface Opened extends Followed {
  readonly asked: Asked;
  /** Rises for each, so that one which takes another's place starts afresh. */
  readonly key: number;
}

/** One change, and under it each cause that has been opened in turn. */
export default function Chain({ asked }: { asked: Asked }) {
  const [opened, setOpened] = useState<readonly Opened[]>([]);

  function follow(level: number, index: number, reading: Reading, by: string, hunts: number) {
    const next = { index, reading, asked: questionOf(reading, by)!, hunts: Math.min(hunts, LONGEST_HUNT) };
    setOpened((all) => [...all.slice(0, level), { ...next, key: (all.at(-1)?.key ?? 0) + 1 }]);
  }

  return (
    <>
      <div className={listStyles.subject}>
        <IconButton
          icon={ArrowLeft}
          label="Back to all changes"
          onClick={() => useWhy.setState({ opened: undefined })}
        />
        <h2 className={styles.title}>The chain of causes</h2>
      </div>
      <ol aria-label="Causes" className={styles.chain}>
        {[undefined, ...opened].map((from, level) => (
          <Link
            key={from?.key ?? 0}
            asked={from?.asked ?? asked}
            from={from}
            next={opened[level]}
            onFollow={(...choice) => follow(level, ...choice)}
            onClose={() => setOpened((all) => all.slice(0, level))}
          />
        ))}
      </ol>
    </>
  );
}
