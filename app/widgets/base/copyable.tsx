import { Check, Copy } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from './button.tsx';
import styles from './copyable.module.css';
import { InlineError, TextInput } from './inputs.tsx';

/** A line of text, with a button that copies it. */
export function Copyable({ label, text, primary }: { label: string; text: string; primary?: boolean }) {
  const input = useRef<HTMLInputElement>(null);
  const [last, setLast] = useState<{ readonly text: string; readonly copied: boolean }>();
  const copied = last?.text === text ? last.copied : undefined;

  async function copy() {
    try {
      await navigator.clipboard.writeText(text);
      setLast({ text, copied: true });
    } catch {
      setLast({ text, copied: false });
      input.current?.focus();
    }
  }

  return (
    <>
      <div className={styles.row}>
        <TextInput
          ref={input}
          aria-label={label}
          readOnly
          value={text}
          onFocus={({ target }) => target.setSelectionRange(0, text.length, 'backward')}
        />
        <Button
          variant={primary ? 'primary' : 'plain'}
          icon={copied ? Check : Copy}
          autoFocus={primary}
          aria-live="polite"
          onClick={() => void copy()}
        >
          {copied ? 'Copied' : `Copy ${label.toLowerCase()}`}
        </Button>
      </div>
      {copied === false && <InlineError>The browser does not allow that here. Copy the selected text.</InlineError>}
    </>
  );
}
