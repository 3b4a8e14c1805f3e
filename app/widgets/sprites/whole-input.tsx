import { DraftInput } from '../forms/draft-input.tsx';

interface WholeInputProps {
  label: string;
  value: number;
  least: number;
  unit?: string;
  onChange(value: number): void;
}

export function WholeInput({ value, least, onChange, ...rest }: WholeInputProps) {
  function take(number: number) {
    if (!Number.isSafeInteger(number) || number < least) return [{ message: `Give a whole number from ${least}.` }];
    onChange(number);
    return undefined;
  }
  return (
    <DraftInput
      {...rest}
      inputMode="numeric"
      value={String(value)}
      onCommit={(text) => take(Number(text))}
      onStep={(text, steps) => take(Math.max(least, Number(text) + steps))}
    />
  );
}
