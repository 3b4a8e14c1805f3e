import { ChevronDown, Search } from 'lucide-react';
import { Switch as RadixSwitch, ToggleGroup } from 'radix-ui';
import type { ComponentProps, ReactNode } from 'react';
import { classNames } from './class-names.ts';
import styles from './inputs.module.css';

/** Fills the width that it is given. `aria-invalid` marks it red. */
export function TextInput({ className, ...rest }: ComponentProps<'input'>) {
  return <input className={classNames(styles.input, className)} autoComplete="off" spellCheck={false} {...rest} />;
}

interface FilterInputProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** Escape empties it. */
export function FilterInput({ label, onChange, onKeyDown, className, ...rest }: FilterInputProps) {
  return (
    <span className={classNames(styles.filter, className)}>
      <Search aria-hidden />
      <TextInput
        type="search"
        aria-label={label}
        placeholder="Filter"
        onChange={(event) => onChange(event.target.value)}
        onKeyDown={(event) => {
          if (event.key === 'Escape') onChange('');
          onKeyDown?.(event);
        }}
        {...rest}
      />
    </span>
  );
}

export type Option<T extends string> = T | { readonly value: T; readonly label: string };

function expand<T extends string>(option: Option<T>) {
  return typeof option === 'string' ? { value: option, label: option } : option;
}

interface SelectProps<T extends string> extends Omit<ComponentProps<'select'>, 'onChange'> {
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
}

export function Select<T extends string>({ options, onChange, className, ...rest }: SelectProps<T>) {
  const items = options.map(expand);
  return (
    <span className={classNames(styles.select, className)}>
      <select
        className={styles.input}
        onChange={(event) => onChange(items[event.target.selectedIndex]!.value)}
        {...rest}
      >
        {items.map(({ value, label }) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </select>
      <ChevronDown aria-hidden />
    </span>
  );
}

interface SegmentedProps<T extends string> {
  label: string;
  value: T;
  options: readonly Option<T>[];
  onChange(value: T): void;
}

/** A choice of one among a few, all in view. */
export function Segmented<T extends string>({ label, value, options, onChange }: SegmentedProps<T>) {
  return (
    <ToggleGroup.Root type="single" className={styles.segmented} aria-label={label} value={value}>
      {options.map(expand).map((item) => (
        <ToggleGroup.Item key={item.value} value={item.value} onClick={() => onChange(item.value)}>
          {item.label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  onChange(checked: boolean): void;
  /** Neither on nor off, as for several things that differ. */
  mixed?: boolean;
  /** The visible label. Without one, give `aria-label`. */
  children?: ReactNode;
}

export function Checkbox({ onChange, mixed = false, className, children, ...rest }: CheckboxProps) {
  return (
    <label className={classNames(styles.checkbox, className)}>
      <input
        type="checkbox"
        ref={(input) => {
          if (input) input.indeterminate = mixed;
        }}
        onChange={(event) => onChange(event.target.checked)}
        {...rest}
      />
      {children}
    </label>
  );
}

interface SwitchProps {
  label: string;
  checked: boolean;
  disabled?: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, onChange, ...rest }: SwitchProps) {
  return (
    <RadixSwitch.Root className={styles.switch} aria-label={label} onCheckedChange={onChange} {...rest}>
      <RadixSwitch.Thumb className={styles.thumb} />
    </RadixSwitch.Root>
  );
}

/** What is wrong with an input, shown under it. */
export function InlineError({ className, ...rest }: ComponentProps<'div'>) {
  return <div role="alert" className={classNames(styles.error, className)} {...rest} />;
}
