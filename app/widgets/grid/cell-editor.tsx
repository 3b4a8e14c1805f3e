import { type CSSProperties, type KeyboardEvent, useId, useRef, useState } from 'react';
import { useDraft } from '../../state/ui/drafts.ts';
import { notifyFaults } from '../../state/ui/notices.ts';
import { reasonOf, type Refusal } from '../../state/project/project.ts';
import { InlineError } from '../base/inputs.tsx';
import styles from './grid.module.css';

export interface Typing {
  readonly text: string;
  /** It began with a character, in place of what the cell held. The arrows then leave the cell, as in a spreadsheet. */
  readonly replaces: boolean;
}

interface CellEditorProps extends Typing {
  label: string;
  choices?: readonly string[];
  style: CSSProperties;
  onCommit(text: string): Refusal;
  /** With the key that ended it, if one did. */
  onDone(event?: KeyboardEvent): void;
}

/** Refused text stays, with its reason, until it is mended. Escape drops it, and so does going elsewhere, with a notice. */
export function CellEditor({ text, replaces, label, choices, style, onCommit, onDone }: CellEditorProps) {
  const uncommitted = useRef(replaces ? text : undefined);
  const [error, setError] = useState<string>();
  const id = useId();

  function commit(): boolean {
    const typed = uncommitted.current;
    uncommitted.current = undefined;
    const reason = typed === undefined ? undefined : reasonOf(onCommit(typed));
    if (reason !== undefined) uncommitted.current = typed;
    setError(reason);
    return reason === undefined;
  }

  useDraft(() => uncommitted.current !== undefined && commit());

  function onBlur() {
    if (!document.hasFocus()) return;
    const typed = uncommitted.current;
    uncommitted.current = undefined;
    if (typed !== undefined) notifyFaults(onCommit(typed));
    onDone();
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key } = event;
    const command = event.ctrlKey || event.metaKey;
    // The browser's own undo would stop at the first character, and leave that to be stored.
    const undoes = command && replaces && key === 'z';
    if (event.nativeEvent.isComposing || (command && !undoes)) return;
    const leaves = key === 'Enter' || key === 'Tab' || (replaces && !choices && key.startsWith('Arrow'));
    if (key === 'Escape' || undoes) uncommitted.current = undefined;
    else if (!leaves) return;
    event.preventDefault();
    if (commit()) onDone(event);
  }

  return (
    <div className={styles.editor} style={style}>
      <input
        autoFocus
        autoComplete="off"
        spellCheck={false}
        aria-label={label}
        aria-invalid={error !== undefined}
        list={choices && id}
        defaultValue={text}
        onFocus={({ target }) =>
          replaces ? target.setSelectionRange(target.value.length, target.value.length) : target.select()
        }
        onChange={({ target }) => (uncommitted.current = target.value)}
        onKeyDown={onKeyDown}
        onBlur={onBlur}
      />
      {choices && (
        <datalist id={id}>
          {choices.map((choice) => (
            <option key={choice} value={choice} />
          ))}
        </datalist>
      )}
      {error !== undefined && <InlineError>{error}</InlineError>}
    </div>
  );
}
