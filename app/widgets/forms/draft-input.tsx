import { type ComponentProps, type KeyboardEvent, useId, useRef, useState } from 'react';
import { useDraft } from '../../state/ui/drafts.ts';
import { reasonOf, type Refusal } from '../../state/project/project.ts';
import { useWorld } from '../../state/world/world.ts';
import { classNames } from '../base/class-names.ts';
import { InlineError, TextInput } from '../base/inputs.tsx';
import styles from './forms.module.css';

type Passed = 'placeholder' | 'readOnly' | 'inputMode' | 'className' | 'autoFocus' | 'title';

interface DraftInputProps extends Pick<ComponentProps<'input'>, Passed> {
  label: string;
  value: string;
  /** Shown inside the input, after the text. */
  unit?: string;
  /** Wraps and grows with its text. Shift+Enter starts a new line. */
  multiline?: boolean;
  onCommit(text: string): Refusal;
  /** The up and down arrows, given the text as it stands. Shift makes `steps` 10. */
  onStep?(text: string, steps: number): Refusal;
  /** Editing has ended with nothing left to commit. */
  onDone?(how: 'key' | 'blur'): void;
}

/**
 * Text that counts once it is committed: by Enter, by leaving, or by `commitDrafts`. Refused text stays, with its
 * reason, until it is mended or Escape drops it. A value that changes underneath never disturbs the typing.
 */
export function DraftInput(props: DraftInputProps) {
  const { label, value, unit, multiline, className, onCommit, onStep, onDone, ...rest } = props;
  const [draft, setDraft] = useState<string>();
  const [error, setError] = useState<string>();
  // A playing world would move the caret even before the first key, so its value is held still from the first touch.
  const [held, setHeld] = useState<string>();
  const playing = useWorld(({ status }) => status.mode === 'playing');
  if (!playing && held !== undefined) setHeld(undefined);
  // Committing can move the focus or the selection, which commit again before React has rendered.
  const uncommitted = useRef<string>(undefined);
  const errorId = useId();
  const text = draft ?? held ?? value;

  function type(typed: string | undefined) {
    uncommitted.current = typed;
    setDraft(typed);
    setError(undefined);
    setHeld(undefined);
  }

  function submit(act: () => Refusal): boolean {
    const typed = uncommitted.current;
    uncommitted.current = undefined;
    const reason = reasonOf(act());
    type(reason === undefined ? undefined : typed);
    setError(reason);
    return reason === undefined;
  }

  function commit(): boolean {
    const typed = uncommitted.current;
    return submit(() => (typed === undefined ? undefined : onCommit(typed)));
  }

  useDraft(() => uncommitted.current !== undefined && commit());

  function hold() {
    if (playing && !rest.readOnly) setHeld(text);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, shiftKey } = event;
    if (event.nativeEvent.isComposing || rest.readOnly) return;
    if (event.ctrlKey || event.metaKey) return hold();
    if (key === 'Enter' && !(multiline && shiftKey)) {
      if (commit()) onDone?.('key');
    } else if (key === 'Escape') {
      type(undefined);
      onDone?.('key');
    } else if (onStep && (key === 'ArrowUp' || key === 'ArrowDown')) {
      submit(() => onStep(text, (key === 'ArrowUp' ? 1 : -1) * (shiftKey ? 10 : 1)));
    } else return hold();
    event.preventDefault();
  }

  const onTyped = (event: { currentTarget: { value: string } }) => type(event.currentTarget.value);
  const shared = {
    ...rest,
    'aria-label': label,
    'aria-invalid': error !== undefined,
    'aria-describedby': error === undefined ? undefined : errorId,
    'data-committed': draft === undefined ? '' : undefined,
    value: text,
    onChange: onTyped,
    // React reports no change where the same text is typed over itself, but that makes an override too.
    onInput: onTyped,
    onKeyDown,
    onPointerDown: hold,
    onFocus: ({ target }: { target: HTMLInputElement | HTMLTextAreaElement }) => {
      hold();
      if (rest.autoFocus) target.select();
    },
    onBlur: () => commit() && onDone?.('blur'),
  };
  return (
    <div className={classNames(styles.draft, className)} data-unit={unit}>
      {multiline ? <textarea className={styles.textarea} rows={1} {...shared} /> : <TextInput {...shared} />}
      {error !== undefined && <InlineError id={errorId}>{error}</InlineError>}
    </div>
  );
}
