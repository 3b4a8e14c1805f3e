import { Search } from 'lucide-react';
import { Popover } from 'radix-ui';
import { type ComponentProps, type KeyboardEvent, useId, useLayoutEffect, useRef, useState } from 'react';
import { flushSync } from 'react-dom';
import type { Completion } from '../../../engine/debug/query/complete.ts';
import type { TextFault } from '../../../engine/protocol/world-shapes.ts';
import { classNames } from '../base/class-names.ts';
import { InlineError, TextInput } from '../base/inputs.tsx';
import { TraitDot } from '../base/trait-chip.tsx';
import { useCompletions } from './use-completions.ts';
import styles from './query-input.module.css';

interface QueryInputProps extends Omit<ComponentProps<'input'>, 'onChange' | 'ref'> {
  label: string;
  value: string;
  onChange(value: string): void;
  /** Underlined at its column. `QueryFault` gives its words. */
  fault?: TextFault | null;
  /** Draws it as a filter, which completes only the texts that pass this test until Ctrl+Space asks. */
  filter?(text: string): boolean;
}

/** Tab takes a completion, as does Enter once an arrow has chosen one. `onKeyDown` gets the keys that the list leaves. */
export function QueryInput(props: QueryInputProps) {
  const { label, value, onChange, fault, filter, className, onKeyDown, onBlur, ...rest } = props;
  const input = useRef<HTMLInputElement>(null);
  const mirror = useRef<HTMLSpanElement>(null);
  const { offer, open, close } = useCompletions();
  const [chosen, setChosen] = useState(-1);
  const id = useId();
  const items = offer?.items ?? [];

  const followScroll = () => mirror.current?.style.setProperty('translate', `${-input.current!.scrollLeft}px`);
  useLayoutEffect(followScroll);

  function type(text: string, cursor: number) {
    onChange(text);
    setChosen(-1);
    if (text.trim() !== '' && (filter?.(text) ?? true)) void open(text, cursor);
    else close();
  }

  function take({ text }: Completion) {
    const { span, text: before } = offer!;
    const cursor = span.start + text.length;
    close();
    flushSync(() => onChange(before.slice(0, span.start) + text + before.slice(span.end)));
    input.current!.setSelectionRange(cursor, cursor);
  }

  function press(event: KeyboardEvent<HTMLInputElement>) {
    const { key, ctrlKey, shiftKey } = event;
    if (event.nativeEvent.isComposing) return;
    const taken =
      offer?.text === value &&
      (key === 'Enter' ? items[chosen] : key === 'Tab' && !shiftKey && items[Math.max(0, chosen)]);
    if (key === ' ' && ctrlKey) void open(value, event.currentTarget.selectionStart ?? value.length);
    else if (taken) take(taken);
    else if (offer && key === 'Escape') close();
    else if (offer && (key === 'ArrowDown' || key === 'ArrowUp')) {
      const next = key === 'ArrowDown' ? (chosen + 1) % items.length : (chosen > 0 ? chosen : items.length) - 1;
      setChosen(next);
      document.getElementById(`${id}-${next}`)?.scrollIntoView({ block: 'nearest' });
    } else {
      if (/^(Enter|Home|End|Arrow)/.test(key)) close();
      return onKeyDown?.(event);
    }
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <Popover.Root open={offer !== undefined}>
      <Popover.Anchor className={classNames(styles.box, filter ? styles.filter : styles.code, className)}>
        {filter && <Search aria-hidden />}
        <TextInput
          ref={input}
          role="combobox"
          aria-label={label}
          aria-autocomplete="list"
          aria-expanded={offer !== undefined}
          aria-controls={offer && id}
          aria-activedescendant={items[chosen] && `${id}-${chosen}`}
          aria-invalid={Boolean(fault)}
          value={value}
          onChange={({ target }) => type(target.value, target.selectionStart ?? target.value.length)}
          onKeyDown={press}
          onScroll={followScroll}
          onSelect={followScroll}
          onBlur={(event) => {
            close();
            onBlur?.(event);
          }}
          {...rest}
        />
        {fault && (
          <span className={styles.mirror} aria-hidden>
            <span ref={mirror}>
              {value.slice(0, fault.span.start)}
              <mark>{value.slice(fault.span.start, fault.span.end) || '\u00a0'}</mark>
            </span>
          </span>
        )}
      </Popover.Anchor>
      <Popover.Portal>
        <Popover.Content
          id={id}
          role="listbox"
          aria-label="Completions"
          className={styles.list}
          align="start"
          sideOffset={4}
          collisionPadding={8}
          onOpenAutoFocus={(event) => event.preventDefault()}
          onCloseAutoFocus={(event) => event.preventDefault()}
          onMouseDown={(event) => event.preventDefault()}
        >
          {items.map((item, index) => (
            <div
              key={index}
              id={`${id}-${index}`}
              role="option"
              aria-selected={index === chosen}
              onClick={() => take(item)}
            >
              {item.kind === 'trait' ? <TraitDot name={item.text} /> : <i />}
              <code>{item.text}</code>
              {index === Math.max(0, chosen) && <kbd aria-hidden>Tab</kbd>} <small>{item.kind}</small>
            </div>
          ))}
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

export function QueryFault({ fault, className }: { fault: TextFault; className?: string }) {
  return (
    <InlineError className={className}>
      Column {fault.span.start + 1}: {fault.message}
    </InlineError>
  );
}
