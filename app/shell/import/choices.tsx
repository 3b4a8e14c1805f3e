import { useState } from 'react';
import type { Side } from '../../../engine/interchange/merge/three-way.ts';
import type { MergeChoice } from '../../../engine/interchange/report.ts';
import { Button } from '../../widgets/base/button.tsx';
import styles from './choices.module.css';

const HEADINGS: Record<MergeChoice['kind'], string> = {
  conflict: 'Changed in both',
  removed: 'No longer in the file',
  kept: 'Changed only in the project',
};

const SIDES = ['project', 'file'] as const;
const PAGE = 50;

interface ChoicesProps {
  choices: readonly MergeChoice[];
  onChoose(ids: readonly string[], side: Side): void;
}

/** Each difference between the files and the project, with the side that the import will take. */
export function Choices({ choices, onChoose }: ChoicesProps) {
  return Object.entries(HEADINGS).map(([kind, heading]) => {
    const ofKind = choices.filter((choice) => choice.kind === kind);
    if (ofKind.length === 0) return null;
    return (
      <details key={kind} open={kind !== 'kept'} className={styles.group}>
        <summary>
          {heading} <span>{ofKind.length.toLocaleString('en')}</span>
        </summary>
        <ChoiceTable label={heading} choices={ofKind} onChoose={onChoose} />
      </details>
    );
  });
}

function ChoiceTable({ label, choices, onChoose }: ChoicesProps & { label: string }) {
  const [shown, setShown] = useState(PAGE);
  const ids = choices.map(({ id }) => id);
  return (
    <>
      <table aria-label={label}>
        <thead>
          <tr>
            <td />
            {choices.some(({ was }) => was !== undefined) ? <th>Last import</th> : <td />}
            {SIDES.map((side) => (
              <th key={side}>
                In the {side}
                {choices.length > 1 && (
                  <Button variant="ghost" aria-label={`Take all from the ${side}`} onClick={() => onChoose(ids, side)}>
                    Take all
                  </Button>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {choices.slice(0, shown).map((choice) => (
            <ChoiceRow key={choice.id} choice={choice} onChoose={(side) => onChoose([choice.id], side)} />
          ))}
        </tbody>
      </table>
      {choices.length > shown && (
        <Button variant="ghost" onClick={() => setShown(shown * 2)}>
          Show more
        </Button>
      )}
    </>
  );
}

function ChoiceRow({ choice, onChoose }: { choice: MergeChoice; onChoose(side: Side): void }) {
  const { id, subject, place, was, reason } = choice;
  return (
    <tr>
      <th scope="row">
        {subject} <span>{place}</span>
        {reason && <small>The project’s is kept by default, as {reason}.</small>}
      </th>
      <td>{was}</td>
      {SIDES.map((side) => (
        <td key={side}>
          <label>
            <input
              type="radio"
              name={id}
              aria-label={`${subject}${place && ` ${place}`} in the ${side}: ${choice[side]}`}
              checked={choice.side === side}
              onChange={() => onChoose(side)}
            />
            {choice[side]}
          </label>
        </td>
      ))}
    </tr>
  );
}
