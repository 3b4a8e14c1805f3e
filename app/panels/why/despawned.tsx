import { useState } from 'react';
import { counted } from '../../../engine/core/counted.ts';
import type { Despawn } from '../../../engine/protocol/debug-shapes.ts';
import { seek } from '../../state/debugger/debugger.ts';
import { selectEntities } from '../../state/entities/selection.ts';
import { useTopic } from '../../state/world/use-topic.ts';
import { FilterInput } from '../../widgets/base/inputs.tsx';
import { Strip } from '../../widgets/base/panel.tsx';
import { AUTHOR_KINDS, authorName } from '../../widgets/history/wording.ts';
import { ROW_HEIGHT } from './use-writes.ts';
import styles from './who-wrote.module.css';

/** The run of rows moves in blocks of this many, with one to spare at each end. */
const BLOCK = 16;

function goTo({ ref, before }: Despawn): void {
  void seek(before);
  selectEntities([ref]);
}

/** The entities that have died in a game's recording. Each leads to the last moment of its life. */
export default function Despawned() {
  const [filter, setFilter] = useState('');
  const [block, setBlock] = useState(0);
  const rows = { first: Math.max(0, block - 1) * BLOCK, count: Math.ceil(innerHeight / ROW_HEIGHT) + 3 * BLOCK };
  const answer = useTopic('despawns', { filter, ...rows }, { calm: true });
  const { total = 0, first = 0, despawns = [], done = false } = answer ?? {};
  return (
    <>
      <Strip>
        <FilterInput
          label="Filter the despawned"
          placeholder="Id, name, trait or system"
          value={filter}
          onChange={setFilter}
        />
      </Strip>
      <div
        className={styles.scroller}
        onScroll={({ currentTarget }) => setBlock(Math.floor(currentTarget.scrollTop / ROW_HEIGHT / BLOCK))}
      >
        <div role="list" aria-label="Despawned" style={{ height: total * ROW_HEIGHT }}>
          {despawns.map((despawn, index) => (
            <div
              key={first + index}
              role="listitem"
              aria-posinset={first + index + 1}
              aria-setsize={total}
              style={{ top: (first + index) * ROW_HEIGHT, height: ROW_HEIGHT }}
            >
              <Row despawn={despawn} />
            </div>
          ))}
        </div>
        {total === 0 && done && (
          <p>{filter.trim() ? 'None of them matches.' : 'No entity has been despawned in all that is recorded.'}</p>
        )}
      </div>
      <div className={styles.footer}>
        <span role="status" aria-label="Despawns found">
          {counted(total, 'entity', 'entities')}
          {done ? total > 1 && ', newest first' : ' so far'}
        </span>
      </div>
    </>
  );
}

function Row({ despawn }: { despawn: Despawn }) {
  const { ref, name, traits, at, by } = despawn;
  return (
    <button type="button" className={styles.write} title={traits.join(', ')} onClick={() => goTo(despawn)}>
      <span className={styles.author}>
        <strong>{name === undefined ? ref : `${name} (${ref})`}</strong> <span>{traits.join(', ')}</span>
      </span>{' '}
      <span className={styles.tick}>tick {at.tick}</span>{' '}
      <span>
        {AUTHOR_KINDS[by.kind]} {authorName(by)}
      </span>
    </button>
  );
}
