import { counted } from '../../../engine/core/counted.ts';
import { own } from '../../../engine/core/json.ts';
import type { Named } from '../../../engine/project/document.ts';
import type { Place } from '../../../engine/project/fault.ts';
import type { Ambiguity } from '../../../engine/schedule/graph.ts';
import { openCode } from '../../state/ui/navigation.ts';
import { Button, LinkButton } from '../../widgets/base/button.tsx';
import { CopyButton } from '../../widgets/base/copy-button.tsx';
import { Popover } from '../../widgets/base/popover.tsx';
import { TraitChip } from '../../widgets/base/trait-chip.tsx';
import { settlementOf } from './explain-order.ts';
import styles from './systems-panel.module.css';

const MOST_LISTED = 100;

export function Ambiguities({ ambiguities, places }: { ambiguities: readonly Ambiguity[]; places: Named<Place> }) {
  const trigger = <Button variant="ghost">{counted(ambiguities.length, 'ambiguity', 'ambiguities')}</Button>;
  return (
    <Popover label="Ambiguities" className={styles.list} trigger={trigger}>
      <p>
        These pairs touch the same data, and only the order of declaration says which runs first. Each declaration below
        keeps the order as it is.
      </p>
      <ul>
        {ambiguities.slice(0, MOST_LISTED).map((ambiguity, index) => {
          const [first, second] = ambiguity.systems;
          const place = own(places, second);
          const settlement = settlementOf(ambiguity);
          return (
            <li key={index}>
              <strong>
                {first} → {second}
              </strong>
              {ambiguity.on.map((name) => (
                <TraitChip key={name} name={name} />
              ))}
              <div className={styles.settlement}>
                <span>
                  Add <code>{settlement}</code> to{' '}
                  <LinkButton disabled={!place} onClick={() => place && openCode(place)}>
                    {second}
                  </LinkButton>
                </span>
                <CopyButton label={`Copy ${settlement}`} text={() => settlement} />
              </div>
            </li>
          );
        })}
      </ul>
      {ambiguities.length > MOST_LISTED && (
        <p>{ambiguities.length - MOST_LISTED} more. Pick a system or a trait to list only its own.</p>
      )}
    </Popover>
  );
}
