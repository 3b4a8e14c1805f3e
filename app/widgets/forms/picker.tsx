import { type KeyboardEvent, type ReactElement, type ReactNode, useId, useState } from 'react';
import { FilterInput } from '../base/inputs.tsx';
import { Popover } from '../base/popover.tsx';
import styles from './picker.module.css';

const MAX_SHOWN = 100;

export interface Choice {
  readonly value: string;
  /** Where it differs from `value`. */
  readonly label?: string;
  readonly icon?: ReactNode;
  readonly detail?: string;
}

interface PickerProps {
  trigger: ReactElement;
  label: string;
  choices: readonly Choice[];
  /** What to say when there is nothing to choose. */
  empty?: ReactNode;
  /** Given this, the caller does the searching. The text is undefined while the picker is closed. */
  onSearch?(text: string | undefined): void;
  onPick(value: string): void;
  /** One more choice for the text that was typed, which comes last. */
  other?(text: string): Choice | undefined;
}

/** Choices that hold the text: an exact label first, then labels that start with it, then all others. */
function matching(choices: readonly Choice[], text: string): Choice[] {
  const wanted = text.toLowerCase();
  const labelOf = ({ label, value }: Choice) => (label ?? value).toLowerCase();
  const rank = (choice: Choice) => (labelOf(choice) === wanted ? 0 : labelOf(choice).startsWith(wanted) ? 1 : 2);
  return choices
    .filter((choice) => `${labelOf(choice)} ${choice.detail?.toLowerCase() ?? ''}`.includes(wanted))
    .sort((a, b) => rank(a) - rank(b));
}

/** A searchable list of choices under a button. */
export function Picker({ trigger, label, choices, empty, onSearch, onPick, other }: PickerProps) {
  const [text, setText] = useState<string>();
  const [wantedIndex, setIndex] = useState(0);
  const id = useId();
  const found = text === undefined ? [] : onSearch ? choices : matching(choices, text);
  const shown = found.slice(0, MAX_SHOWN).concat((text && other?.(text.trim())) || []);
  const index = Math.min(wantedIndex, shown.length - 1);

  function search(next: string | undefined) {
    setText(next);
    setIndex(0);
    onSearch?.(next);
  }

  function pick(choice: Choice | undefined) {
    if (!choice) return;
    search(undefined);
    onPick(choice.value);
  }

  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Enter') pick(shown[index]);
    else if (event.key === 'ArrowDown' || event.key === 'ArrowUp') {
      const next = (index + (event.key === 'ArrowDown' ? 1 : shown.length - 1)) % Math.max(shown.length, 1);
      setIndex(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    } else return;
    event.preventDefault();
  }

  return (
    <Popover
      trigger={trigger}
      label={label}
      className={styles.picker}
      open={text !== undefined}
      onOpenChange={(open) => search(open ? '' : undefined)}
    >
      <FilterInput
        role="combobox"
        label="Search"
        placeholder="Search"
        aria-expanded
        aria-controls={id}
        aria-activedescendant={index >= 0 ? `${id}-${index}` : undefined}
        value={text ?? ''}
        onChange={search}
        onKeyDown={(event) => (event.key === 'Escape' ? search(undefined) : onKeyDown(event))}
      />
      <div role="listbox" id={id} aria-label={label} className={styles.list} tabIndex={-1}>
        {shown.map((choice, place) => (
          <div
            key={choice.value}
            role="option"
            id={`${id}-${place}`}
            aria-label={choice.label ?? choice.value}
            aria-selected={place === index}
            className={styles.option}
            onPointerMove={() => setIndex(place)}
            onClick={() => pick(choice)}
          >
            {choice.icon}
            <span>{choice.label ?? choice.value}</span>
            <small title={choice.detail}>{choice.detail}</small>
          </div>
        ))}
      </div>
      {shown.length === 0 && <p className={styles.note}>{text ? 'Nothing matches.' : empty}</p>}
      {found.length > MAX_SHOWN && <p className={styles.note}>There are more. Type to narrow the list.</p>}
    </Popover>
  );
}
