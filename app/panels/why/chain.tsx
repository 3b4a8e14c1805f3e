import { ArrowLeft } from 'lucide-react';
import { useEffect } from 'react';
import type { Asked } from '../../../engine/protocol/cause-shapes.ts';
import { closeLinks, endHunt, followReading, openLinks, useChain } from '../../state/debugger/chain.ts';
import { useWhy } from '../../state/debugger/debugger.ts';
import { IconButton } from '../../widgets/base/button.tsx';
import styles from './chain.module.css';
import { Link } from './link.tsx';
import listStyles from './who-wrote.module.css';

/** A trail that is longer than this is given up, and can be taken up again from its end. */
const LONGEST_HUNT = 50;

/** One change, and under it each cause that has been opened in turn. */
export default function Chain({ asked }: { asked: Asked }) {
  const opened = openLinks(useChain());
  useEffect(() => endHunt, []);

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
            onFollow={(index, reading, by, hunts) =>
              followReading(level, { index, reading, hunts: Math.min(hunts, LONGEST_HUNT) }, by)
            }
            onClose={() => closeLinks(level)}
          />
        ))}
      </ol>
    </>
  );
}
