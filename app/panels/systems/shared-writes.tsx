import { counted } from '../../../engine/core/counted.ts';
import type { Graph } from '../../../engine/schedule/graph.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { TraitChip } from '../../widgets/base/trait-chip.tsx';
import styles from './systems-panel.module.css';
import { setFocus } from './systems-view.ts';

/** For a graph of what was seen: the traits that several systems write. */
export function SharedWrites({ graph: { systems, ambiguities } }: { graph: Graph }) {
  const traits = [...new Set(ambiguities.flatMap(({ on }) => on))].sort();
  const writersOf = (trait: string) => systems.filter(({ writes }) => writes.includes(trait)).map(({ name }) => name);
  const trigger = <Button variant="ghost">{counted(traits.length, 'trait')} with several writers</Button>;
  return (
    <Popover label="Traits with several writers" className={styles.list} trigger={trigger}>
      <p>
        These systems were seen to write the same trait. They run in this order, so a later one can undo an earlier one.
      </p>
      <ul>
        {traits.map((trait) => (
          <li key={trait}>
            <TraitChip name={trait} />
            <LinkButton onClick={() => setFocus({ kind: 'trait', name: trait })}>
              {writersOf(trait).join(' → ')}
            </LinkButton>
          </li>
        ))}
      </ul>
    </Popover>
  );
}
